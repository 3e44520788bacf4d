package geo

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/floor"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// mazeWorld accepts places that are cut off from the goal, unless a trial starts on one.
func mazeWorld(name string, number int, in experiment.Input) (world, error) {
	fail := func(cause, remedy string) (world, error) {
		return world{}, settingError(fmt.Sprintf("lists maze %d, %s", number, cause), remedy, "mazes")
	}
	set, err := maze.New(in.Mazes)
	if err != nil {
		return world{}, err
	}
	m := set.Maze(number)
	if m == nil {
		return fail("which is not in the study", "list only the study's mazes")
	}
	nodes := floor.Present(m)
	if len(nodes) < 2 || len(nodes) > geodesic.MostStates {
		return fail("which has "+page.Count(len(nodes), "place"), fmt.Sprintf("use mazes of 2 to %d", geodesic.MostStates))
	}
	if m.IsGrid() { // Stored coordinates run row by row from the south-west, as an arena's do.
		slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(m.Y[b], m.Y[a]) })
	}
	f, w := floor.On(m, nodes), world{name: name, kind: own}
	goal := f.State(m.Goal)
	switch named := in.Settings.Geo.Goal; {
	case named != "":
		if goal = f.State(m.Node(named)); goal == maze.None {
			return world{}, settingError(fmt.Sprintf("is %q, which is no place in maze %d", named, number), `give a node's name, or a tile as "x y"`, "goal")
		}
	case goal == maze.None:
		goal = f.Farthest(f.State(floor.Main(m).Nodes[0]))
		w.notes = append(w.notes, fmt.Sprintf("%s has no fixed goal, so a remote place, %s, stands in. To choose another, set goal under [sims.geo].", name, f.Names(goal)[0]))
	}
	if f.OneWay > 0 {
		w.notes = append(w.notes, fmt.Sprintf("Coordinates in a plane need distances that are the same both ways, so the %s of %s count as two-way.", page.Count(f.OneWay, "one-way edge"), name))
	}
	w.Task = geodesic.NewTask(geodesic.MazeWorld(f), goal, in.Settings.Geo.Learning)
	if len(w.Starts) == 0 {
		return fail(fmt.Sprintf("whose goal %s cannot be reached from anywhere", f.Names(goal)[0]), "open a route to it")
	}
	for _, trial := range slices.Sorted(maps.Keys(m.Starts)) {
		if start := f.State(m.Starts[trial]); start != maze.None && w.Hops[goal][start] < 0 {
			return fail(fmt.Sprintf("whose goal %s cannot be reached from the start at %s", f.Names(goal)[0], f.Names(start)[0]), "open a route to it")
		}
	}
	return w, nil
}

// embeddingCost is the term for the geodesic coordinates of the mazes that are worlds.
func embeddingCost(in experiment.Input) experiment.Term {
	listed := slices.DeleteFunc(slices.Clone(in.Mazes), func(m data.Maze) bool { return !slices.Contains(in.Settings.Geo.Mazes, m.Number) })
	return experiment.OnMazes(listed, func(n float64) (seconds, megabytes float64) {
		n = min(n, geodesic.MostStates) // a larger one is refused at once
		return n * n * n * 2.5e-9, n * n * 40e-6
	})
}
