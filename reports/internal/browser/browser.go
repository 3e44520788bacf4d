// Package browser makes the trial browser: a page that draws one trial at a
// time, and a script of data for each subject that the page loads when asked,
// so that it opens as quickly for a large study as for a small one.
package browser

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/url"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/reports/internal/canvas"
	"github.com/predmap/predmap/reports/internal/chart"
	"github.com/predmap/predmap/reports/internal/site"
)

// Name is the name of the browser's page.
const Name = "trials"

// Subject names a subject.
type Subject struct{ Group, Name string }

// catalogue is what the page itself holds.
type catalogue struct {
	Subjects []subjectEntry `json:"subjects"`
	Mazes    []mazeEntry    `json:"mazes"`
}

type subjectEntry struct {
	Group string `json:"group"`
	Name  string `json:"name"`
	// Scripts are the subject's own and the group's.
	Scripts [2]string `json:"scripts"`
}

type mazeEntry struct {
	Number  int            `json:"number"`
	Width   int            `json:"width"`
	Height  int            `json:"height"`
	Missing [][2]int       `json:"missing"`
	Goal    [2]int         `json:"goal"`
	Starts  map[int][2]int `json:"starts"`
}

// Page returns the browser's page and its files. There must be a subject and a maze.
func Page(subjects []Subject, mazes []data.Maze, top site.Masthead) (page.Page, site.Files, error) {
	var c catalogue
	for _, s := range subjects {
		c.Subjects = append(c.Subjects, subjectEntry{s.Group, s.Name, [2]string{scriptPath(s), scriptPath(Subject{Group: s.Group})}})
	}
	for _, maze := range mazes {
		entry := mazeEntry{maze.Number, maze.Width, maze.Height, [][2]int{}, pair(maze.Goal), map[int][2]int{}}
		for index, missing := range maze.Missing {
			if missing {
				entry.Missing = append(entry.Missing, pair(maze.CellAt(index)))
			}
		}
		for trial, start := range maze.Starts {
			entry.Starts[trial] = pair(start)
		}
		c.Mazes = append(c.Mazes, entry)
	}
	p := page.Page{Name: Name, Title: "Trial browser", Summary: "Any trial on its maze: the raw track, the path made from it, and the paths of simulated agents."}
	files, err := site.RenderAs("trials.html", p, top, c)
	return p, files, err
}

// Link returns the address at which the browser shows a subject on a maze.
func Link(subject Subject, maze int) string {
	return Name + ".html#" + url.Values{"group": {subject.Group}, "subject": {subject.Name}, "maze": {strconv.Itoa(maze)}}.Encode()
}

func pair(cell data.Cell) [2]int { return [2]int{cell.X, cell.Y} }

// scriptPath is readable, and unique even where a file system ignores case.
func scriptPath(subject Subject) string {
	hash := sha256.Sum256(fmt.Appendf(nil, "%q%q", subject.Group, subject.Name))
	return fmt.Sprintf("trials/%s-%x.js", site.Slug(subject.Group+" "+subject.Name), hash[:6])
}

// script is the data of one subject, or the agents of one group.
type script struct {
	Trials []*trial `json:"trials"`
	Models []*model `json:"models"`
}

// model is some agents of one model.
type model struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	// Paths holds x, y, x, y, ... for each agent, under "maze trial".
	Paths map[string][][]int32 `json:"paths"`
}

func newModel(name string) *model {
	return &model{page.ModelName(name), canvas.Hex(chart.ModelColour(name)), map[string][][]int32{}}
}

// Script returns the file of a subject's trials and of the agents yoked to the
// subject. For a subject without a name it holds the group's other agents.
func Script(tables store.Source, subject Subject) (site.Files, error) {
	trials, err := readTrials(tables, subject)
	if err != nil {
		return nil, err
	}
	models, err := readAgents(tables, subject)
	if err != nil {
		return nil, err
	}
	content, err := json.Marshal(script{trials, models})
	path := scriptPath(subject)
	return site.Files{path: fmt.Appendf(nil, "predmapTrials[%q] = %s;\n", path, content)}, err
}
