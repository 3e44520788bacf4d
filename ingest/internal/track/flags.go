package track

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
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
	Guessed
	LeftOut
	Sudden
	Leap
	FarLeap
	LeapOntoGoal
	StartsOnGoal
	ThroughWalls
	MostlyUnseen
	LateEntry
	Miscalibrated
)

// harmless are the flags that leave no doubt about the path.
const harmless Flags = 1<<NoStartCell | 1<<LostSamples | 1<<Outliers | 1<<Leaned | 1<<BriefVisit | 1<<Diagonal | 1<<SkippedCell | 1<<TimeLimit

// remedies holds the flags that make a path probably wrong, and what may mend each.
var remedies = map[Flag]string{
	FarLeap:      "if the log runs on before or after the trial, give start and end in the trial sheet; if the subject can be that fast, raise max_speed",
	LeapOntoGoal: "check the video for a swap of identities",
	StartsOnGoal: "if the log begins before the trial, give start in the trial sheet",
	ThroughWalls: "check the maze's number and drawing, and the rig's corners",
	MostlyUnseen: "check point, individual and min_confidence, or raise max_gap",
	LateEntry:    "give start in the trial sheet",
}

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
	Guessed:          {"guessed", "the subject may have taken another way while it was not seen"},
	LeftOut:          {"left_out", "moves beside a leap or a gap were left out, since the subject may not have made them"},
	Sudden:           {"sudden", "one step is far longer than the rest, though within max_speed"},
	Leap:             {"leap", "the track makes an impossible leap, which was not filled in"},
	FarLeap:          {"far_leap", "the track leaps farther than max_bridge and stays there"},
	LeapOntoGoal:     {"leap_onto_goal", "the track leaps onto the goal, which is no arrival"},
	StartsOnGoal:     {"starts_on_goal", "the track begins on the goal"},
	ThroughWalls:     {"through_walls", "the track passes where the maze has no way"},
	MostlyUnseen:     {"mostly_unseen", "the subject is lost for most of the trial"},
	LateEntry:        {"late_entry", "the time limit cut it short, counting from before the subject was first seen"},
	Miscalibrated:    {"miscalibrated", "the track does not fit its maze"},
}

// Flags is a set of flags.
type Flags uint64

// Add puts a flag in the set.
func (f *Flags) Add(flag Flag) { *f |= 1 << flag }

// AddIf puts a flag in the set if it holds.
func (f *Flags) AddIf(flag Flag, holds bool) {
	if holds {
		f.Add(flag)
	}
}

// Has reports whether the set holds a flag.
func (f Flags) Has(flag Flag) bool { return f&(1<<flag) != 0 }

// Doubts returns the flags that are more than harmless repairs.
func (f Flags) Doubts() Flags { return f &^ harmless }

// Fault says why a path with these flags is probably wrong and what may mend it, or nothing.
func (f Flags) Fault() string {
	for flag, text := range flagTexts {
		if remedy := remedies[Flag(flag)]; remedy != "" && f.Has(Flag(flag)) {
			return text.meaning + "; " + remedy
		}
	}
	return ""
}

// Texts returns the name and the meaning of each flag in the set.
func (f Flags) Texts() (names, meanings []string) {
	for flag, text := range flagTexts {
		if f.Has(Flag(flag)) {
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
		flags.AddIf(Flag(flag), holds)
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
