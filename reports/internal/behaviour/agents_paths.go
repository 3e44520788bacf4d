package behaviour

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
)

// examplePaths holds the paths of one subject of a group, and of one agent of each model.
type examplePaths struct {
	subject string
	// paths is by source, then maze, then trial.
	paths map[string]map[int]map[int]data.Path
}

func (e *examplePaths) extend(source string, maze, trial int32, cells ...data.Cell) {
	if e.paths[source] == nil {
		e.paths[source] = map[int]map[int]data.Path{}
	}
	if e.paths[source][int(maze)] == nil {
		e.paths[source][int(maze)] = map[int]data.Path{}
	}
	trials := e.paths[source][int(maze)]
	trials[int(trial)] = append(trials[int(trial)], cells...)
}

// readExamples takes the first subject of each group, or the first that agents were yoked to.
func readExamples(study Study) (map[string]*examplePaths, error) {
	examples := map[string]*examplePaths{}
	shown := func(group, subject string) bool {
		if examples[group] == nil {
			examples[group] = &examplePaths{paths: map[string]map[int]map[int]data.Path{}}
		}
		if examples[group].subject == "" {
			examples[group].subject = subject
		}
		return examples[group].subject == subject
	}
	agentsErr := eachRow(study.Tables, func(row data.AgentExampleRow) {
		if shown(row.Group, row.Subject) {
			examples[row.Group].extend(row.Model, row.Maze, row.Trial, data.AgentPathRow(row).Path()...)
		}
	})
	return examples, errors.Join(agentsErr, eachRow(study.Tables, func(row data.PathRow) {
		if shown(row.Group, row.Subject) {
			examples[row.Group].extend(data.SubjectSource, row.Maze, row.Trial, data.Cell{X: int(row.X), Y: int(row.Y)})
		}
	}))
}

// sections draws the first, middle and last maze that the subject ran, if there is one.
func (e *examplePaths) sections(study Study, group string) []page.Section {
	if e == nil || len(e.paths[data.SubjectSource]) == 0 {
		return nil
	}
	ran, sources := slices.Sorted(maps.Keys(e.paths[data.SubjectSource])), slices.SortedFunc(maps.Keys(e.paths), compareSources)
	figure := page.Figure{
		Name: figureName(group, "paths"), Columns: len(sources),
		Caption: "Each row is a maze. The subject's last trial on it is drawn in bold from its start (dot), over the other trials.",
	}
	for _, number := range slices.Compact([]int{ran[0], ran[len(ran)/2], ran[len(ran)-1]}) {
		at := slices.IndexFunc(study.Mazes, func(maze data.Maze) bool { return maze.Number == number })
		if at < 0 {
			continue
		}
		last := slices.Max(slices.Collect(maps.Keys(e.paths[data.SubjectSource][number])))
		for _, source := range sources {
			figure.Panels = append(figure.Panels, e.panel(source, &study.Mazes[at], last))
		}
	}
	return []page.Section{{
		Title: group + ": paths", Finding: fmt.Sprintf("The paths of subject %s, beside those of one agent of each model.", e.subject),
		Figures: drawn(figure), Method: "These are the first subject and the first agents, not chosen for their looks. The trial browser has the other subjects and mazes.",
	}}
}

func (e *examplePaths) panel(source string, maze *data.Maze, bold int) page.Panel {
	name, trials := page.ModelName(source)+" agent", e.paths[source][maze.Number]
	if source == data.SubjectSource {
		name = "Subject " + e.subject
	}
	panel := page.MazePanel(fmt.Sprintf("%s, maze %d", name, maze.Number), maze)
	panel.Series[0].Name, panel.Series[1].Name = "Missing tile", "Goal"
	for _, trial := range slices.Sorted(maps.Keys(trials)) {
		line := page.PathLine("", source, trials[trial])
		if line.Faint = trial != bold; !line.Faint {
			line.Size = 1.5
			panel.Series = append(panel.Series, page.Series{Mark: page.Points, Colour: source, X: line.X[:1], Y: line.Y[:1], Size: 1.5})
		}
		panel.Series = append(panel.Series, line)
	}
	return panel
}
