package ingest

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// place returns the node that a row visits, or maze.None if the row leaves it empty.
func (p *pathTable) place(row *text.Row, layout *maze.Maze, finder *nodeFinder) (int, error) {
	if p.node >= 0 {
		name := row.Text(p.node)
		node := nodeNamed(layout.World, name)
		if node == maze.None && !text.IsMissing(name) {
			cause, remedy := noSuchNode(layout, name)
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
		cause, remedy := finder.noNodeAt()
		return node, problemIn(p.file, row.Line, remedy+"; a raw track needs a rig, not [[paths]]", "(%g, %g) %s", position[0], position[1], cause)
	}
	return node, nil
}

// claimPathTable lists a table's trials, and where each begins.
func (inv *inventory) claimPathTable(source *data.PathSource) error {
	finders := nodeFinders{}
	table, earlier := &pathTable{source: *source, mazes: inv.mazes}, len(inv.claims)
	table.visit = func(trial *tableTrial, row *text.Row, first bool) error {
		if !first {
			return nil
		}
		c := claim{Assignment: trial.Assignment, file: table.file, paths: source, madeIn: table.file, line: row.Line}
		if layout := inv.layout(c.Maze); layout != nil {
			// A fault in the node is reported when the path is read, unless its trial is excluded.
			if node, _ := table.place(row, layout, finders.of(layout.World)); node != maze.None {
				c.firstNode = layout.Names[node]
			}
		}
		inv.addIfMazeKnown(c)
		return nil
	}
	err := table.read(inv.dir)
	for i := earlier; table.wavering > 0 && i < len(inv.claims); i++ {
		inv.claims[i].Condition = ""
	}
	return err
}

// readPathTable gives each path of a table as samples, which a nodeFinder turns back into its nodes.
func readPathTable(dir string, entry Entry, mazes *maze.Set, emit func(Assignment, []data.Sample) error) (Log, error) {
	const batchSize = 4096
	listed := includedTrials(entry)
	var (
		current *tableTrial
		trial   Assignment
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
	finders := nodeFinders{}
	table := &pathTable{source: *entry.Paths, mazes: rows.Column(mazes.Mazes, func(m *maze.Maze) data.Maze { return *m.Written })}
	table.visit = func(found *tableTrial, row *text.Row, _ bool) error {
		if found != current || len(batch) == batchSize {
			if err := flush(); err != nil {
				return err
			}
			var included bool
			if trial, included = listed[found.key()]; included {
				current, layout = found, mazes.Maze(trial.Maze)
			} else {
				current, layout = found, nil
			}
		}
		if layout == nil {
			return nil
		}
		finder := finders.of(layout.World)
		node, err := table.place(row, layout, finder)
		if node == maze.None {
			batch = append(batch, data.Sample{T: found.t, X: math.NaN(), Y: math.NaN(), Confidence: math.NaN()})
		} else {
			batch, placed = append(batch, finder.sample(node, found.t)), true
		}
		return err
	}
	err := table.read(dir)
	if err == nil && !placed && len(listed) > 0 {
		err = problemIn(entry.File, 0, "fill in node, or x and y", "no row says where its path goes")
	} else if err == nil {
		err = flush()
	}
	return Log{Format: "table of paths", Warnings: table.warnings}, err
}
