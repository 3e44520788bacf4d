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
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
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

// Page returns the browser's page and its files. There must be a subject and a maze.
func Page(subjects []Subject, mazes []data.Maze, top site.Masthead) (page.Page, site.Files, error) {
	var c catalogue
	for _, s := range subjects {
		c.Subjects = append(c.Subjects, subjectEntry{s.Group, s.Name, [2]string{scriptPath(s), scriptPath(Subject{Group: s.Group})}})
	}
	set, err := maze.New(mazes)
	if err != nil {
		return page.Page{}, nil, err
	}
	c.Mazes = rows.Column(set.Mazes, newMazeEntry)
	p := page.Page{Name: Name, Title: "Trial browser", Summary: "Any trial on its maze: the raw track, the path made from it, and the paths of simulated agents."}
	files, err := site.RenderAs("trials.html", p, top, c)
	return p, files, err
}

// Link returns the address at which the browser shows a subject on a maze.
func Link(subject Subject, maze int) string {
	return Name + ".html#" + url.Values{"group": {subject.Group}, "subject": {subject.Name}, "maze": {strconv.Itoa(maze)}}.Encode()
}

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
	// Paths holds a path for each agent, under "maze trial". One that is yoked to a subject or follows one
	// has a line with the subject after that, and one with the session.
	Paths map[string][]path `json:"paths"`
}

func newModel(name string) *model {
	return &model{page.ModelName(name), canvas.Hex(chart.ModelColour(name)), map[string][]path{}}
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
	file := scriptPath(subject)
	return site.Files{file: fmt.Appendf(nil, "predmapTrials[%q] = %s;\n", file, content)}, err
}
