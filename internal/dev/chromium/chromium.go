//go:build browser

// Package chromium shows pages to a headless Chromium, for tests.
package chromium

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
)

//go:embed faults.js
var findFaults string

// Tab is a tab of a headless Chromium that is shown files only.
type Tab struct {
	t       *testing.T
	Context context.Context
}

// New starts a browser, which stops when the test ends.
func New(t *testing.T) Tab {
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
	b := Tab{t, ctx}
	b.Do(chromedp.EmulateViewport(1400, 900))
	return b
}

// Do takes steps, and fails the test if one fails.
func (b Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.Context, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// Evaluate returns the value of an expression.
func Evaluate[T any](b Tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.Context, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Await waits for an expression to become true.
func (b Tab) Await(expression string) {
	b.t.Helper()
	if _, err := chromedp.Run(b.Context, chromedp.Poll[bool](expression, chromedp.WithPollingInterval(20*time.Millisecond))); err != nil {
		b.t.Fatalf("%s never became true: %v", expression, err)
	}
}

// Open shows a file.
func (b Tab) Open(path string) {
	b.t.Helper()
	absolute, err := filepath.Abs(path)
	if err != nil {
		b.t.Fatal(err)
	}
	b.Do(chromedp.Navigate((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}).String()))
}

// Listen returns a function that gives everything written to the console meanwhile.
func (b Tab) Listen() func() []string {
	const last = "the end of the test"
	messages := chromedp.Console(b.Context)
	return func() (heard []string) {
		Evaluate[bool](b, fmt.Sprintf("console.log(%q), true", last))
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

// Faults returns what is wrong with a page, wide and narrow.
func (b Tab) Faults(path string) []string {
	console := b.Listen()
	b.Open(path)
	if filepath.Base(path) == "trials.html" {
		b.Await(`!!document.querySelector("#view svg, #problem:not([hidden])")`)
	}
	faults := b.brokenLinks(filepath.Dir(path))
	for _, width := range []int64{390, 1400} {
		b.Do(chromedp.EmulateViewport(width, 900))
		for _, fault := range b.LayoutFaults() {
			faults = append(faults, fmt.Sprintf("%s (at %d px)", fault, width))
		}
	}
	return append(faults, console()...)
}

// LayoutFaults returns what is wrong with the open page at its present width.
func (b Tab) LayoutFaults() []string { return Evaluate[[]string](b, findFaults) }

// brokenLinks includes any link or source that would need a network.
func (b Tab) brokenLinks(folder string) (faults []string) {
	for _, target := range Evaluate[[]string](b, `[...new Set([...document.querySelectorAll("a, [src]")]
		.map((e) => e.getAttribute("href") ?? e.getAttribute("src"))
		.filter((target) => target[0] !== "#" || !document.getElementById(target.slice(1)))
		.map((target) => target.split("#")[0] || target))]`) {
		if _, err := os.Stat(filepath.Join(folder, filepath.FromSlash(target))); err != nil {
			faults = append(faults, "link: "+target)
		}
	}
	return faults
}
