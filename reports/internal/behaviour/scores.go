package behaviour

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// scores averages one group's numbers for each source. It averages within each
// unit, usually a subject, first, so that n is the number of units.
type scores struct {
	sums          map[scoreKey]weightedSum
	units         []string
	named         map[string]bool
	mazes, trials map[int32]bool
	// sessions holds the latest session of each trial, and pooled says that some trial came in several.
	sessions map[scoreKey]string
	pooled   bool
}

// scoreKey holds everyRun as the maze or trial of a sum over all of them.
type scoreKey struct {
	source, unit string
	maze, trial  int32
}

const everyRun = -1

type weightedSum struct{ sum, weight float64 }

// groupScores holds scores by group.
type groupScores map[string]*scores

// of returns a group's scores, which may be empty.
func (g groupScores) of(group string) *scores {
	if g[group] == nil {
		g[group] = &scores{sums: map[scoreKey]weightedSum{}, named: map[string]bool{}, mazes: map[int32]bool{}, trials: map[int32]bool{}, sessions: map[scoreKey]string{}}
	}
	return g[group]
}

func (s *scores) add(key scoreKey, value, weight float64) {
	if at, known := slices.BinarySearchFunc(s.units, key.unit, natural.Compare); !known {
		s.units = slices.Insert(s.units, at, key.unit)
	}
	s.named[key.source], s.mazes[key.maze], s.trials[key.trial] = true, true, true
	for _, over := range [][2]int32{{everyRun, everyRun}, {key.maze, everyRun}, {everyRun, key.trial}} {
		key.maze, key.trial = over[0], over[1]
		s.sums[key] = weightedSum{s.sums[key].sum + weight*value, s.sums[key].weight + weight}
	}
}

// addIn is add for a trial that may have a session.
func (s *scores) addIn(session string, key scoreKey, value, weight float64) {
	if s.add(key, value, weight); session != "" {
		other, seen := s.sessions[key]
		s.sessions[key], s.pooled = session, s.pooled || seen && other != session
	}
}

// pooling qualifies a label that goes by trial number, which the learning page instead counts on through sessions.
func (s *scores) pooling() string {
	if s.pooled {
		return ", sessions pooled"
	}
	return ""
}

func (s *scores) empty() bool { return len(s.units) == 0 }

func (s *scores) sources() []string { return slices.SortedFunc(maps.Keys(s.named), compareSources) }

// byUnit returns each unit's mean on a maze or on some trials, NaN where it has none.
func (s *scores) byUnit(source string, maze int32, trials ...int32) []float64 {
	means := make([]float64, len(s.units))
	for i, unit := range s.units {
		var total weightedSum
		for _, trial := range trials {
			part := s.sums[scoreKey{source, unit, maze, trial}]
			total = weightedSum{total.sum + part.sum, total.weight + part.weight}
		}
		means[i] = total.sum / total.weight
	}
	return means
}

func (s *scores) overall(source string) []float64 { return s.byUnit(source, everyRun, everyRun) }

// halves returns the earlier and the later trial numbers. A long series ends
// where half the units have stopped, so that most have trials in both halves.
func (s *scores) halves() (early, late []int32) {
	trials := slices.Sorted(maps.Keys(s.trials))
	for long := stat.BlockSize(trials) > 1; long && len(trials) > 2; trials = trials[:len(trials)-1] {
		if 2*stat.Summarise(s.byUnit(s.sources()[0], everyRun, trials[len(trials)-1])).N >= len(s.units) {
			break
		}
	}
	return trials[:len(trials)/2], trials[len(trials)/2:]
}

func (s *scores) byTrial(source string, trials []int32) (means []float64) {
	for _, trial := range trials {
		means = append(means, stat.Mean(s.byUnit(source, everyRun, trial)))
	}
	return means
}

func (s *scores) byMaze(source string, mazes []int32) (means []float64) {
	for _, maze := range mazes {
		means = append(means, stat.Mean(s.byUnit(source, maze, everyRun)))
	}
	return means
}

// pathsOf counts what was added for a source.
func (s *scores) pathsOf(source string) (paths int) {
	for _, unit := range s.units {
		paths += int(s.sums[scoreKey{source, unit, everyRun, everyRun}].weight)
	}
	return paths
}

// results gives each source's mean over subjects, under the key prefix.SOURCE.
// The label holds %s for the source's name.
func (s *scores) results(prefix, label string) (results []page.Result) {
	for _, source := range s.sources() {
		summary := stat.Summarise(s.overall(source))
		detail := fmt.Sprintf("%s; %s", page.Count(summary.N, "subject"), page.Count(s.pathsOf(source), "path"))
		if summary.N > 1 {
			detail = fmt.Sprintf("95 %% interval %s to %s; %s", page.Number(summary.Low), page.Number(summary.High), detail)
		}
		results = append(results, page.Measured(prefix+"."+source, fmt.Sprintf(label, sourceName(source)), summary.Mean, detail))
	}
	return results
}

func sourceName(source string) string {
	if source == data.SubjectSource {
		return "Subjects"
	}
	return page.ModelName(source)
}

func trialSpan(trials []int32) string {
	if len(trials) == 1 {
		return "trial " + strconv.Itoa(int(trials[0]))
	}
	return fmt.Sprintf("trials %d-%d", trials[0], trials[len(trials)-1])
}
