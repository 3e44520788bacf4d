package track

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/maze"
)

// RecordedMisfit says how already discretised paths disagree with their mazes, if most of them do.
func RecordedMisfit(trials []maze.Trial) string {
	misfits := func(by affine) (n int) {
		for _, trial := range trials {
			if !liesOnMaze(trial, by) {
				n++
			}
		}
		return n
	}
	wrong := misfits(asGiven)
	if 2*wrong <= len(trials) || wrong < 2 {
		return ""
	}
	text := fmt.Sprintf("%d of %d discretised paths miss their starts or cross missing tiles or walls", wrong, len(trials))
	if world := trials[0].Layout.World; world.IsGrid() {
		least, best := wrong/3+1, ""
		for _, by := range orientations(world) {
			if n := misfits(by.affine); n < least {
				least, best = n, by.orientation
			}
		}
		if best != "" {
			return fmt.Sprintf("%s, but %d would if they were %s; redraw the mazes, or convert the paths", text, least, best)
		}
	}
	return text + "; check the mazes' numbers, and that the mazes are drawn as the paths see them"
}

// liesOnMaze reports whether a path begins at or beside its start, keeps to the tiles and crosses no wall. A jump across a gap is no misfit.
func liesOnMaze(trial maze.Trial, by affine) bool {
	layout, before := trial.Layout, maze.None
	for i, recorded := range trial.Path {
		node := int(recorded)
		if by != asGiven {
			p := by.apply(centre(layout.World, node))
			node = layout.NodeAt(data.Cell{X: int(math.Round(p.x)), Y: int(math.Round(p.y))})
		}
		start, hasStart := layout.Starts[trial.Number]
		if node == maze.None || !layout.Present[node] || i == 0 && hasStart && layout.Straight(node, start) > farStart {
			return false
		}
		if i > 0 && layout.Move(before, node) == maze.None && layout.Open.Move(before, node) != maze.None {
			return false
		}
		before = node
	}
	return true
}
