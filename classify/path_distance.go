package classify

import (
	"cmp"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/shortest"
)

// PathDistances returns, for each path of a subject and each model, the mean
// over the path's nodes and the model's agents on that trial of the fewest
// moves from the node to the agent's path (de Cothi et al. 2022). Agents that
// are yoked to a subject, or follow one, count only for that subject. Nodes without
// a route, such as missing tiles, are left out, as are paths that do not fit the mazes.
func PathDistances(subjects []data.Subject, agents []data.AgentPathRow, mazes []data.Maze) []data.PathDistanceRow {
	type start struct {
		group, subject, session string
		maze, trial             int32
	}
	type run struct {
		subject, session string
		path             []int32
	}
	set, err := maze.New(mazes)
	if err != nil {
		return nil
	}
	runs := map[start][]run{}
	for _, subject := range subjects {
		for _, written := range subject.Trials {
			if trial, err := set.Trial(written); err == nil {
				for _, followed := range [][2]string{{}, {subject.Name, trial.Session}} {
					key := start{subject.Group, followed[0], followed[1], int32(trial.Maze), int32(trial.Number)}
					runs[key] = append(runs[key], run{subject.Name, trial.Session, compared(trial, set.Task)})
				}
			}
		}
	}
	approaches := map[*maze.Maze][][]int{}
	startOf := func(r *data.AgentPathRow) start {
		if followed := cmp.Or(r.Subject, r.Follows); followed != "" {
			return start{r.Group, followed, r.Session, r.Maze, r.Trial}
		}
		return start{group: r.Group, maze: r.Maze, trial: r.Trial}
	}
	var distances []data.PathDistanceRow
	for _, here := range rows.GroupBy(pointersTo(agents), startOf) {
		key := startOf(here[0])
		if len(runs[key]) == 0 {
			continue
		}
		layout := set.Maze(int(key.maze))
		if approaches[layout] == nil {
			approaches[layout] = approachesOf(layout)
		}
		for _, alike := range rows.GroupBy(here, func(r *data.AgentPathRow) string { return r.Model }) {
			field := distanceField(set, approaches[layout], alike)
			for _, run := range runs[key] {
				var along mean
				for _, node := range run.path {
					along.add(field[node].value())
				}
				if distance := along.value(); !math.IsNaN(distance) {
					distances = append(distances, data.PathDistanceRow{
						Group: key.group, Subject: run.subject, Maze: key.maze, Trial: key.trial, Model: alike[0].Model, Distance: distance, Session: run.session,
					})
				}
			}
		}
	}
	return distances
}

// approachesOf lists, for each node, the nodes that are one move short of it.
func approachesOf(layout *maze.Maze) [][]int {
	approaches := make([][]int, layout.Nodes())
	for node := range approaches {
		for _, next := range layout.Neighbours(node, nil) {
			if layout.Present[node] {
				approaches[next] = append(approaches[next], node)
			} else {
				// A path may begin on a missing tile, and is then one move from the tiles beside it.
				approaches[node] = append(approaches[node], next)
			}
		}
	}
	return approaches
}

// distanceField returns each node's mean distance to the agents' paths.
// Averaging over agents first keeps the work linear in the number of subjects.
func distanceField(set *maze.Set, approaches [][]int, agents []*data.AgentPathRow) []mean {
	field := make([]mean, len(approaches))
	// One extra node, a move away from every node of the path, is the source.
	source := len(approaches)
	approaches = append(slices.Clone(approaches), nil)
	for _, agent := range agents {
		trial, err := set.Agent(*agent)
		if err != nil {
			continue
		}
		approaches[source] = approaches[source][:0]
		for _, node := range trial.Path {
			approaches[source] = append(approaches[source], int(node))
		}
		hops := shortest.Hops(source+1, source, func(node int, _ []int) []int { return approaches[node] })
		for node := range field {
			if hops[node] > 0 {
				field[node].add(float64(hops[node] - 1))
			}
		}
	}
	return field
}
