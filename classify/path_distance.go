package classify

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/internal/shortest"
)

// PathDistances returns, for each path of a subject and each model, the mean
// over the path's cells and the model's agents on that trial of the fewest
// moves from the cell to the agent's path (de Cothi et al. 2022). Yoked agents
// count only for their own subject. Cells without a route, such as missing
// tiles, are left out.
func PathDistances(subjects []data.Subject, agents []data.AgentPathRow, mazes []data.Maze) []data.PathDistanceRow {
	type start struct {
		group, subject string
		maze, trial    int32
	}
	type run struct {
		subject string
		path    data.Path
	}
	runs := map[start][]run{}
	for _, subject := range subjects {
		for _, trial := range subject.Trials {
			for _, yokedTo := range []string{"", subject.Name} {
				key := start{subject.Group, yokedTo, int32(trial.Maze), int32(trial.Number)}
				runs[key] = append(runs[key], run{subject.Name, trial.Path})
			}
		}
	}
	graphs := map[int32]*mazeGraph{}
	for i := range mazes {
		graphs[int32(mazes[i].Number)] = newMazeGraph(&mazes[i])
	}
	startOf := func(r *data.AgentPathRow) start { return start{r.Group, r.Subject, r.Maze, r.Trial} }
	var distances []data.PathDistanceRow
	for _, here := range rows.GroupBy(pointersTo(agents), startOf) {
		key := startOf(here[0])
		graph := graphs[key.maze]
		if graph == nil || len(runs[key]) == 0 {
			continue
		}
		for _, alike := range rows.GroupBy(here, func(r *data.AgentPathRow) string { return r.Model }) {
			field := graph.meanDistances(alike)
			for _, run := range runs[key] {
				if distance := graph.meanAlong(run.path, field); !math.IsNaN(distance) {
					distances = append(distances, data.PathDistanceRow{
						Group: key.group, Subject: run.subject, Maze: key.maze, Trial: key.trial, Model: alike[0].Model, Distance: distance,
					})
				}
			}
		}
	}
	return distances
}

// mazeGraph lists each cell's open neighbours, by index.
type mazeGraph struct {
	*data.Maze
	neighbours [][]int
}

func newMazeGraph(maze *data.Maze) *mazeGraph {
	g := &mazeGraph{maze, make([][]int, len(maze.Missing))}
	for index := range g.neighbours {
		for _, next := range maze.CellAt(index).Neighbours() {
			if maze.Open(next) {
				g.neighbours[index] = append(g.neighbours[index], maze.Index(next))
			}
		}
	}
	return g
}

// meanDistances returns each cell's mean distance to the agents' paths.
// Averaging over agents first keeps the work linear in the number of subjects.
func (g *mazeGraph) meanDistances(agents []*data.AgentPathRow) []mean {
	field := make([]mean, len(g.neighbours))
	// One extra node, a move away from every cell of the path, is the source.
	source := len(g.neighbours)
	neighbours := append(slices.Clone(g.neighbours), nil)
	for _, agent := range agents {
		neighbours[source] = neighbours[source][:0]
		for i := range agent.X {
			if cell := (data.Cell{X: int(agent.X[i]), Y: int(agent.Y[i])}); g.Contains(cell) {
				neighbours[source] = append(neighbours[source], g.Index(cell))
			}
		}
		hops := shortest.Hops(source+1, source, func(node int, _ []int) []int { return neighbours[node] })
		for index := range field {
			if hops[index] > 0 {
				field[index].add(float64(hops[index] - 1))
			}
		}
	}
	return field
}

func (g *mazeGraph) meanAlong(path data.Path, field []mean) float64 {
	var along mean
	for _, cell := range path {
		if g.Contains(cell) {
			along.add(field[g.Index(cell)].value())
		}
	}
	return along.value()
}
