package estimate

import (
	"math"

	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

// A hybrid can take hundreds of evaluations of a large group to gain its last log unit, where chance alone moves
// held-out scores by tens. So only the climb to the highest peak is taken to its very end.
var (
	scoutLimits     = climb.Limits{Tolerance: 1e-3, Hopeless: 0.003, Crawl: 0.05}
	polishLimits    = climb.Limits{Tolerance: 1e-3, Hopeless: 0.003, Crawl: 0.1}
	largeFoldLimits = climb.Limits{Tolerance: 1e-4, Hopeless: 0.03, Crawl: 0.1}
)

// scouts picks the subjects to search on, or none if the group is not large.
// Steps of the golden ratio spread them evenly, but out of step with any order in the subjects' names.
func scouts(subjects, choices int) (chosen []int) {
	share := scope.SearchShare(subjects, choices)
	for i := 0; i < subjects && share < 1; i++ {
		if math.Mod(float64(i)*math.Phi, 1) < share {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// scoutAndPolish finds the peaks of the scouts, and climbs from each of those on all the subjects.
func (l Likelihood) scoutAndPolish(starts []end) []end {
	few := Likelihood{Box: l.Box, Warps: l.Warps, Subjects: len(l.Scouts), Add: func(p *climb.Point, scout int, scored history.Selection) {
		l.Add(p, l.Scouts[scout], scored)
	}}
	all := history.Everything()
	ends := l.climb(few.climb(starts, scoutLimits, all), polishLimits, all)
	ends[0] = l.climb(ends[:1], fitLimits, all)[0]
	return ends
}
