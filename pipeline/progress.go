package pipeline

import (
	"sync"

	"github.com/predmap/predmap/pipeline/internal/engine"
)

// progress adds up the shares of tasks that are done.
type progress struct {
	show  func(stage string, done float64, total int)
	total int

	mu     sync.Mutex
	shares map[*engine.Task]float64
	done   float64
}

func newProgress(show func(string, float64, int), total int) *progress {
	return &progress{show: show, total: total, shares: map[*engine.Task]float64{}}
}

func (p *progress) update(task *engine.Task, share float64) {
	if p.show == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	share = max(p.shares[task], min(share, 1))
	p.done += share - p.shares[task]
	p.shares[task] = share
	p.show(task.Stage(), p.done, p.total)
}
