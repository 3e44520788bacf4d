package recorded

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// place returns the node that a row visits, or maze.None if the row leaves it empty.
func (p *table) place(row *text.Row, layout *maze.Maze, finder *Finder) (int, error) {
	if p.node >= 0 {
		name := row.Text(p.node)
		node := study.NodeNamed(layout.World, name)
		if node == maze.None && !text.IsMissing(name) {
			cause, remedy := study.NoSuchNode(layout, name)
			return node, p.refuse(row, p.node, cause, remedy)
		} else if node != maze.None || min(p.x, p.y) < 0 {
			return node, nil
		}
	}
	var position [2]float64
	for i, column := range [2]int{p.x, p.y} {
		var err error
		if position[i], err = p.numbers.Number(row.Raw(column)); err != nil {
			return maze.None, p.refuse(row, column, err.Error(), "write a plain number")
		} else if math.IsNaN(position[i]) {
			return maze.None, nil
		}
	}
	node := finder.nodeAt(position[0], position[1])
	if node == maze.None {
		cause, remedy := finder.NoNodeAt()
		return node, study.Problem(p.file, row.Line, remedy+"; a raw track needs a rig, not [[paths]]", "(%g, %g) %s", position[0], position[1], cause)
	}
	return node, nil
}

func listTable(dir string, source data.PathSource, mazes []data.Maze, layoutOf func(int) *maze.Maze) (trials []Listed, err error) {
	finders, t := Finders{}, &table{source: source, mazes: mazes}
	t.visit = func(trial *tableTrial, row *text.Row, first bool) error {
		if !first {
			return nil
		}
		listed := Listed{Assignment: trial.Assignment, Line: row.Line}
		if layout := layoutOf(trial.Maze); layout != nil {
			// A fault in the node is reported when the path is read, unless its trial is excluded.
			if node, _ := t.place(row, layout, finders.Of(layout.World)); node != maze.None {
				listed.FirstNode = layout.Names[node]
			}
		}
		trials = append(trials, listed)
		return nil
	}
	err = t.read(dir)
	for i := 0; t.wavering > 0 && i < len(trials); i++ {
		trials[i].Condition = ""
	}
	return trials, err
}

func readTable(dir string, source data.PathSource, listed map[listing.Assignment]listing.Assignment, mazes *maze.Set, emit func(listing.Assignment, []data.Sample) error) (formats.Log, error) {
	const batchSize = 4096
	var (
		current *tableTrial
		trial   listing.Assignment
		layout  *maze.Maze
		batch   []data.Sample
		placed  bool
	)
	flush := func() error {
		full := batch
		if batch = batch[:0]; len(full) == 0 {
			return nil
		}
		return emit(trial, full)
	}
	finders := Finders{}
	t := &table{source: source, mazes: rows.Column(mazes.Mazes, func(m *maze.Maze) data.Maze { return *m.Written })}
	t.visit = func(found *tableTrial, row *text.Row, _ bool) error {
		if found != current || len(batch) == batchSize {
			if err := flush(); err != nil {
				return err
			}
			var included bool
			if trial, included = listed[found.Key()]; included {
				current, layout = found, mazes.Maze(trial.Maze)
			} else {
				current, layout = found, nil
			}
		}
		if layout == nil {
			return nil
		}
		finder := finders.Of(layout.World)
		node, err := t.place(row, layout, finder)
		if node == maze.None {
			batch = append(batch, data.Sample{T: found.t, X: math.NaN(), Y: math.NaN(), Confidence: math.NaN()})
		} else {
			batch, placed = append(batch, finder.sample(node, found.t)), true
		}
		return err
	}
	err := t.read(dir)
	if err == nil && !placed && len(listed) > 0 {
		err = study.Problem(t.file, 0, "fill in node, or x and y", "no row says where its path goes")
	} else if err == nil {
		err = flush()
	}
	return formats.Log{Format: "table of paths", Warnings: t.warnings}, err
}
