package behaviour

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
)

// examplePaths holds the paths of one subject of a group, and of one agent of each model.
type examplePaths struct {
	set     *maze.Set
	subject string
	// paths is by source, then maze, then trial.
	paths map[string]map[int]map[int][]int32
	// goals is by maze and trial.
	goals map[[2]int]int
}

// extend adds nodes from a step on. A trial that comes again in a later session takes the earlier one's place.
func (e *examplePaths) extend(source string, number, trial, step int, nodes ...int32) {
	if e.paths[source] == nil {
		e.paths[source] = map[int]map[int][]int32{}
	}
	if e.paths[source][number] == nil {
		e.paths[source][number] = map[int][]int32{}
	}
	path := e.paths[source][number][trial]
	e.paths[source][number][trial] = append(path[:min(step, len(path))], nodes...)
}

// readExamples takes the first subject of each group, or the first that agents were yoked to or followed.
func readExamples(study Study) (map[string]*examplePaths, error) {
	set, err := maze.New(study.Mazes)
	if err != nil {
		return nil, err
	}
	examples := map[string]*examplePaths{}
	shown := func(group, subject string) bool {
		if examples[group] == nil {
			examples[group] = &examplePaths{set: set, paths: map[string]map[int]map[int][]int32{}, goals: map[[2]int]int{}}
		}
		examples[group].subject = cmp.Or(examples[group].subject, subject)
		return examples[group].subject == subject
	}
	return examples, errors.Join(
		eachRow(study.Tables, func(row data.AgentExampleRow) {
			if trial, err := set.Agent(data.AgentPathRow(row)); err == nil && shown(row.Group, cmp.Or(row.Subject, row.Follows)) {
				examples[row.Group].extend(row.Model, trial.Maze, trial.Number, 0, trial.Path...)
			}
		}),
		eachRow(study.Tables, func(row nodeRow) {
			if layout := set.Maze(int(row.Maze)); layout != nil && shown(row.Group, row.Subject) && row.in(layout) != maze.None {
				examples[row.Group].extend(data.SubjectSource, int(row.Maze), int(row.Trial), int(row.Step), int32(row.in(layout)))
			}
		}),
		eachRow(study.Tables, func(row goalRow) {
			if shown(row.Group, row.Subject) {
				_, examples[row.Group].goals[[2]int{int(row.Maze), int(row.Trial)}] = row.resolve(set)
			}
		}),
	)
}

func firstMiddleLast(numbers []int) []int {
	return slices.Compact([]int{numbers[0], numbers[len(numbers)/2], numbers[len(numbers)-1]})
}

// sections draws the first, middle and last maze that the subject ran, or those trials of its only maze.
func (e *examplePaths) sections(group string) []page.Section {
	if e == nil || len(e.paths[data.SubjectSource]) == 0 {
		return nil
	}
	own, sources := e.paths[data.SubjectSource], slices.SortedFunc(maps.Keys(e.paths), compareSources)
	figure := page.Figure{
		Name: figureName(group, "paths"), Columns: len(sources),
		Caption: "Each row is a maze. The subject's last trial on it is drawn in bold from its start (dot), over the other trials.",
	}
	for _, number := range firstMiddleLast(slices.Sorted(maps.Keys(own))) {
		trials := slices.Sorted(maps.Keys(own[number]))
		bold, faint := trials[len(trials)-1:], trials[max(0, len(trials)-mostOverlaid):len(trials)-1]
		if len(own) == 1 {
			bold, faint = firstMiddleLast(trials), nil
			figure.Caption = "The rows are the subject's first, middle and last trial, each drawn from its start (dot). An edge that was taken many times is drawn once."
		}
		for _, trial := range bold {
			for _, source := range sources {
				figure.Panels = append(figure.Panels, e.panel(source, number, trial, faint))
			}
		}
	}
	return []page.Section{{
		Title: group + ": paths", Finding: fmt.Sprintf("The paths of subject %s, beside those of one agent of each model.", e.subject),
		Figures: drawn(figure), Method: "These are the first subject and the first agents, not chosen for their looks. The trial browser has the other subjects and trials.",
	}}
}

// mostOverlaid is the number of a maze's last trials that one panel can show.
const mostOverlaid = 20

func (e *examplePaths) panel(source string, number, bold int, faint []int) page.Panel {
	name, layout, paths := page.ModelName(source)+" agent", e.set.Maze(number), e.paths[source][number]
	if source == data.SubjectSource {
		name = "Subject " + e.subject
	}
	title := fmt.Sprintf("%s, maze %s", name, cmp.Or(layout.Written.Name, fmt.Sprint(number)))
	if len(e.paths[data.SubjectSource]) == 1 {
		title = fmt.Sprintf("%s, trial %d", name, bold)
	}
	goal, known := e.goals[[2]int{number, bold}]
	if !known {
		goal = layout.Goal
	}
	panel := keyedLayout(title, layout, goal)
	panel.Series[0].Faint = !layout.IsGrid()
	for _, trial := range faint {
		line := page.PathLine(source, layout, paths[trial])
		line.Faint = true
		panel.Series = append(panel.Series, line)
	}
	if line := page.PathLine(source, layout, paths[bold]); len(line.X) > 0 {
		line.Size = 1.5
		panel.Series = append(panel.Series, page.Series{Mark: page.Points, Colour: source, X: line.X[:1], Y: line.Y[:1], Size: 1.5}, line)
	}
	return panel
}
