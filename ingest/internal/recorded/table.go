package recorded

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/listing"
)

// table reads a long table of discretised paths, which has a row for each visit.
type table struct {
	source data.PathSource
	mazes  []data.Maze
	file   string
	// visit is called for each row. first marks the first row of its trial.
	visit    func(trial *tableTrial, row *text.Row, first bool) error
	warnings []string

	// The columns of the sheet being read, or -1.
	labels              [len(labelColumns)]int
	node, x, y, t, step int
	columns             []string
	numbers             *text.Numbers

	trials  map[listing.Assignment]*tableTrial
	current *tableTrial
	// spelt is the current trial's labels as they are written.
	spelt [len(labelColumns)][]byte
	// wavering is a line at which the condition changes within a trial, or 0.
	wavering int
}

// tableTrial is a trial of a table, as far as it has been read.
type tableTrial struct {
	listing.Assignment
	line int
	// t and step are those of its latest row, or NaN.
	t, step float64
}

var labelColumns = [...]string{"group", "subject", "maze", "trial", "session", "condition"}

// neededLabels counts those that every row must have.
const neededLabels = 4

func (p *table) read(dir string) error {
	p.file, p.trials = File(p.source), map[listing.Assignment]*tableTrial{}
	required := labelColumns[:neededLabels]
	if p.source.Group != "" {
		required = required[1:]
	}
	err := formats.ReadRecords(filepath.Join(dir, p.file), required, func(records *formats.Records) error {
		if err := p.findColumns(records); err != nil {
			return err
		}
		return records.Each(p.readRow)
	})
	if err == nil && len(p.trials) == 0 {
		return study.Problem(p.file, 0, "add a row for each visit, or remove its [[paths]] entry from study.toml", "holds no path")
	}
	if p.wavering > 0 {
		p.warnings = append(p.warnings, study.Problem(p.file, p.wavering, "give each trial one condition", "the condition changes within a trial, so the column is passed over").Error())
	}
	return study.InFile(p.file, err)
}

func (p *table) findColumns(records *formats.Records) error {
	find := func(name string) int { return slices.Index(records.Columns, name) }
	for i, name := range labelColumns {
		p.labels[i] = find(name)
	}
	p.node, p.x, p.y, p.t, p.step = find("node"), find("x"), find("y"), find("t"), find("step")
	p.columns, p.numbers, p.current = records.Columns, records.Numbers(p.t, p.x, p.y, p.labels[2], p.labels[3]), nil
	if p.node < 0 && min(p.x, p.y) < 0 {
		return study.Problem(p.file, records.HeaderLine, "add a column node, or the columns x and y", "the header does not say where the paths go")
	}
	warn := func(name, remedy string) {
		if find(name) >= 0 {
			p.warnings = append(p.warnings, study.Problem(p.file, records.HeaderLine, remedy, "the column %s is passed over", name).Error())
		}
	}
	for _, name := range []string{"goal", "reached_goal", "exclude", "order"} {
		warn(name, "to have it used, give it in the trial sheet, on rows that name this file")
	}
	if p.t < 0 {
		warn("time", "rename it t if it holds the seconds at which each node was entered")
	}
	return nil
}

func (p *table) refuse(row *text.Row, column int, cause, remedy string) error {
	return study.Problem(p.file, row.Line, remedy, "%s %s %s", p.columns[column], text.Quote(row.Text(column)), cause)
}

func (p *table) readRow(row *text.Row) error {
	before := p.current
	if err := p.findTrial(row); err != nil {
		return err
	}
	trial := p.current
	t, tErr := p.progress(row, p.t)
	step, stepErr := p.progress(row, p.step)
	switch first := trial.line == 0; {
	case tErr != nil || stepErr != nil:
		return errors.Join(tErr, stepErr)
	case first:
		trial.line, trial.t, trial.step = row.Line, t, step
		return p.visit(trial, row, true)
	case t < trial.t || step <= trial.step:
		return study.Problem(p.file, row.Line, "sort each trial's rows in the order of the visits, and give each trial its own number", "t or step goes back within %s", trial.Describe())
	case trial != before && !(t > trial.t || step > trial.step):
		return study.Problem(p.file, row.Line, "keep each trial's rows together, and give each trial its own number", "%s began at line %d, and comes again here", trial.Describe(), trial.line)
	case math.IsNaN(t) != math.IsNaN(trial.t):
		return study.Problem(p.file, row.Line, "give t on all of a trial's rows, or on none", "only some rows of %s have a time", trial.Describe())
	}
	trial.t, trial.step = t, step
	return p.visit(trial, row, false)
}

// progress reads a time or a step, which is NaN where there is none.
func (p *table) progress(row *text.Row, column int) (float64, error) {
	if column < 0 {
		return math.NaN(), nil
	}
	time, err := p.numbers.Time(row.Raw(column))
	if err != nil {
		return 0, p.refuse(row, column, err.Error(), "write a plain number")
	} else if !time.Date.IsZero() {
		return float64(time.Date.UnixMicro()) / 1e6, nil
	}
	return time.Value, nil
}

// findTrial makes the row's trial the current one. Most rows repeat the labels above them, and cost only a comparison.
func (p *table) findTrial(row *text.Row) error {
	same := p.current != nil
	for i, column := range p.labels {
		same = same && (column < 0 || bytes.Equal(row.Raw(column), p.spelt[i]))
	}
	if same {
		return nil
	}
	var names [len(labelColumns)]string
	for i, column := range p.labels {
		if column < 0 {
			continue
		}
		if names[i], p.spelt[i] = row.Text(column), append(p.spelt[i][:0], row.Raw(column)...); names[i] == "" && i < neededLabels {
			return p.refuse(row, column, "is empty", "fill it in on every row")
		}
	}
	if p.source.Group != "" && names[0] != "" && names[0] != p.source.Group {
		return p.refuse(row, p.labels[0], fmt.Sprintf("is not the group %q of its [[paths]] entry", p.source.Group), "remove group from that entry in study.toml")
	}
	key, known := listing.Assignment{Group: cmp.Or(names[0], p.source.Group), Subject: names[1], Session: study.SessionName(names[4])}, false
	if key.Maze, known = study.FindMaze(p.mazes, p.numbers, names[2]); !known {
		cause, remedy := study.NoSuchMaze(p.mazes, names[2])
		return p.refuse(row, p.labels[2], cause, remedy)
	}
	if key.Trial, known = study.WholeNumber(p.numbers, names[3]); !known {
		return p.refuse(row, p.labels[3], study.NotWhole, study.WriteWhole)
	}
	if p.trials[key] == nil {
		p.trials[key] = &tableTrial{Assignment: key}
		p.trials[key].MazeName, p.trials[key].Condition = study.NameOfMaze(p.mazes, key.Maze), study.ConditionName(names[5])
	}
	if p.current = p.trials[key]; p.wavering == 0 && names[5] != "" && p.current.Condition != study.ConditionName(names[5]) {
		p.wavering = row.Line
	}
	return nil
}
