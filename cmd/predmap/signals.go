package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// echoTime is how long after a signal another is taken for the same one.
// timeout(1) signals the process and then its group, and make passes on what it gets.
const echoTime = 2 * time.Second

// untilInterrupted returns a context that ends at the first signal, so that a run can cancel its
// jobs and write its record. Only a later Ctrl-C ends the program at once.
func untilInterrupted() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	received := make(chan os.Signal, 1)
	signal.Notify(received, signals...)
	ctx, interrupt := context.WithCancel(context.Background())
	go func() {
		<-received
		interrupt()
		first := time.Now()
		for again := range received {
			if again == os.Interrupt && time.Since(first) > echoTime {
				os.Exit(exitFailed)
			}
		}
	}()
	return ctx
}
