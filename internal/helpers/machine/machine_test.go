package machine

import (
	"context"
	"runtime"
	"testing"
	"time"
)

func TestWatchSpeaksOnlyPastTheLimit(t *testing.T) {
	held := make([]byte, 64<<20)
	runtime.GC()
	for limit, want := range map[float64]bool{32 << 20: true, 128 << 20: false} {
		ctx, stop := context.WithTimeout(t.Context(), 200*time.Millisecond)
		full := false
		Watch(ctx, limit, func() { full = true })
		if stop(); full != want {
			t.Errorf("with a limit of %g bytes, full is %v", limit, full)
		}
	}
	runtime.KeepAlive(held)
}

func TestGarbageIsCurbedOnlyOnALargeHeap(t *testing.T) {
	for inUse, want := range map[float64]int{0: 100, 500e6: 100, 1200e6: 50, 1e11: 25} {
		if got := garbagePercent(inUse); got != want {
			t.Errorf("%g bytes: got %d %%, want %d", inUse, got, want)
		}
	}
}
