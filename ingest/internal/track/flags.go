package track

import (
	"slices"

	"github.com/predmap/predmap/internal/maze"
)

// Flag is a repair made to a trial, or an oddity kept as recorded.
type Flag int

// The flags, in the order they are listed.
const (
	NoPath Flag = iota
	OneCell
	OffStart
	NoStartCell
	MissingTile
	CrossesGoal
	FailedOnGoal
	ReachedElsewhere
	Jump
	LongGap
	LostSamples
	Outliers
	OffTiles
	Leaned
	BriefVisit
	Diagonal
	SkippedCell
	GoalInferred
	ShortGoalWait
	TimeLimit
	EndsByGoal
	EndsEarly
)

var flagTexts = [...]struct{ name, meaning string }{
	NoPath:           {"no_path", "no path was recorded"},
	OneCell:          {"one_cell", "the path has a single cell"},
	OffStart:         {"off_start", "it begins off its start cell"},
	NoStartCell:      {"no_start_cell", "the maze marks no start for this trial"},
	MissingTile:      {"missing_tile", "the recorded path includes a missing tile"},
	CrossesGoal:      {"crosses_goal", "it crosses the goal before it ends"},
	FailedOnGoal:     {"failed_on_goal", "it ends on the goal but counts as failed"},
	ReachedElsewhere: {"reached_elsewhere", "it counts as reached but ends elsewhere"},
	Jump:             {"jump", "a jump was too long to bridge and scores no choice"},
	LongGap:          {"long_gap", "tracking was lost for longer than max_gap"},
	LostSamples:      {"lost_samples", "missing or low-confidence samples were passed over"},
	Outliers:         {"outliers", "impossibly fast samples were rejected"},
	OffTiles:         {"off_tiles", "most samples lie off the open tiles: check the rig's corners"},
	Leaned:           {"leaned", "leaning over a missing tile or the edge was not counted as a step"},
	BriefVisit:       {"brief_visit", "a there-and-back shorter than min_dwell was not counted"},
	Diagonal:         {"diagonal", "a diagonal move was resolved through an open tile"},
	SkippedCell:      {"skipped_cell", "skipped cells were filled in through open tiles"},
	GoalInferred:     {"goal_inferred", "the goal is among the filled-in cells"},
	ShortGoalWait:    {"short_goal_wait", "the log ends on the goal before goal_wait is over"},
	TimeLimit:        {"time_limit", "it was cut at the time limit"},
	EndsByGoal:       {"ends_by_goal", "the log ends just short of the goal: if that was an arrival, record it as reached_goal"},
	EndsEarly:        {"ends_early", "the log ends without an arrival, before the trial's end or time limit"},
}

// Flags is a set of flags.
type Flags uint32

// Add puts a flag in the set.
func (f *Flags) Add(flag Flag) { *f |= 1 << flag }

func (f *Flags) remove(flag Flag) { *f &^= 1 << flag }

// Texts returns the name and the meaning of each flag in the set.
func (f Flags) Texts() (names, meanings []string) {
	for flag, text := range flagTexts {
		if f&(1<<flag) != 0 {
			names, meanings = append(names, text.name), append(meanings, text.meaning)
		}
	}
	return names, meanings
}

// Oddities returns the flags that can be read off a finished trial and its outcome, which may be unknown.
func Oddities(trial maze.Trial, reached *bool, task maze.Task) Flags {
	var flags Flags
	path, layout := trial.Path, trial.Layout
	if len(path) == 0 {
		flags.Add(NoPath)
		return flags
	}
	start, hasStart := layout.Starts[trial.Number]
	endsOnGoal, arrival := int(path[len(path)-1]) == trial.Goal, trial.Arrival()
	for flag, holds := range [...]bool{
		OneCell:          len(path) == 1,
		OffStart:         hasStart && int(path[0]) != start,
		NoStartCell:      !hasStart && len(layout.Starts) > 0,
		MissingTile:      slices.ContainsFunc(path, func(node int32) bool { return !layout.Present[node] }),
		CrossesGoal:      !task.WholeLog && arrival != maze.None && arrival < len(path)-1,
		FailedOnGoal:     reached != nil && !*reached && endsOnGoal,
		ReachedElsewhere: reached != nil && *reached && !endsOnGoal && (!task.WholeLog || arrival == maze.None),
	} {
		if holds {
			flags.Add(Flag(flag))
		}
	}
	for i := 1; i < len(path); i++ {
		// A recorded step onto a missing tile has its own flag.
		from, to := int(path[i-1]), int(path[i])
		if layout.Move(from, to) == maze.None && (layout.Present[to] || layout.Open.Move(from, to) == maze.None) {
			flags.Add(Jump)
		}
	}
	return flags
}
