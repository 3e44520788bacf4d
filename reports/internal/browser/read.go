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
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// agentsShown is how many agents of each model the browser draws: the first, not a selection.
// Of those that follow a subject, it draws each subject's first.
const agentsShown = 5

type trial struct {
	Maze      int32    `json:"maze"`
	Number    int32    `json:"number"`
	Session   string   `json:"session,omitempty"`
	Condition string   `json:"condition,omitempty"`
	Status    string   `json:"status"`
	Reason    string   `json:"reason,omitempty"`
	File      string   `json:"file,omitempty"`
	Reached   *bool    `json:"reached,omitempty"`
	Steps     *int32   `json:"steps,omitempty"`
	Shortest  *int32   `json:"shortest,omitempty"`
	Duration  *float64 `json:"duration,omitempty"`
	Lost      *float64 `json:"lost,omitempty"`
	OffTile   *float64 `json:"offTile,omitempty"`
	Goal      string   `json:"goal,omitempty"`
	Path      path     `json:"path,omitempty"`
	// Track is x, y, x, y, ... times TrackScale, each point as the change from the last.
	Track      []int64 `json:"track,omitempty"`
	TrackScale float64 `json:"trackScale,omitempty"`
}

// path is x, y, x, y, ... on a grid, and the nodes' names on a graph.
type path []any

// eachRow visits the rows of a table one by one.
func eachRow[R data.Row](tables store.Source, visit func(*R)) error {
	return store.Each(tables, func(batch []R) error {
		for i := range batch {
			visit(&batch[i])
		}
		return nil
	})
}

// readTrials returns a subject's trials, by maze, session and number.
func readTrials(tables store.Source, subject Subject) ([]*trial, error) {
	type trialKey struct {
		session      string
		maze, number int32
	}
	trials, sessions := map[trialKey]*trial{}, map[string]int32{}
	// The tables may hold other subjects, whose rows go to a trial that is thrown away.
	find := func(group, name, session string, maze, number int32) *trial {
		if (Subject{group, name}) != subject {
			return &trial{}
		}
		key := trialKey{session, maze, number}
		if trials[key] == nil {
			trials[key] = &trial{Maze: maze, Number: number, Session: session}
		}
		return trials[key]
	}
	err := errors.Join(
		eachRow(tables, func(row *data.QualityRow) {
			t := find(row.Group, row.Subject, row.Session, row.Maze, row.Trial)
			t.Status, t.Reason, t.File = row.Status, row.Reason, row.File
			t.Duration, t.Lost, t.OffTile = row.Duration, row.LostShare, row.OffTileShare
		}),
		eachRow(tables, func(row *data.TrialRow) {
			t := find(row.Group, row.Subject, row.Session, row.Maze, row.Trial)
			t.Reached, t.Steps, t.Shortest, t.Goal = row.ReachedGoal, row.Steps, row.OptimalSteps, row.Goal
			if t.Condition = row.Condition; (Subject{row.Group, row.Subject}) == subject {
				sessions[row.Session] = row.Order
			}
		}),
		eachRow(tables, func(row *data.PathRow) {
			t := find(row.Group, row.Subject, row.Session, row.Maze, row.Trial)
			if row.X > 0 {
				t.Path = append(t.Path, row.X, row.Y)
			} else {
				t.Path = append(t.Path, row.Node)
			}
		}),
		eachRow(tables, func(row *data.TrackRow) {
			t := find(row.Group, row.Subject, row.Session, row.Maze, row.Trial)
			t.Track, t.TrackScale = packTrack(row.X, row.Y)
		}),
	)
	return slices.SortedFunc(maps.Values(trials), func(a, b *trial) int {
		return cmp.Or(cmp.Compare(a.Maze, b.Maze), cmp.Compare(sessions[a.Session], sessions[b.Session]), natural.Compare(a.Session, b.Session), cmp.Compare(a.Number, b.Number))
	}), err
}

// packTrack rounds to fiftieths, or finer for a track that spans few of its units, as one in metres does.
func packTrack(xs, ys []float32) (packed []int64, scale float64) {
	const farthest, fewestLevels, finest = 1e8, 200, 5e6
	n := min(len(xs), len(ys))
	if n == 0 {
		return nil, 0
	}
	span := float64(max(slices.Max(xs)-slices.Min(xs), slices.Max(ys)-slices.Min(ys)))
	for scale = 50; span*scale < fewestLevels && scale < finest; {
		scale *= 10
	}
	round := func(coordinate float32) int64 {
		return int64(math.Round(scale * max(-farthest, min(float64(coordinate), farthest))))
	}
	var lastX, lastY int64
	for i := range n {
		if x, y := round(xs[i]), round(ys[i]); i == 0 || x != lastX || y != lastY {
			packed, lastX, lastY = append(packed, x-lastX, y-lastY), x, y
		}
	}
	return packed, scale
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
		followers := map[[2]string]int32{}
		err := store.Each(onePart(part), func(batch []data.AgentPathRow) error {
			for _, row := range batch {
				key := [2]string{row.Model, row.Follows}
				if followers[key] = cmp.Or(followers[key], row.Agent); row.Follows == "" && row.Agent <= agentsShown || row.Agent == followers[key] {
					first = append(first, row)
				}
			}
			if last := len(batch) - 1; last >= 0 && batch[last].Follows == "" && batch[last].Agent > agentsShown {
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
			flat := rows.Column(row.Nodes, func(name string) any { return name })
			for i := range row.X {
				flat = append(flat, row.X[i], row.Y[i])
			}
			key := fmt.Sprint(row.Maze, row.Trial)
			if own := cmp.Or(row.Subject, row.Follows); own != "" {
				key += "\n" + own + "\n" + row.Session
			}
			m.Paths[key] = append(m.Paths[key], flat)
		}
		models = append(models, m)
	}
	return models, err
}
