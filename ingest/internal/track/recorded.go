package track

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// RecordedMisfit says how already discretised paths disagree with their mazes, if most of them do, or most of those in one maze.
func RecordedMisfit(trials []maze.Trial, mazes *maze.Set) string {
	// One maze is among many that are looked at, so it takes more to doubt it.
	const fewest, fewestInMaze, mostNamed = 2, 3, 3
	byMaze := rows.GroupBy(trials, func(trial maze.Trial) *maze.Maze { return trial.Layout })
	var texts []string
	for _, same := range byMaze {
		if text := describeMisfit(same, mazes, fewestInMaze); text != "" {
			texts = append(texts, fmt.Sprintf("in maze %s, %s", same[0].Layout.Written.Label(), text))
		}
	}
	if whole := describeMisfit(trials, mazes, fewest); whole != "" && (len(texts) != 1 || len(byMaze) == 1) {
		return whole
	}
	if len(texts) > mostNamed {
		texts = append(texts[:mostNamed-1], fmt.Sprintf("most paths miss in %d more mazes", len(texts)-mostNamed+1))
	}
	return strings.Join(texts, "; and ")
}

// describeMisfit says what may be wrong, if most of the paths miss and at least the fewest do.
func describeMisfit(trials []maze.Trial, mazes *maze.Set, fewest int) string {
	misfits := func(by correction) (n int) {
		for _, trial := range trials {
			if by.layout != nil {
				trial.Layout = by.layout
			}
			if !liesOnMaze(trial, by.affine) {
				n++
			}
		}
		return n
	}
	wrong := misfits(correction{affine: asGiven})
	if 2*wrong <= len(trials) || wrong < fewest {
		return ""
	}
	text := fmt.Sprintf("%d of %d discretised paths miss their starts or cross missing tiles or walls", wrong, len(trials))
	least, remedy, layout := wrong/3+1, "; check the mazes' numbers, and that the mazes are drawn as the paths see them", trials[0].Layout
	if !slices.ContainsFunc(trials, func(trial maze.Trial) bool { return trial.Layout != layout }) {
		for _, other := range mazes.Mazes {
			if other.World != layout.World || other.Number == data.AnyMaze {
				continue
			}
			if n := misfits(correction{affine: asGiven, layout: other}); n < least {
				least, remedy = n, fmt.Sprintf(", but %d would in maze %s; check the maze's number", n, other.Written.Label())
			}
		}
	}
	if layout.IsGrid() {
		for _, by := range orientations(layout.World) {
			if n := misfits(by); n < least {
				least, remedy = n, fmt.Sprintf(", but %d would if they were %s; redraw the mazes, or convert the paths", n, by.orientation)
			}
		}
	}
	return text + remedy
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
