package quality

import (
	"cmp"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/reports/internal/browser"
)

// state is what can become of a trial.
type state struct {
	// status is the word in the quality table.
	status        string
	Words, Colour string
}

// The colours differ in lightness as well as hue, and darken with the loss.
var states = [...]state{
	{status.Clean, "clean", "#cfe3dc"},
	{status.Flagged, "flagged", "#f3c969"},
	{status.NoPath, "without a path", "#7d6bb5"},
	{status.SetAside, "set aside", "#9c2340"},
	{status.Excluded, "excluded", "#8f98a5"},
	{"", "missing", "#ffffff"},
}

// The indices of states.
const (
	clean = iota
	flagged
	noPath
	setAside
	excluded
	missing
)

// counts holds the number of trials in each state.
type counts [len(states)]int

func (c *counts) add(other counts) {
	for i, n := range other {
		c[i] += n
	}
}

func (c counts) total() (n int) {
	for _, count := range c {
		n += count
	}
	return n
}

// String lists the states that occur, as in "8 clean and 2 flagged".
func (c counts) String() string {
	var parts []string
	for i, n := range c {
		if n > 0 {
			parts = append(parts, page.Whole(n)+" "+states[i].Words)
		}
	}
	return page.List(parts)
}

// Fill is a CSS background that divides a cell among the states.
func (c counts) Fill() template.CSS {
	var stops []string
	sum := 0
	for i, n := range c {
		if n == c.total() {
			return template.CSS(states[i].Colour)
		}
		if sum += n; n > 0 {
			stops = append(stops, fmt.Sprintf("%s 0 %.1f%%", states[i].Colour, 100*float64(sum)/float64(c.total())))
		}
	}
	return template.CSS("linear-gradient(90deg," + strings.Join(stops, ",") + ")")
}

// grid is one group's subjects by mazes.
type grid struct {
	Group string
	Mazes []data.Maze
	Rows  []gridRow
}

// Blocks splits the rows, so that the mazes' numbers stay in sight and a browser lays out only the blocks on screen.
func (g grid) Blocks() [][]gridRow { return slices.Collect(slices.Chunk(g.Rows, 25)) }

type gridRow struct {
	Subject string
	Cells   []gridCell
	Usable  string
}

type gridCell struct {
	Counts counts
	// Link is empty for a maze on which no trial is expected.
	Link string
}

// census counts trials by subject and maze.
type census struct {
	counts map[browser.Subject]map[int]*counts
	// numbers holds the trial numbers seen in each group and maze.
	numbers map[groupMaze]map[int]bool
	// last holds each subject's highest trial number on each maze.
	last map[subjectMaze]int
	// sessions holds the trial numbers of each session that a subject had on a maze.
	sessions map[subjectMaze]map[string][]int
}

type subjectMaze struct {
	browser.Subject
	maze int
}

type groupMaze struct {
	group string
	maze  int
}

func (c *census) add(row *data.QualityRow) error {
	index := slices.IndexFunc(states[:missing], func(s state) bool { return s.status == row.Status })
	if index < 0 {
		return fmt.Errorf("the quality table has the unknown status %q", row.Status)
	}
	subject, maze := browser.Subject{Group: row.Group, Name: row.Subject}, int(row.Maze)
	if c.counts[subject] == nil {
		c.counts[subject] = map[int]*counts{}
	}
	if c.counts[subject][maze] == nil {
		c.counts[subject][maze] = &counts{}
	}
	c.counts[subject][maze][index]++
	if c.last == nil {
		c.last, c.sessions = map[subjectMaze]int{}, map[subjectMaze]map[string][]int{}
	}
	if c.sessions[subjectMaze{subject, maze}] == nil {
		c.sessions[subjectMaze{subject, maze}] = map[string][]int{}
	}
	sessions := c.sessions[subjectMaze{subject, maze}]
	sessions[row.Session] = append(sessions[row.Session], int(row.Trial))
	c.last[subjectMaze{subject, maze}] = max(c.last[subjectMaze{subject, maze}], int(row.Trial))
	key := groupMaze{row.Group, maze}
	if c.numbers[key] == nil {
		c.numbers[key] = map[int]bool{}
	}
	c.numbers[key][int(row.Trial)] = true
	return nil
}

// expected is the number of trials that have a start on the maze or that anyone of the group ran.
// A maze without starts sets no number of trials, so a subject misses none after its last.
func (c *census) expected(subject browser.Subject, maze *data.Maze) (n int) {
	seen := c.numbers[groupMaze{subject.Group, maze.Number}]
	last, ran := c.last[subjectMaze{subject, maze.Number}]
	for trial := range seen {
		if trial <= last || !ran || len(maze.Starts) > 0 {
			n++
		}
	}
	for trial := range maze.Starts {
		if !seen[trial] {
			n++
		}
	}
	return n
}

// lacking counts a subject's missing trials on a maze. Where numbers come again, sessions may differ
// in length, so only the numbers that a session skips are missing.
func (c *census) lacking(subject browser.Subject, maze *data.Maze) (n int) {
	sessions := slices.Collect(maps.Values(c.sessions[subjectMaze{subject, maze.Number}]))
	distinct := func(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }
	all := slices.Concat(sessions...)
	if len(distinct(all)) == len(slices.Concat(rows.Column(sessions, distinct)...)) {
		return max(0, c.expected(subject, maze)-len(all))
	}
	for session, own := range c.sessions[subjectMaze{subject, maze.Number}] {
		for trial := range c.numbers[groupMaze{subject.Group, maze.Number}] {
			if trial < slices.Max(own) && !c.ran(subject, session, trial) {
				n++
			}
		}
	}
	return n
}

// ran looks on every maze, since a session's numbers may run through several.
func (c *census) ran(subject browser.Subject, session string, trial int) bool {
	for maze := range c.counts[subject] {
		if slices.Contains(c.sessions[subjectMaze{subject, maze}][session], trial) {
			return true
		}
	}
	return false
}

// columns replaces a maze that stands for any number by the numbers that trials name.
func (c *census) columns(mazes []data.Maze) []data.Maze {
	columns := slices.DeleteFunc(slices.Clone(mazes), func(m data.Maze) bool { return m.Number == data.AnyMaze })
	if len(columns) == len(mazes) {
		return mazes
	}
	for key := range c.numbers {
		if !slices.ContainsFunc(columns, func(m data.Maze) bool { return m.Number == key.maze }) {
			columns = append(columns, data.Maze{Number: key.maze})
		}
	}
	slices.SortFunc(columns, func(a, b data.Maze) int { return a.Number - b.Number })
	return columns
}

// grids returns each group's grid, and the counts of the whole study.
func (c *census) grids(mazes []data.Maze) (grids []grid, all counts) {
	mazes = c.columns(mazes)
	for _, subject := range slices.SortedFunc(maps.Keys(c.counts), func(a, b browser.Subject) int {
		return cmp.Or(natural.Compare(a.Group, b.Group), natural.Compare(a.Name, b.Name))
	}) {
		if len(grids) == 0 || grids[len(grids)-1].Group != subject.Group {
			grids = append(grids, grid{Group: subject.Group, Mazes: mazes})
		}
		row := gridRow{Subject: subject.Name, Cells: make([]gridCell, len(mazes))}
		var own counts
		for _, found := range c.counts[subject] {
			own.add(*found)
		}
		for i := range mazes {
			cell := &row.Cells[i]
			cell.Counts = *cmp.Or(c.counts[subject][mazes[i].Number], &counts{})
			cell.Counts[missing] = c.lacking(subject, &mazes[i])
			if own[missing] += cell.Counts[missing]; cell.Counts.total() > 0 {
				cell.Link = browser.Link(subject, mazes[i].Number)
			}
		}
		row.Usable = fmt.Sprintf("%d of %d", own[clean]+own[flagged], own.total())
		grids[len(grids)-1].Rows = append(grids[len(grids)-1].Rows, row)
		all.add(own)
	}
	return grids, all
}

// gridTable returns the grids' numbers, for export.
func gridTable(grids []grid) page.Table {
	table := page.Table{Header: []string{"group", "subject", "maze"}}
	for _, s := range states {
		table.Header = append(table.Header, cmp.Or(s.status, s.Words))
	}
	for _, g := range grids {
		for _, row := range g.Rows {
			for i, cell := range row.Cells {
				record := []string{g.Group, row.Subject, g.Mazes[i].Label()}
				for _, n := range cell.Counts {
					record = append(record, strconv.Itoa(n))
				}
				table.Rows = append(table.Rows, record)
			}
		}
	}
	return table
}
