//go:build browser

package reports_test

import (
	"context"
	_ "embed"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/predmap/predmap/reports"
)

//go:embed testdata/faults.js
var findFaults string

// tab is a tab of a headless Chromium that is shown files only.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func newTab(t *testing.T) tab {
	var program string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && program == "" {
			program = path
		}
	}
	if program == "" {
		t.Fatal("the browser tests need chromium on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-gpu", true),
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true))
	ctx, stopClock := context.WithTimeout(context.Background(), 9*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); stopBrowser(); stopClock() })
	b := tab{t, ctx}
	b.do(chromedp.EmulateViewport(1400, 900))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// await waits for an expression to become true.
func (b tab) await(expression string) {
	b.t.Helper()
	if _, err := chromedp.Run(b.ctx, chromedp.Poll[bool](expression, chromedp.WithPollingInterval(20*time.Millisecond))); err != nil {
		b.t.Fatalf("%s never became true: %v", expression, err)
	}
}

func (b tab) open(path string) {
	b.t.Helper()
	absolute, err := filepath.Abs(path)
	if err != nil {
		b.t.Fatal(err)
	}
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}).String()))
}

// listen returns a function that gives everything written to the console meanwhile.
func (b tab) listen() func() []string {
	const last = "the end of the test"
	messages := chromedp.Console(b.ctx)
	return func() (heard []string) {
		evaluate[bool](b, fmt.Sprintf("console.log(%q), true", last))
		for message, err := range messages {
			if err != nil {
				b.t.Fatal(err)
			}
			if message.Text == last {
				break
			}
			heard = append(heard, "console: "+message.Text+" "+message.URL)
		}
		return heard
	}
}

// faults returns what is wrong with a page, wide and narrow.
func (b tab) faults(path string) []string {
	console := b.listen()
	b.open(path)
	if filepath.Base(path) == "trials.html" {
		b.await(`!!document.querySelector("#view svg, #problem:not([hidden])")`)
	}
	faults := b.brokenLinks(filepath.Dir(path))
	for _, width := range []int64{390, 1400} {
		b.do(chromedp.EmulateViewport(width, 900))
		for _, fault := range evaluate[[]string](b, findFaults) {
			faults = append(faults, fmt.Sprintf("%s (at %d px)", fault, width))
		}
	}
	return append(faults, console()...)
}

// brokenLinks includes any link or source that would need a network.
func (b tab) brokenLinks(folder string) (faults []string) {
	for _, target := range evaluate[[]string](b, `[...new Set([...document.querySelectorAll("a, [src]")]
		.map((e) => e.getAttribute("href") ?? e.getAttribute("src"))
		.filter((target) => target[0] !== "#" || !document.getElementById(target.slice(1)))
		.map((target) => target.split("#")[0] || target))]`) {
		if _, err := os.Stat(filepath.Join(folder, filepath.FromSlash(target))); err != nil {
			faults = append(faults, "link: "+target)
		}
	}
	return faults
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
