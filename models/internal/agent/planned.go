package agent

import (
	"fmt"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Planned lists the trials of a design that has no data yet, numbered from 1 on each maze. Without
// any blocks, they are Everything. A trial for which neither block nor maze gives a start has a
// random one from which its goal can be reached.
func Planned(set *maze.Set, blocks []data.PlannedTrials, random *rand.Rand) ([]Trial, error) {
	if len(blocks) == 0 {
		return Everything(set), nil
	}
	var trials []Trial
	numbers := map[int]int{}
	for i, block := range blocks {
		trial, starts, err := readBlock(set, block)
		if err != nil {
			return nil, fmt.Errorf("has, in its entry %d, %w", i+1, err)
		}
		for range max(block.Count, 1) {
			numbers[trial.Maze]++
			trial.Number = numbers[trial.Maze]
			var marked bool
			if trial.Start, marked = trial.Layout.Starts[trial.Number]; !marked || block.Start != "" {
				trial.Start = starts[random.IntN(len(starts))]
			}
			trials = append(trials, trial)
		}
	}
	return trials, nil
}

// readBlock returns a block's trial, and the nodes at which it may start.
func readBlock(set *maze.Set, block data.PlannedTrials) (trial Trial, starts []int, err error) {
	trial = Trial{Trial: maze.Trial{Maze: 1, Condition: block.Condition}, Moves: block.Moves}
	if block.Maze != nil {
		trial.Maze = *block.Maze
	}
	m, known := set.Maze(trial.Maze), false
	if trial.Layout = m; m == nil {
		return trial, nil, fmt.Errorf("maze %d, which the study lacks", trial.Maze)
	}
	if trial.Goal, known = m.GoalNamed(block.Goal); !known {
		return trial, nil, fmt.Errorf("the goal %q, which is no node of maze %d", block.Goal, trial.Maze)
	}
	named := m.Node(block.Start)
	if block.Start != "" && named == maze.None {
		return trial, nil, fmt.Errorf("the start %q, which is no node of maze %d", block.Start, trial.Maze)
	}
	for node, present := range m.Present {
		if present && (block.Start == "" || node == named) && (trial.Goal == maze.None || m.To(trial.Goal)[node] > 0) {
			starts = append(starts, node)
		}
	}
	if len(starts) == 0 {
		return trial, nil, fmt.Errorf("no start from which a route leads to the goal in maze %d", trial.Maze)
	}
	return trial, starts, nil
}
