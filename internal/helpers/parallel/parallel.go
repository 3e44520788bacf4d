// Package parallel spreads independent pieces of work over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work(i) for each i in [0, n) on up to GOMAXPROCS goroutines.
// Each call must write only its own results, so that they do not depend on the
// number of cores. A panic in work is raised again in the caller.
func For(n int, work func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
				work(int(i))
			}
		})
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// Try is For with work that can fail. It returns the error of the lowest i that failed.
func Try(n int, work func(i int) error) error {
	failures := make([]error, n)
	For(n, func(i int) { failures[i] = work(i) })
	for _, err := range failures {
		if err != nil {
			return err
		}
	}
	return nil
}
