package browser

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/rows"
)

// agentsShown is how many agents of each model the browser draws: the first, not a selection.
const agentsShown = 5

type trial struct {
	Maze     int32    `json:"maze"`
	Number   int32    `json:"number"`
	Status   string   `json:"status"`
	Reason   string   `json:"reason,omitempty"`
	File     string   `json:"file,omitempty"`
	Reached  *bool    `json:"reached,omitempty"`
	Steps    *int32   `json:"steps,omitempty"`
	Shortest *int32   `json:"shortest,omitempty"`
	Duration *float64 `json:"duration,omitempty"`
	Lost     *float64 `json:"lost,omitempty"`
	OffTile  *float64 `json:"offTile,omitempty"`
	// Path is x, y, x, y, ... Track is too, in fiftieths of a cell, each point as the change from the last.
	Path  []int32 `json:"path,omitempty"`
	Track []int32 `json:"track,omitempty"`
}

// eachRow visits the rows of a table one by one.
func eachRow[R data.Row](tables store.Source, visit func(*R)) error {
	return store.Each(tables, func(batch []R) error {
		for i := range batch {
			visit(&batch[i])
		}
		return nil
	})
}

// readTrials returns a subject's trials, by maze and number.
func readTrials(tables store.Source, subject Subject) ([]*trial, error) {
	trials := map[[2]int32]*trial{}
	// The tables may hold other subjects, whose rows go to a trial that is thrown away.
	find := func(group, name string, maze, number int32) *trial {
		if (Subject{group, name}) != subject {
			return &trial{}
		}
		key := [2]int32{maze, number}
		if trials[key] == nil {
			trials[key] = &trial{Maze: maze, Number: number}
		}
		return trials[key]
	}
	err := errors.Join(
		eachRow(tables, func(row *data.QualityRow) {
			t := find(row.Group, row.Subject, row.Maze, row.Trial)
			t.Status, t.Reason, t.File = row.Status, row.Reason, row.File
			t.Duration, t.Lost, t.OffTile = row.Duration, row.LostShare, row.OffTileShare
		}),
		eachRow(tables, func(row *data.TrialRow) {
			t := find(row.Group, row.Subject, row.Maze, row.Trial)
			t.Reached, t.Steps, t.Shortest = row.ReachedGoal, row.Steps, row.OptimalSteps
		}),
		eachRow(tables, func(row *data.PathRow) {
			t := find(row.Group, row.Subject, row.Maze, row.Trial)
			t.Path = append(t.Path, row.X, row.Y)
		}),
		eachRow(tables, func(row *data.TrackRow) {
			find(row.Group, row.Subject, row.Maze, row.Trial).Track = packTrack(row.X, row.Y)
		}),
	)
	return slices.SortedFunc(maps.Values(trials), func(a, b *trial) int {
		return cmp.Or(cmp.Compare(a.Maze, b.Maze), cmp.Compare(a.Number, b.Number))
	}), err
}

func packTrack(xs, ys []float32) []int32 {
	const perCell, farthest = 50, 1e6
	round := func(cells float32) int32 {
		return int32(math.Round(perCell * max(-farthest, min(float64(cells), farthest))))
	}
	var packed []int32
	var lastX, lastY int32
	for i := range min(len(xs), len(ys)) {
		if x, y := round(xs[i]), round(ys[i]); i == 0 || x != lastX || y != lastY {
			packed, lastX, lastY = append(packed, x-lastX, y-lastY), x, y
		}
	}
	return packed
}

// onePart is a store.Source of a single file.
type onePart string

func (p onePart) Parts(string) ([]string, error) { return []string{string(p)}, nil }

var errEnough = errors.New("the rest of the part holds later agents")

// firstAgents returns the paths of the agents that are shown. Each part lists
// its agents in order, so most of it need not be read.
func firstAgents(tables store.Source) ([]data.AgentPathRow, error) {
	parts, err := tables.Parts(data.AgentPathRow{}.Table())
	if err != nil {
		return nil, err
	}
	var first []data.AgentPathRow
	for _, part := range parts {
		err := store.Each(onePart(part), func(batch []data.AgentPathRow) error {
			shown := rows.Where(batch, func(row data.AgentPathRow) bool { return row.Agent <= agentsShown })
			if first = append(first, shown...); len(batch) > 0 && batch[len(batch)-1].Agent > agentsShown {
				return errEnough
			}
			return nil
		})
		if err != nil && !errors.Is(err, errEnough) {
			return nil, err
		}
	}
	return first, nil
}

// readAgents returns the first agents of each model, with the models in the order they are stored.
func readAgents(tables store.Source, subject Subject) ([]*model, error) {
	agents, err := firstAgents(tables)
	agents = rows.Where(agents, func(row data.AgentPathRow) bool { return Subject{row.Group, row.Subject} == subject })
	var models []*model
	for _, paths := range rows.GroupBy(agents, func(row data.AgentPathRow) string { return row.Model }) {
		m := newModel(paths[0].Model)
		for _, row := range paths {
			var flat []int32
			for _, cell := range row.Path() {
				flat = append(flat, int32(cell.X), int32(cell.Y))
			}
			key := fmt.Sprint(row.Maze, row.Trial)
			m.Paths[key] = append(m.Paths[key], flat)
		}
		models = append(models, m)
	}
	return models, err
}
