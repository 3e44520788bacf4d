package geo

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// side is the number of cells along each side of the paper's worlds.
const side = 20

// kind says which of the paper's claims a world bears on.
type kind string

const (
	open   kind = "open"
	narrow kind = "narrow"
	own    kind = "own"
)

// world is a named task.
type world struct {
	name string
	kind kind
	geodesic.Task
	// notes are warnings about what had to be assumed.
	notes []string
}

// design is a built-in world. Walls are x1, y1, x2, y2 in cells from the south-west corner.
type design struct {
	name  string
	kind  kind
	goal  arena.Point
	walls []arena.Segment
}

// designs follows the paper's words, since its figures are not available: three
// simple worlds, and three with narrow openings or halls, whose farthest cells
// lie from 26 to 105 moves from the goal.
func designs() []design {
	return []design{
		{"field", open, arena.Point{X: 13.5, Y: 13.5}, nil},
		{"screen", open, arena.Point{X: 15.5, Y: 10.5}, walls(10, 5, 10, 15)},
		{"pen", open, arena.Point{X: 11.5, Y: 12.5}, walls(7, 8, 7, 15, 7, 15, 15, 15, 15, 15, 15, 8)},
		{"doorway", narrow, arena.Point{X: 11.5, Y: 17.5}, walls(10, 1, 10, 20)},
		{"rooms", narrow, arena.Point{X: 12.5, Y: 2.5}, walls(10, 0, 10, 17, 10, 18, 10, 20, 0, 10, 2, 10, 3, 10, 17, 10, 18, 10, 20, 10)},
		{"halls", narrow, arena.Point{X: 17.5, Y: 12.5}, arena.Hairpin(side, side, 5, 1).Walls()},
	}
}

// walls reads each four numbers as x1, y1, x2, y2.
func walls(ends ...float64) (segments []arena.Segment) {
	for wall := range slices.Chunk(ends, 4) {
		segments = append(segments, arena.Segment{A: arena.Point{X: wall[0], Y: wall[1]}, B: arena.Point{X: wall[2], Y: wall[3]}})
	}
	return segments
}

// square returns a world of the paper's size.
func square(walls []arena.Segment) *geodesic.World {
	// NewGrid fails only for too few or too many bins.
	grid, _ := arena.NewGrid(arena.Rectangle(side, side).WithWalls(walls...), 1)
	return geodesic.NewWorld(grid)
}

// worldSource builds a world on demand, so that listing the worlds costs nothing and cannot fail.
type worldSource struct {
	name  string
	build func() (world, error)
}

func worldSources(in experiment.Input) (sources []worldSource) {
	s := in.Settings.Geo
	if s.Builtin {
		for _, d := range designs() {
			sources = append(sources, worldSource{d.name, func() (world, error) {
				w := square(d.walls)
				return world{d.name, d.kind, geodesic.NewTask(w, w.Locate(d.goal), s.Learning), nil}, nil
			}})
		}
	}
	for _, number := range s.Mazes {
		name := "maze" + strconv.Itoa(number)
		sources = append(sources, worldSource{name, func() (world, error) { return mazeWorld(name, number, in) }})
	}
	for _, name := range slices.Sorted(maps.Keys(s.Worlds)) {
		if i := slices.IndexFunc(sources, func(other worldSource) bool { return other.name == name }); i >= 0 {
			sources[i].build = func() (world, error) {
				return world{}, settingError("has the name of a built-in world or a maze", "give it another name", "worlds", name)
			}
			continue
		}
		sources = append(sources, worldSource{name, func() (world, error) {
			task, err := arenaTask(in.Settings, name)
			return world{name, own, task, nil}, err
		}})
	}
	return sources
}

func buildWorlds(in experiment.Input) ([]world, error) {
	var worlds []world
	for _, source := range worldSources(in) {
		w, err := source.build()
		if err != nil {
			return nil, err
		}
		worlds = append(worlds, w)
	}
	return worlds, nil
}

// worldKeys selects the settings that choose the worlds, and so change no verdict on any one of them.
func worldKeys() experiment.Keys {
	return experiment.Keys{"arenas", "geo.builtin", "geo.mazes", "geo.goal", "geo.worlds"}
}

// worldInputs returns all that defines the worlds.
func worldInputs(in experiment.Input) []any {
	s := in.Settings.Geo
	inputs := []any{s.Builtin, s.Mazes, s.Goal, s.Worlds}
	for _, maze := range in.Mazes {
		if slices.Contains(s.Mazes, maze.Number) || maze.Number == data.AnyMaze && len(s.Mazes) > 0 {
			inputs = append(inputs, maze)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Worlds)) {
		inputs = append(inputs, in.Settings.Arenas[s.Worlds[name].Arena])
	}
	return inputs
}

func arenaTask(settings data.SimsSettings, name string) (task geodesic.Task, err error) {
	s := settings.Geo.Worlds[name]
	a, err := arena.Named(settings.Arenas, s.Arena, "sims", "geo", "worlds", name, "arena")
	if err != nil {
		return task, err
	}
	if s.CellSize == 0 {
		s.CellSize = longerSide(a) / side
	}
	grid, err := arena.NewGrid(a, s.CellSize)
	if err != nil {
		return task, settingError(err.Error(), "choose another size", "worlds", name, "cell_size")
	}
	if len(grid.Bins) > geodesic.MostStates {
		cause := fmt.Sprintf("is %g cm, which gives %d states, more than %d", s.CellSize, len(grid.Bins), geodesic.MostStates)
		return task, settingError(cause, "use larger cells", "worlds", name, "cell_size")
	}
	goal := arena.Point{X: s.Goal[0], Y: s.Goal[1]}
	if !a.Contains(goal) {
		return task, settingError(fmt.Sprintf("is %v, which is outside the arena or on a wall", goal), "move it inside", "worlds", name, "goal")
	}
	task = geodesic.NewTask(geodesic.NewWorld(grid), grid.Locate(goal), settings.Geo.Learning)
	if cutOff := slices.Index(task.Hops[task.Goal], -1); cutOff >= 0 {
		cause := fmt.Sprintf("is %v, which cannot be reached from %d of the %d cells, such as the one at %v",
			goal, len(grid.Bins)-1-len(task.Starts), len(grid.Bins), grid.Centre(cutOff))
		return task, settingError(cause, fmt.Sprintf("leave openings wider than cell_size (%g cm) in the walls", s.CellSize), "worlds", name, "goal")
	}
	return task, nil
}

// foldWarnings says when a world's geodesic coordinates overlap themselves in more than a few cells.
func foldWarnings(name string, folded float64) []string {
	if folded < 0.05 {
		return nil
	}
	return []string{fmt.Sprintf("The shortest paths of %s do not fit in a plane: %s of its cells land on cells six or more moves away. "+
		"Geodesic cells confuse those places, which can ruin learning.", name, page.Percent(folded))}
}

func longerSide(a *arena.Arena) float64 {
	low, high := a.Bounds()
	return max(high.X-low.X, high.Y-low.Y)
}
