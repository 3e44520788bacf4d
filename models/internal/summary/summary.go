// Package summary averages a measure of trials: overall, early and late, by trial,
// block, session, maze and goal, and around the moves of a goal. It averages within each
// subject first, so that all count equally.
package summary

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// Places says where each of one navigator's trials came on its maze: the k-th
// that was run takes the k-th lowest of their numbers. That is its own number
// unless the trials were run out of order, as when starts are counterbalanced.
// Where numbers come again in a later session, places count on from the lowest.
func Places(trials []data.Trial) []int {
	numbers := map[int][]int{}
	for _, trial := range trials {
		numbers[trial.Maze] = append(numbers[trial.Maze], trial.Number)
	}
	for _, own := range numbers {
		slices.Sort(own)
		if len(slices.Compact(slices.Clone(own))) < len(own) {
			for i := range own {
				own[i] = own[0] + i
			}
		}
	}
	places := make([]int, len(trials))
	for i, trial := range trials {
		places[i], numbers[trial.Maze] = numbers[trial.Maze][0], numbers[trial.Maze][1:]
	}
	return places
}

// Tally collects one measure.
type Tally struct {
	subsets Subsets
	// units numbers the subjects in the order they came, and sums holds theirs by that number.
	units map[string]int
	sums  map[subset][]sum

	scratch []subset
}

type subset struct {
	by    string
	level int
	goal  string
}

type sum struct{ total, count float64 }

// NewTally returns an empty tally.
func NewTally(subsets Subsets) *Tally {
	return &Tally{subsets: subsets, units: map[string]int{}, sums: map[subset][]sum{}}
}

// Add records the total of count observations that unit, a subject or an agent, made on the trial at one of Places.
func (t *Tally) Add(unit string, maze, place int, total float64, count int) {
	if count == 0 {
		return
	}
	index, known := t.units[unit]
	if !known {
		index = len(t.units)
		t.units[unit] = index
	}
	t.scratch = t.subsets.appendSubsets(t.scratch[:0], unit, run{maze, place})
	for _, s := range t.scratch {
		sums := t.sums[s]
		if missing := index + 1 - len(sums); missing > 0 {
			sums = append(sums, make([]sum, missing)...)
			t.sums[s] = sums
		}
		sums[index].total += total
		sums[index].count += float64(count)
	}
}

// means returns each unit's mean, NaN where it has no observation.
func (t *Tally) means(s subset) []float64 {
	means := slices.Repeat([]float64{math.NaN()}, len(t.units))
	for i, each := range t.sums[s] {
		means[i] = each.total / each.count
	}
	return means
}

// Rows fills a copy of template for each subset of trials that has observations.
func (t *Tally) Rows(template data.SummaryRow) []data.SummaryRow {
	var rows []data.SummaryRow
	for _, s := range slices.SortedFunc(maps.Keys(t.sums), func(a, b subset) int {
		return cmp.Or(cmp.Compare(a.by, b.by), a.level-b.level, natural.Compare(a.goal, b.goal))
	}) {
		row, across := template, stat.Summarise(t.means(s))
		row.By, row.Level, row.Goal = s.by, int32(s.level), s.goal
		if s.by == "block" {
			row.Span = int32(t.subsets.block)
		}
		row.N, row.Mean, row.SD, row.SE = int32(across.N), across.Mean, data.Nullable(across.SD), data.Nullable(across.SE)
		rows = append(rows, row)
	}
	return rows
}

// EarlyLate is the paired t test of each unit's early against its late trials.
func (t *Tally) EarlyLate() stat.TTest {
	return stat.PairedT(t.means(subset{by: "early"}), t.means(subset{by: "late"}))
}

// AroundMoves returns the paired t tests of the first trial after a goal moved
// less the last one before, and of the next few less that first. There may be no moves.
func (t *Tally) AroundMoves() (shock, relearning stat.TTest, moved bool) {
	first := t.means(subset{by: "move", level: 1})
	_, moved = t.sums[subset{by: "move", level: 1}]
	return stat.PairedT(first, t.means(subset{by: "move"})), stat.PairedT(t.means(subset{by: "relearning"}), first), moved
}

// EarlyLateByTrial is the two-sample t test of the means of the early trial
// numbers against those of the late ones. The thesis tests its agents so,
// since a test across agents could be made significant by simulating more.
func (t *Tally) EarlyLateByTrial() stat.TTest {
	half := map[int]string{}
	for key, own := range t.subsets.common {
		if _, ran := t.sums[subset{by: "maze", level: key.maze}]; !ran {
			continue
		}
		if other, seen := half[key.place]; seen && other != own {
			own = "mixed"
		}
		half[key.place] = own
	}
	means := map[string][]float64{}
	for _, trial := range slices.Sorted(maps.Keys(half)) {
		means[half[trial]] = append(means[half[trial]], stat.Mean(t.means(subset{by: "trial", level: trial})))
	}
	return stat.StudentT(means["early"], means["late"])
}
