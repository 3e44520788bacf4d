package summary

import (
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// run is one of a navigator's trials, at one of Places.
type run struct{ maze, place int }

// Subsets says which subsets each of a group's trials counts in: early or late, and all the others.
type Subsets struct {
	// common holds "early" or "late" for all subjects, except on the mazes of ownSplit.
	common   map[run]string
	ownSplit map[int]bool
	// own holds, by subject, the subsets that depend on the subject's history.
	// An agent that stands in for nobody in particular takes those of the fullest.
	own     map[string]map[run][]subset
	fullest string
	// block is the number of trials to a block, and lowest the first of the first.
	block, lowest int
}

// NewSubsets splits each maze's trials, by number, into a first and a last half;
// the middle one of an odd count is in neither. A maze's trials are those that
// have a start or were run, up to the highest number that any subject ran. But if the
// maze lists no starts and some subject stopped short of the last half, each one's own trials are split.
// Where a goal moves, each new goal is a new problem, and the trials with it are split.
func NewSubsets(mazes []data.Maze, subjects []data.Subject) Subsets {
	u := Subsets{common: map[run]string{}, ownSplit: map[int]bool{}, own: map[string]map[run][]subset{}}
	// ran holds each subject's trial numbers by maze.
	ran, numbers, most := map[int]map[string][]int{}, map[int]bool{}, 0
	for _, subject := range subjects {
		if u.own[subject.Name] = map[run][]subset{}; len(subject.Trials) > most {
			u.fullest, most = subject.Name, len(subject.Trials)
		}
		u.addSessions(subject)
		for i, place := range Places(subject.Trials) {
			trial := subject.Trials[i]
			if ran[trial.Maze] == nil {
				ran[trial.Maze] = map[string][]int{}
			}
			ran[trial.Maze][subject.Name], numbers[place] = append(ran[trial.Maze][subject.Name], place), true
		}
	}
	if len(numbers) == 0 {
		return u
	}
	sorted := slices.Sorted(maps.Keys(numbers))
	u.block, u.lowest = stat.BlockSize(sorted), sorted[0]
	if len(subjects) == 1 && len(ran) == 1 && len(sorted) > 20 {
		u.block = max(u.block, 5) // There is nothing else to average over.
	}
	// Whoever fits or describes the trials reports a bad maze.
	if set, err := maze.New(mazes); err == nil && u.addGoals(set, subjects) {
		return u
	}
	for number, bySubject := range ran {
		written, _ := rows.First(mazes, func(m data.Maze) bool { return m.Number == number })
		starts := rows.Where(slices.Collect(maps.Keys(written.Starts)), func(trial int) bool { return trial <= sorted[len(sorted)-1] })
		u.split(number, starts, bySubject)
	}
	return u
}

// addSessions counts a subject's sessions from 1, if it has several: their names and dates are its own.
func (u Subsets) addSessions(subject data.Subject) {
	counted := map[string]int{}
	for _, trial := range subject.Trials {
		if trial.Session != "" && counted[trial.Session] == 0 {
			counted[trial.Session] = len(counted) + 1
		}
	}
	for i, place := range Places(subject.Trials) {
		if trial := subject.Trials[i]; len(counted) > 1 && trial.Session != "" {
			u.add(subject.Name, run{trial.Maze, place}, subset{by: "session", level: counted[trial.Session]})
		}
	}
}

func (u Subsets) split(number int, starts []int, bySubject map[string][]int) {
	trials, firstStop := starts, math.MaxInt
	for _, own := range bySubject {
		trials, firstStop = append(trials, own...), min(firstStop, slices.Max(own))
	}
	common := halve(trials)
	for place, half := range common {
		u.common[run{number, place}] = half
	}
	if len(starts) > 0 || common[firstStop] == "late" {
		return
	}
	for name, own := range bySubject {
		for place, half := range halve(own) {
			u.add(name, run{number, place}, subset{by: half})
		}
	}
	u.ownSplit[number] = true
}

func halve(trials []int) map[int]string {
	trials, halves := slices.Compact(slices.Sorted(slices.Values(trials))), map[int]string{}
	for i := range len(trials) / 2 {
		halves[trials[i]], halves[trials[len(trials)-1-i]] = "early", "late"
	}
	return halves
}

func (u Subsets) add(subject string, r run, s subset) {
	u.own[subject][r] = append(u.own[subject][r], s)
}

func (u Subsets) appendSubsets(subsets []subset, unit string, r run) []subset {
	subsets = append(subsets, subset{by: "all"}, subset{by: "trial", level: r.place}, subset{by: "maze", level: r.maze})
	if half := u.common[r]; half != "" && !u.ownSplit[r.maze] {
		subsets = append(subsets, subset{by: half})
	}
	if u.block > 1 {
		subsets = append(subsets, subset{by: "block", level: stat.BlockStart(r.place, u.lowest, u.block)})
	}
	own, known := u.own[unit]
	if !known {
		own = u.own[u.fullest]
	}
	return append(subsets, own[r]...)
}
