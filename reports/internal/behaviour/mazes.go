package behaviour

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
)

func mazesPage(study Study) (page.Page, error) {
	if len(study.Mazes) == 0 {
		return page.Page{}, nil
	}
	layouts := page.Figure{
		Name: "layouts", Columns: 5,
		Caption: "The mazes, with north at the top. A number marks the start of that trial; a cell shared by several trials shows the first.",
	}
	sizes := page.Table{
		Name: "sizes", Caption: "Each maze's missing tiles, and the fewest steps to the goal from its starts.",
		Header: []string{"Maze", "Missing tiles", "Starts", "Nearest start", "Mean", "Farthest start"},
	}
	var routes []float64
	for i := range study.Mazes {
		maze := &study.Mazes[i]
		panel := page.MazePanel("Maze "+strconv.Itoa(maze.Number), maze)
		panel.Series[0].Name, panel.Series[1].Name = "Missing tile", "Goal"
		panel.Series = append(panel.Series, page.StartLabels(maze))
		layouts.Panels = append(layouts.Panels, panel)

		steps := shortestRoutes(maze)
		routes = append(routes, steps...)
		row := []string{strconv.Itoa(maze.Number), strconv.Itoa(len(panel.Series[0].X)), strconv.Itoa(len(maze.Starts)), "", "", ""}
		if len(steps) > 0 {
			row[3], row[4], row[5] = page.Number(slices.Min(steps)), page.Number(stat.Summarise(steps).Mean), page.Number(slices.Max(steps))
		}
		sizes.Rows = append(sizes.Rows, row)
	}

	first := study.Mazes[0]
	summary := fmt.Sprintf("The study has %s of %d × %d cells, with the goal at %s.", page.Count(len(study.Mazes), "maze"), first.Width, first.Height, first.Goal)
	if len(routes) > 0 {
		summary += fmt.Sprintf(" The shortest route from a start takes %s steps on average (%s).",
			page.Number(stat.Summarise(routes).Mean), page.Spread(stat.Summarise(routes)))
	}
	return page.Page{Title: "Mazes", Summary: summary, Sections: []page.Section{{
		Title: "Layouts and starts", Figures: []page.Figure{layouts}, Tables: []page.Table{sizes},
		Method: "Drawn from mazes.txt. Cell (x, y) counts from (1, 1) in the north-west corner, x to the east and y to the south. " +
			"A step is one move north, east, south or west onto a tile. Starts with no route to the goal are left out of the distances.",
	}}}, nil
}

// shortestRoutes returns the fewest steps to the goal from each start that has a route.
func shortestRoutes(maze *data.Maze) []float64 {
	distances := maze.Distances(maze.Goal)
	var steps []float64
	for _, trial := range slices.Sorted(maps.Keys(maze.Starts)) {
		if distance := distances[maze.Index(maze.Starts[trial])]; distance >= 0 {
			steps = append(steps, float64(distance))
		}
	}
	return steps
}
