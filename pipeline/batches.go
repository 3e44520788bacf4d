package pipeline

import (
	"math"

	"github.com/predmap/predmap/pipeline/internal/engine"
)

// levels groups tasks so that each needs only tasks of earlier groups.
func levels(steps []engine.Step) [][]*engine.Task {
	var grouped [][]*engine.Task
	depth := map[*engine.Task]int{}
	for _, step := range steps {
		level := 0
		for _, input := range step.Task.Reads {
			level = max(level, depth[input.Task])
		}
		if depth[step.Task] = level + 1; level == len(grouped) {
			grouped = append(grouped, nil)
		}
		grouped[level] = append(grouped[level], step.Task)
	}
	return grouped
}

const (
	// batchSeconds is how much work makes a job worth its place in the queue.
	batchSeconds = 30
	briefSeconds = 0.02
)

// batches deals tasks into at most limit jobs of similar length.
func batches(tasks []*engine.Task, limit int) [][]string {
	total := 0.0
	for _, task := range tasks {
		total += max(task.Seconds, briefSeconds)
	}
	jobs := make([][]string, min(limit, len(tasks), int(math.Ceil(total/batchSeconds))))
	loads := make([]float64, len(jobs))
	for _, task := range tasks {
		lightest := 0
		for i, load := range loads {
			if load < loads[lightest] {
				lightest = i
			}
		}
		jobs[lightest], loads[lightest] = append(jobs[lightest], task.ID()), loads[lightest]+max(task.Seconds, briefSeconds)
	}
	return jobs
}
