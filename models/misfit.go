package models

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
)

// mapMisfit replays one group's subjects under a fit, and says how well it predicts the choices at each node of each maze.
func mapMisfit(mazes []data.Maze, subjects []data.Subject, fit data.FitRow) ([]data.MisfitRow, error) {
	s, err := newSample(mazes, subjects)
	if err != nil {
		return nil, err
	}
	model, parameters, err := fitted(fit, s.task)
	if err != nil {
		return nil, err
	}
	type place struct{ maze, node int32 }
	sums := map[place]*data.MisfitRow{}
	for _, h := range s.histories {
		navigator := choice.NewNavigator(model, parameters)
		for i := range h.Trials {
			navigator.Replay(&h.Trials[i], func(d choice.Decision) {
				at, open := place{int32(h.Trials[i].Maze), d.Step.From}, d.Step.Exits.Count()
				if open < 2 {
					return
				}
				if sums[at] == nil {
					sums[at] = &data.MisfitRow{Group: fit.Group, Model: fit.Model, Maze: at.maze, Node: d.Step.Maze.Names[at.node]}
				}
				row := sums[at]
				row.Choices, row.LogLik, row.Chance = row.Choices+1, row.LogLik+d.LogLik, row.Chance-math.Log(float64(open))
			})
		}
	}
	var table []data.MisfitRow
	for _, at := range slices.SortedFunc(maps.Keys(sums), func(a, b place) int { return int(cmp.Or(a.maze-b.maze, a.node-b.node)) }) {
		sums[at].Explained = 1 - sums[at].LogLik/sums[at].Chance
		table = append(table, *sums[at])
	}
	return table, nil
}
