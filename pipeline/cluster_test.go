package pipeline

import (
	"fmt"
	"slices"
	"testing"

	"github.com/predmap/predmap/pipeline/internal/engine"
)

func TestSmallTasksAreBatchedAndLongOnesSpread(t *testing.T) {
	for _, c := range []struct {
		tasks   int
		seconds float64
		limit   int
		jobs    int
	}{{6750, 0, 200, 5}, {3, 0, 200, 1}, {10, 600, 200, 10}, {1000, 600, 200, 200}} {
		graph := engine.NewGraph(1)
		var want []string
		for i := range c.tasks {
			want = append(want, graph.Add(fitStage, &engine.Task{Name: fmt.Sprint(i), Seconds: c.seconds}).ID())
		}
		jobs := batches(graph.Tasks(), c.limit)
		if got := slices.Concat(jobs...); len(jobs) != c.jobs || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%+v: %d jobs with %d tasks", c, len(jobs), len(got))
		}
	}
}
