package data

// TrackMeasureRow holds the usual measures of one analysed trial, from its first believed position to its end.
// Times are in seconds. A discretised path gives only Latency, if it has times, and Crossings.
type TrackMeasureRow struct {
	Group     string `parquet:"group,dict"`
	Subject   string `parquet:"subject,dict"`
	Maze      int32  `parquet:"maze"`
	Trial     int32  `parquet:"trial"`
	Session   string `parquet:"session,dict,optional"`
	Condition string `parquet:"condition,dict,optional"`
	// Order and ReachedGoal are as in TrialRow.
	Order       int32 `parquet:"order"`
	ReachedGoal *bool `parquet:"reached_goal"`
	// Latency is the time to the arrival, or the whole trial if there was none. It is null without a goal.
	Latency *float64 `parquet:"latency"`
	// TimeSeen leaves out long losses of tracking and impossible leaps, as do all the measures below.
	TimeSeen *float64 `parquet:"time_seen"`
	// Distance is in Unit, which is "cm" or "cells", and Speed is Distance over TimeSeen.
	Distance  *float64 `parquet:"distance"`
	Speed     *float64 `parquet:"speed"`
	Unit      string   `parquet:"unit,dict,optional"`
	TimeStill *float64 `parquet:"time_still"`
	// TimeByWall is null on a graph.
	TimeByWall *float64 `parquet:"time_by_wall"`
	// FormerGoal is set for a probe: it is the subject's latest goal in that maze, if that has one of its own, or else in that world.
	// Trials before the first goal are no probes; if there never is one, it is the maze's own.
	FormerGoal   string   `parquet:"former_goal,dict,optional"`
	TimeNearGoal *float64 `parquet:"time_near_goal"`
	// Crossings counts the path's entries into FormerGoal.
	Crossings *int32 `parquet:"crossings"`
}

// Table implements Row.
func (TrackMeasureRow) Table() string { return "track_measures" }

// ConditionMeanRow is one subject's mean of a measure, named as in SummaryRow, under one condition.
type ConditionMeanRow struct {
	Group     string  `parquet:"group,dict"`
	Measure   string  `parquet:"measure,dict"`
	Condition string  `parquet:"condition,dict"`
	Subject   string  `parquet:"subject,dict"`
	Trials    int32   `parquet:"trials"`
	Mean      float64 `parquet:"mean"`
}

// Table implements Row.
func (ConditionMeanRow) Table() string { return "condition_means" }

// ConditionEffectRow tests the subjects' means between two conditions. PHolm corrects for all the tests of the group.
type ConditionEffectRow struct {
	Group   string `parquet:"group,dict"`
	Measure string `parquet:"measure,dict"`
	Contrast
	// Later names the condition that tends to come later in the subjects' histories, if one does,
	// and OtherMazes says that the two were run on different mazes. Either could explain a difference.
	Later      string `parquet:"later,dict,optional"`
	OtherMazes bool   `parquet:"other_mazes"`
}

// Table implements Row.
func (ConditionEffectRow) Table() string { return "condition_effects" }
