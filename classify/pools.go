package classify

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// The sizes of a pool of followed trials, in agents' paths of each model.
const (
	// wantedFollowers is enough for a covariance, and few enough to stay within one stage of learning.
	wantedFollowers = 20
	// With fewer measurable paths than fewestFollowers, whitening makes all the paths about equally far apart.
	fewestFollowers = 5
)

// followedTrial is a subject's path, and those of the agents that were given its trial.
type followedTrial struct {
	paths []*data.MeasureRow
	// place counts the subject's earlier paths on the maze.
	place int
}

// followedPools gathers the trials that share a maze, a start and a goal, and
// cuts them, by their place in their subjects' histories, into stages of
// learning. Each stage is the shortest that has wantedFollowers for each model.
func followedPools(table []*data.MeasureRow, models int) (pools [][]*data.MeasureRow) {
	type key struct {
		subject, session string
		maze, trial      int32
	}
	var trials []*followedTrial
	byKey, places := map[key]*followedTrial{}, map[key]int{}
	for _, row := range table {
		if row.Source == data.SubjectSource {
			trial := &followedTrial{[]*data.MeasureRow{row}, places[key{subject: row.Subject, maze: row.Maze}]}
			places[key{subject: row.Subject, maze: row.Maze}]++
			trials, byKey[key{row.Subject, row.Session, row.Maze, row.Trial}] = append(trials, trial), trial
		}
	}
	for _, row := range table {
		if trial := byKey[key{row.Follows, row.Session, row.Maze, row.Trial}]; trial != nil && row.Source != data.SubjectSource {
			trial.paths = append(trial.paths, row)
		}
	}
	slices.SortStableFunc(trials, func(a, b *followedTrial) int { return cmp.Compare(a.place, b.place) })
	for _, route := range rows.GroupBy(trials, func(t *followedTrial) [3]any { return [3]any{t.paths[0].Maze, t.paths[0].Start, t.paths[0].Goal} }) {
		pools = append(pools, stages(route, wantedFollowers*models)...)
	}
	return pools
}

// stages never parts trials of the same place, and joins a short last stage to the one before.
func stages(route []*followedTrial, wanted int) (pools [][]*data.MeasureRow) {
	var pool []*data.MeasureRow
	agents := 0
	for i, trial := range route {
		pool, agents = append(pool, trial.paths...), agents+len(trial.paths)-1
		if agents >= wanted && (i+1 == len(route) || route[i+1].place != trial.place) {
			pools, pool, agents = append(pools, pool), nil, 0
		}
	}
	if len(pools) == 0 {
		return [][]*data.MeasureRow{pool}
	}
	pools[len(pools)-1] = append(pools[len(pools)-1], pool...)
	return pools
}
