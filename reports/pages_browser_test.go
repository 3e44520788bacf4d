//go:build browser

package reports_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/predmap/predmap/internal/dev/chromium"
	"github.com/predmap/predmap/reports"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func checkPages(t *testing.T, b chromium.Tab, folder string, allowed ...string) {
	pages, _ := filepath.Glob(filepath.Join(folder, "*.html"))
	if len(pages) == 0 {
		t.Fatalf("%s holds no pages", folder)
	}
	for _, path := range pages {
		for _, fault := range b.Faults(path) {
			fault = filepath.Base(path) + ": " + fault
			if !slices.ContainsFunc(allowed, func(prefix string) bool { return strings.HasPrefix(fault, prefix) }) {
				t.Error(fault)
			}
		}
	}
}

// TestEveryPage checks the demo's report, or the reports folder that PREDMAP_REPORTS names.
func TestEveryPage(t *testing.T) {
	b := chromium.New(t)
	if folder := os.Getenv("PREDMAP_REPORTS"); folder != "" {
		checkPages(t, b, folder)
		return
	}
	study := filepath.Join(t.TempDir(), "demo")
	if output, err := exec.Command("go", "run", "../cmd/predmap", "demo", study).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	checkPages(t, b, filepath.Join(study, "reports"))

	b.Open(filepath.Join(study, "reports", "index.html"))
	if !chromium.Evaluate[bool](b, `document.querySelector(".answers").getBoundingClientRect().bottom < innerHeight`) {
		t.Error("the answer is not on the first screen")
	}
	b.Open(filepath.Join(study, "reports", "trials.html"))
	b.Await(`["track", "path", "agent"].every((layer) => document.querySelector("#view ." + layer))`)
}

func TestTheChecksFindEachFault(t *testing.T) {
	faults := chromium.New(t).Faults(filepath.Join("testdata", "faulty.html"))
	for _, kind := range []string{"overflow", "unreadable", "empty", "tiny", "clipped", "overlap", "console", "link: absent.html", "link: #nowhere"} {
		if !slices.ContainsFunc(faults, func(fault string) bool { return strings.HasPrefix(fault, kind) }) {
			t.Errorf("no %s among %q", kind, faults)
		}
	}
}

func TestAwkwardPagesStayTidy(t *testing.T) {
	b, folder := chromium.New(t), writeReport(t, awkwardReport(t))
	checkPages(t, b, folder, "awkward.html: empty")

	b.Open(filepath.Join(folder, "index.html"))
	if got := chromium.Evaluate[[]string](b, `[...document.querySelectorAll("#notices:not([hidden]) p")].map((p) => p.textContent)`); !slices.Equal(got, sitetest.Names[:2]) {
		t.Errorf("the banner shows %q", got)
	}
	if got := chromium.Evaluate[[]string](b, `[...document.querySelectorAll("#news:not([hidden]) li")].map((li) => li.textContent)`); !slices.Equal(got, sitetest.Names) {
		t.Errorf("the news lists %q", got)
	}
}

func TestTrialBrowser(t *testing.T) {
	b, folder := chromium.New(t), writeReport(t, awkwardReport(t))
	console := b.Listen()
	awaitTrial := func(subject string, trial int) {
		t.Helper()
		b.Await(fmt.Sprintf(`document.getElementById("heading")?.textContent === %q`, fmt.Sprintf("%s %s, maze 1, trial %d", sitetest.Names[1], subject, trial)))
	}
	want := func(expression, text string) {
		t.Helper()
		if got := chromium.Evaluate[string](b, "String("+expression+")"); got != text {
			t.Errorf("%s is %q, want %q", expression, got, text)
		}
	}
	set := func(id, value, event string) {
		chromium.Evaluate[bool](b, fmt.Sprintf(`Object.assign(document.getElementById(%q), {value: %q}).dispatchEvent(new Event(%q))`, id, value, event))
	}
	const agents, moves = `document.querySelectorAll("#view .agent").length`, `document.querySelector("#view .path").getAttribute("d")`

	b.Open(filepath.Join(folder, "quality.html"))
	link := chromium.Evaluate[string](b, `[...document.querySelectorAll(".grid tr")].find((row) => row.innerText.includes("Zoë")).querySelector("a").href`)
	b.Do(chromedp.Navigate(link))
	awaitTrial(sitetest.Names[0], 1)
	want(`document.querySelector("#view .track").getAttribute("points")`, "6.1,5 5.9,4.2 1.2,0.8")
	want(moves, "M6 5L6 4M6 4L5 4")
	want(`document.querySelector("#view .jumps").getAttribute("d")`, "M5 4L1 1")
	want(agents, "6") // five of the group's seven, and the one yoked to this subject

	b.Do(chromedp.Click(`#layers input[value="SR agents"]`))
	want(agents, "1")
	set("step", "1", "input")
	want(moves, "M6 5L6 4")

	b.Do(chromedp.Click("#next"))
	awaitTrial(sitetest.Names[0], 2)
	want(`document.querySelector("#facts dd").textContent`, "set aside")
	b.Do(chromedp.KeyEvent(kb.ArrowRight))
	awaitTrial(sitetest.Names[0], 3)
	want(`document.querySelector("#facts dd").textContent + document.getElementById("next").disabled`, "missingtrue")

	for i, name := range sitetest.Names {
		set("subject", fmt.Sprint(i), "change")
		awaitTrial(name, 1)
		want(`document.querySelectorAll("#facts dd")[1].textContent`, name+"; a jump")
	}
	want(agents, "0")
	chromium.Evaluate[string](b, `location.hash = "group=none&subject=none"`)
	b.Await(`!document.getElementById("problem").hidden && document.getElementById("viewer").hidden`)
	for _, message := range console() {
		t.Error(message)
	}

	if err := os.RemoveAll(filepath.Join(folder, "trials")); err != nil {
		t.Fatal(err)
	}
	b.Open(filepath.Join(folder, "trials.html"))
	b.Await(`document.getElementById("problem").innerText.includes("could not be read")`)
}

func writeReport(t *testing.T, files reports.Files) (folder string) {
	folder = t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
