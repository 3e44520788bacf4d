package machine

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// processLimit is what ulimit -v and -d leave. Go reserves much address space as it starts.
func processLimit() float64 {
	var addresses, data, other float64
	if text, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(text), &addresses, &other, &other, &other, &other, &data)
	}
	least := float64(unlimited)
	for resource, pages := range map[int]float64{unix.RLIMIT_AS: addresses, unix.RLIMIT_DATA: data} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil {
			least = min(least, float64(limit.Cur)-pages*float64(os.Getpagesize()))
		}
	}
	return least
}
