package data

import (
	"fmt"
	"strconv"
)

// TaskSettings is the [task] table: what the subjects knew, and when a trial
// was over. A field that is empty has its default, which is named first.
type TaskSettings struct {
	// Prior is "trained", knowing the open maze, or "naive", knowing nothing.
	Prior string `toml:"prior"`
	// Goal is "hidden", to be found, or "cued", told at the start of each trial.
	Goal string `toml:"goal"`
	// Ends is "goal" if a trial is scored up to its first arrival, or "log" if
	// every move is scored and every arrival rewarded.
	Ends string `toml:"ends"`
	// Sight is how many moves far the model-based learner sees: a number or "all".
	// By default it is 1, and the controlled analysis fits it.
	Sight string `toml:"sight"`
}

func (s TaskSettings) validate(c checker) {
	if s.Prior != "" {
		c.OneOf("prior", s.Prior, "trained", "naive")
	}
	if s.Goal != "" {
		c.OneOf("goal", s.Goal, "hidden", "cued")
	}
	if s.Ends != "" {
		c.OneOf("ends", s.Ends, "goal", "log")
	}
	if moves, err := strconv.Atoi(s.Sight); s.Sight != "" && s.Sight != "all" && (err != nil || moves < 1 || moves > 1000) {
		c.Fail("sight", fmt.Sprintf("is %q", s.Sight), `use a number of moves from 1 to 1000, or "all"`)
	}
}
