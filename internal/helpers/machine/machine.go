// Package machine says how much memory this process may use, and watches that it does not take more.
package machine

import (
	"context"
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
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for tick := time.Tick(20 * time.Millisecond); ctx.Err() == nil; <-tick {
		if metrics.Read(live); float64(live[0].Value.Uint64()) > limit {
			full()
			return
		}
	}
}
