package behaviour

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// route is a start and a goal, either of which may be maze.None.
type route struct{ start, goal int }

// mazeUse is a maze, with what it and its trials say about where they start and end.
type mazeUse struct {
	*maze.Maze
	numbers map[int]bool
	// routes has one for each start that the maze lists, and then each further one that was run.
	routes []route
}

// nodeRow reads the paths table without its times.
type nodeRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Step    int32  `parquet:"step"`
	X       int32  `parquet:"x,optional"`
	Y       int32  `parquet:"y,optional"`
	Node    string `parquet:"node,dict,optional"`
	Session string `parquet:"session,dict,optional"`
}

func (nodeRow) Table() string { return data.PathRow{}.Table() }

func (r nodeRow) in(layout *maze.Maze) int {
	if r.X > 0 {
		return layout.NodeAt(data.Cell{X: int(r.X), Y: int(r.Y)})
	}
	return layout.Node(r.Node)
}

// readUses returns the mazes in the order written.
func readUses(study Study, set *maze.Set) ([]*mazeUse, error) {
	uses, run := map[*maze.Maze]*mazeUse{}, map[*maze.Maze]map[route]bool{}
	for _, layout := range set.Mazes {
		uses[layout], run[layout] = &mazeUse{Maze: layout, numbers: map[int]bool{}}, map[route]bool{}
	}
	unlisted := map[goalRow]route{}
	trialsErr := eachRow(study.Tables, func(row goalRow) {
		layout, goal := row.resolve(set)
		if layout == nil {
			return
		}
		uses[layout].numbers[int(row.Maze)], row.Goal = true, ""
		if start, known := layout.Starts[int(row.Trial)]; known {
			run[layout][route{start, goal}] = true
		} else {
			unlisted[row] = route{maze.None, goal}
		}
	})
	// Paths are most of a study, and are read only for the starts that no maze lists.
	var pathsErr error
	if len(unlisted) > 0 {
		pathsErr = eachRow(study.Tables, func(row nodeRow) {
			if row.Step > 0 {
				return
			}
			trial := goalRow{Group: row.Group, Subject: row.Subject, Maze: row.Maze, Trial: row.Trial, Session: row.Session}
			if walked, found := unlisted[trial]; found {
				unlisted[trial] = route{row.in(set.Maze(int(row.Maze))), walked.goal}
			}
		})
	}
	for trial, walked := range unlisted {
		run[set.Maze(int(trial.Maze))][walked] = true
	}
	for layout, use := range uses {
		for _, trial := range slices.Sorted(maps.Keys(layout.Starts)) {
			use.routes = append(use.routes, route{layout.Starts[trial], layout.Goal})
			delete(run[layout], route{layout.Starts[trial], layout.Goal})
		}
		use.routes = append(use.routes, slices.SortedFunc(maps.Keys(run[layout]), func(a, b route) int { return cmp.Or(a.start-b.start, a.goal-b.goal) })...)
	}
	return rows.Column(set.Mazes, func(layout *maze.Maze) *mazeUse { return uses[layout] }), errors.Join(pathsErr, trialsErr)
}

func (u *mazeUse) starts() []int {
	return distinctNodes(rows.Column(u.routes, func(r route) int { return r.start }))
}

func (u *mazeUse) goals() []int {
	return distinctNodes(append(rows.Column(u.routes, func(r route) int { return r.goal }), u.Goal))
}

func distinctNodes(nodes []int) []int {
	slices.Sort(nodes)
	return slices.DeleteFunc(slices.Compact(nodes), func(node int) bool { return node == maze.None })
}
