//go:build browser

package setup_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/dev/chromium"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

// setupPage works the setup page of a study with the mouse and the keys.
type setupPage struct {
	chromium.Tab
	t     *testing.T
	study studytest.Study
}

func openSetup(t *testing.T, study studytest.Study) setupPage {
	p := setupPage{chromium.New(t), t, study}
	path, warnings, err := pipeline.Setup(t.Context(), study.Dir)
	if err != nil || len(warnings) > 0 {
		t.Fatal(warnings, err)
	}
	console := p.Listen()
	p.Open(path)
	// No test can answer the system's dialogue for saving, so the page is left to download, as it does in Firefox.
	p.run(`delete window.showSaveFilePicker, window.failures = [], addEventListener("error", (event) => failures.push(event.error.stack))`)
	if heard := console(); len(heard) > 0 {
		t.Fatal(heard)
	}
	t.Cleanup(func() {
		if failures := chromium.Evaluate[[]string](p.Tab, "failures"); len(failures) > 0 {
			t.Error(failures)
		}
	})
	return p
}

// run evaluates an expression, and waits until the page has been redrawn.
func (p setupPage) run(expression string) {
	p.t.Helper()
	chromium.Evaluate[bool](p.Tab, expression+", window.isStill = false, requestAnimationFrame(() => setTimeout(() => (isStill = true))), true")
	p.Await("isStill")
}

func asJSON(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func (p setupPage) text(selector string) string {
	return chromium.Evaluate[string](p.Tab, "document.querySelector("+asJSON(selector)+").innerText")
}

// middleOf scrolls to an element, and returns where it then is.
func (p setupPage) middleOf(selector string) [2]float64 {
	p.t.Helper()
	return chromium.Evaluate[[2]float64](p.Tab, `((e) => { e.closest("details")?.setAttribute("open", ""); e.scrollIntoView({block: "nearest"});
		const box = e.getBoundingClientRect(); return [box.x + box.width / 2, box.y + box.height / 2]; })(document.querySelector(`+asJSON(selector)+"))")
}

// onScreen returns where a position in the log's units is drawn.
func (p setupPage) onScreen(x, y float64) [2]float64 {
	return chromium.Evaluate[[2]float64](p.Tab, fmt.Sprintf(`project(screenMap(), [%v, %v]).map((value, axis) => value + canvas.getBoundingClientRect()["xy"[axis]])`, x, y))
}

func (p setupPage) clickAt(at [2]float64) {
	p.t.Helper()
	p.Do(chromedp.MouseClickXY(at[0], at[1]))
	p.run("0")
}

func (p setupPage) click(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		p.clickAt(p.middleOf(selector))
	}
}

func (p setupPage) drag(from, to [2]float64) {
	p.t.Helper()
	const steps = 6
	p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, from[0], from[1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
	for i := 1.0; i <= steps; i++ {
		p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, from[0]+(to[0]-from[0])*i/steps, from[1]+(to[1]-from[1])*i/steps, chromedp.ButtonLeft))
	}
	p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, to[0], to[1], chromedp.ButtonLeft, chromedp.ClickCount(1)))
	p.run("0")
}

// fill types over a field's content, and leaves the field.
func (p setupPage) fill(selector, text string) {
	p.t.Helper()
	p.click(selector)
	p.run("document.activeElement.select()")
	p.Do(chromedp.KeyEvent(text + "\t"))
	p.run("0")
}

// save clicks each file's button, and moves what the browser downloads into the study.
func (p setupPage) save() {
	p.t.Helper()
	if problems := p.text("#problems"); problems != "" {
		p.t.Fatal(problems)
	}
	folder := p.t.TempDir()
	_, err := chromedp.Call(p.Context, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
	studytest.Must(p.t, err)
	names := chromium.Evaluate[[]string](p.Tab, `[...document.querySelectorAll("#files button")].map((button) => button.name)`)
	for _, name := range names {
		p.click(`#files [name="` + name + `"]`)
		content, _ := os.ReadFile(filepath.Join(folder, name))
		for deadline := time.Now().Add(time.Minute); len(content) == 0 && time.Now().Before(deadline); content, _ = os.ReadFile(filepath.Join(folder, name)) {
			time.Sleep(20 * time.Millisecond)
		}
		p.study.Put(name, string(content))
	}
}

// look checks the layout, narrow and wide. With PREDMAP_SCREENSHOTS set, it leaves pictures in that folder.
func (p setupPage) look(name string) {
	p.t.Helper()
	for _, width := range []int64{390, 1400} {
		p.Do(chromedp.EmulateViewport(width, 900))
		p.run(`document.querySelector("aside").scrollTo(0, 0)`)
		p.run("0")
		if folder := os.Getenv("PREDMAP_SCREENSHOTS"); folder != "" {
			picture, err := chromedp.Run(p.Context, chromedp.FullScreenshot(100))
			studytest.Must(p.t, err)
			studytest.Must(p.t, os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s-%d.png", name, width)), picture, 0o666))
		}
		p.run(`window.closed_ = document.querySelectorAll("details:not([open])")`)
		if faults := p.LayoutFaults(); len(faults) > 0 {
			p.t.Errorf("%s at %d px: %q", name, width, faults)
		}
		p.run(`closed_.forEach((details) => (details.open = false))`)
	}
}

// paths checks the study and runs it, and returns each trial's nodes by "subject maze trial".
func (p setupPage) paths() map[string][]string {
	p.t.Helper()
	found, err := pipeline.Check(p.t.Context(), p.study.Dir)
	// Some of these studies are exploration.
	found.Warnings = slices.DeleteFunc(found.Warnings, func(w string) bool { return strings.HasPrefix(w, "no trial has a goal") })
	if err != nil || len(found.Problems)+len(found.Warnings) > 0 {
		p.t.Fatalf("check gave %+v, %v", found, err)
	}
	_, err = pipeline.Run(p.t.Context(), p.study.Dir, pipeline.Options{Stages: []string{"discretise"}})
	studytest.Must(p.t, err)
	tables, err := store.Open(p.study.Dir)
	studytest.Must(p.t, err)
	steps, err := store.Read[data.PathRow](tables)
	studytest.Must(p.t, err)
	paths := map[string][]string{}
	for _, step := range steps {
		key := fmt.Sprint(step.Subject, " ", step.Maze, step.Trial)
		paths[key] = append(paths[key], step.Node)
	}
	return paths
}

// newStudy is a study as init leaves it.
func newStudy(t *testing.T) studytest.Study {
	study := studytest.New(t)
	study.Dir = t.TempDir()
	studytest.Must(t, pipeline.Init(study.Dir))
	return study
}
