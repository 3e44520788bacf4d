// Package machine says how much memory this process may use, and watches that it does not take more.
package machine

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/pbnjay/memory"
)

// usable is the share of a limit that the heap can have, beside the runtime and the rest of the system.
const usable = 0.85

const unlimited = 1 << 60

// Memory returns the bytes that the program's data can take: a share of the least of
// the machine's memory, its control group's (a container's or a job's) and ulimit's.
var Memory = sync.OnceValue(func() float64 {
	least := processLimit()
	if total := memory.TotalMemory(); total > 0 {
		least = min(least, float64(total))
	}
	if limit, err := memlimit.FromCgroup(); err == nil && limit > 0 {
		least = min(least, float64(limit))
	}
	return usable * least
})

// Watch calls full, once, if the data in use grows past limit before ctx ends.
// Go cannot recover from running out of memory, so a run must stop short of it.
func Watch(ctx context.Context, limit float64, full func()) {
	for tick := time.Tick(20 * time.Millisecond); ctx.Err() == nil; <-tick {
		if inUse() > limit {
			full()
			return
		}
	}
}

func inUse() float64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return float64(live[0].Value.Uint64())
}

// CurbGarbage sets the collector for the rest of the process. Left to itself, that lets the heap grow to twice the data in use.
func CurbGarbage() {
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(Memory())))
	if os.Getenv("GOGC") != "" {
		return
	}
	go func() {
		percent := 100
		for range time.Tick(100 * time.Millisecond) {
			if wanted := garbagePercent(inUse()); wanted != percent {
				percent = wanted
				debug.SetGCPercent(percent)
			}
		}
	}()
}

// garbagePercent allows as much garbage as data up to 600 MB, and never less than a quarter as much.
func garbagePercent(inUse float64) int { return int(min(100, max(25, 100*600e6/inUse))) }
