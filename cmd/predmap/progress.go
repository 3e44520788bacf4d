package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const barSteps = 1000

// newProgress returns a function that draws a progress bar on output, and one
// that removes it. Off a terminal there is no bar.
func newProgress(output io.Writer) (show func(stage string, done float64, total int), remove func()) {
	if file, isFile := output.(*os.File); !isFile || !term.IsTerminal(int(file.Fd())) {
		return nil, func() {}
	}
	bar := progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(output), progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
	shown := ""
	show = func(stage string, done float64, total int) {
		if stage != shown {
			shown = stage
			bar.Describe(stage)
		}
		_ = bar.Set(min(barSteps-1, int(barSteps*done/float64(total))))
	}
	return show, func() { _ = bar.Finish() }
}
