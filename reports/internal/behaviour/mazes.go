package behaviour

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

func mazesPage(study Study) (page.Page, error) {
	set, err := maze.New(study.Mazes)
	if err != nil || len(set.Mazes) == 0 {
		return page.Page{}, err
	}
	uses, err := readUses(study, set)
	if err != nil {
		return page.Page{}, err
	}
	layouts := page.Figure{Name: "layouts", Columns: 5, Caption: "The mazes, with north at the top."}
	if study.onGraph() || len(uses) < 3 {
		layouts.Columns = min(len(uses), 3)
	}
	sizes := page.Table{
		Name: "sizes", Caption: "Each maze's size, and the fewest steps from a start to its trial's goal, over the distinct pairs of the two.",
		Header: []string{"Maze", "Missing tiles", "Starts", "Nearest start", "Mean", "Farthest start", "Goals"},
	}
	method := "Drawn from mazes.txt. Cell (x, y) counts from (1, 1) in the north-west corner, x to the east and y to the south. " +
		"A step is one move north, east, south or west onto a tile, and never through a wall."
	if study.onGraph() {
		sizes.Header[1] = "Edges"
		method = fmt.Sprintf("Drawn from nodes.csv and edges.csv, with x to the east and y to the south. A step is one move along an edge; an arrow marks a one-way edge. "+
			"Lengths elsewhere in the report are in units of the median edge, which is %s long.", page.Number(set.Worlds[0].Unit))
	}
	var routes []float64
	var numbers []int
	for _, use := range uses {
		steps := use.shortestRoutes()
		routes, numbers = append(routes, steps...), slices.AppendSeq(numbers, maps.Keys(use.numbers))
		layouts.Panels, sizes.Rows = append(layouts.Panels, use.panel(len(uses) == 1)), append(sizes.Rows, use.row(steps))
	}
	if slices.ContainsFunc(uses, func(u *mazeUse) bool { return len(u.Starts) > 0 }) {
		layouts.Caption += " A number marks the start of that trial; a cell shared by several trials shows the first."
	}
	summary := fmt.Sprintf("The study has %s, with %s.", sizeOf(set, numbers), goalsOf(uses))
	if len(routes) == 1 {
		summary += fmt.Sprintf(" The shortest route from the start takes %s.", page.Count(int(routes[0]), "step"))
	} else if all := stat.Summarise(routes); all.N > 0 {
		summary += fmt.Sprintf(" The shortest route from a start takes %s steps on average (%s).", page.Number(all.Mean), page.Spread(all))
	}
	return page.Page{Title: "Mazes", Summary: summary, Sections: []page.Section{{
		Title: "Layouts and starts", Figures: []page.Figure{layouts}, Tables: []page.Table{sizes},
		Method: method + " Where a maze gives a trial no start, the path's first " + study.place() + " is its start. Starts with no route to the goal are left out of the distances.",
	}}}, nil
}

func goalsOf(uses []*mazeUse) string {
	names := map[string]bool{}
	for _, use := range uses {
		for _, goal := range use.goals() {
			if use.IsGrid() {
				names[use.Cell(goal).String()] = true
			} else {
				names["node "+use.Names[goal]] = true
			}
		}
	}
	switch len(names) {
	case 0:
		return "no goal"
	case 1:
		return "the goal at " + slices.Collect(maps.Keys(names))[0]
	default:
		return fmt.Sprintf("%d different goals", len(names))
	}
}

// shortestRoutes returns the fewest steps of each route that can be taken.
func (u *mazeUse) shortestRoutes() (steps []float64) {
	for _, r := range u.routes {
		if r.start != maze.None && r.goal != maze.None && u.To(r.goal)[r.start] >= 0 {
			steps = append(steps, float64(u.To(r.goal)[r.start]))
		}
	}
	return steps
}

// label gives the maze's name or number, or those that it stands for.
func (u *mazeUse) label() string {
	numbers := slices.Sorted(maps.Keys(u.numbers))
	switch {
	case u.Number != data.AnyMaze:
		return u.Written.Label()
	case len(numbers) == 0:
		return "of any number"
	case len(numbers) > 4:
		return fmt.Sprintf("%d and %d others", numbers[0], len(numbers)-1)
	default:
		return page.List(rows.Column(numbers, strconv.Itoa))
	}
}

func (u *mazeUse) row(steps []float64) []string {
	size, starts := len(page.MissingTiles(u.Maze)), len(u.Starts)
	if !u.IsGrid() {
		size = len(u.Written.Graph.Edges)
	}
	if starts == 0 {
		starts = len(u.starts())
	}
	row := []string{u.label(), strconv.Itoa(size), strconv.Itoa(starts), "", "", "", strconv.Itoa(len(u.goals()))}
	if len(steps) > 0 {
		row[3], row[4], row[5] = page.Number(slices.Min(steps)), page.Number(stat.Mean(steps)), page.Number(slices.Max(steps))
	}
	return row
}

// mostNamed is the number of nodes whose names fit on a large panel.
const mostNamed = 150

func (u *mazeUse) panel(large bool) page.Panel {
	panel := keyedLayout("Maze "+u.label(), u.Maze, u.goals()...)
	if len(u.Starts) > 0 {
		panel.Series = append(panel.Series, page.StartLabels(u.Maze))
	} else if starts := page.NodeSeries(page.Points, page.Ink, u.Maze, u.starts()...); len(starts.X) > 0 {
		starts.Name = "Start"
		panel.Series = append(panel.Series, starts)
	}
	if large && !u.IsGrid() {
		names := page.Series{Mark: page.Labels, Colour: page.Ink, Size: 0.75}
		west, north, east, south := u.Bounds()
		lift, goals := max(east-west, south-north)/40, u.goals()
		if u.Nodes() <= mostNamed/3 {
			lift, names.Size = 2*lift, 1
		}
		for node, name := range u.Names {
			if u.Present[node] && (u.Nodes() <= mostNamed || slices.Contains(goals, node)) {
				names.Add(u.X[node], max(north, u.Y[node]-lift))
				names.Text = append(names.Text, name)
			}
		}
		panel.Series = append(panel.Series, names)
	}
	return panel
}

// keyedLayout is a page.LayoutPanel with a legend for what it holds.
func keyedLayout(title string, layout *maze.Maze, goals ...int) page.Panel {
	panel := page.LayoutPanel(title, layout, goals...)
	if layout.IsGrid() && len(panel.Series[0].X) > 0 {
		panel.Series[0].Name = "Missing tile"
	}
	if len(panel.Series[1].X) > 0 {
		panel.Series[1].Name = "Goal"
	}
	return panel
}
