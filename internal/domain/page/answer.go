package page

import (
	"strings"

	"github.com/predmap/predmap/data"
)

// Answer is one group's verdict in words. The index opens with it.
type Answer struct {
	Group, Headline string
	// Winner and Tied are as in the verdict table.
	Winner string
	Tied   []string `json:",omitempty"`
	// Text says how surely, and Advice what would separate tied learners.
	Text, Advice string
	Shares       []Share `json:",omitempty"`
	// Habits counts the heuristics, in words.
	Habits string
}

// Share is a part of the choices, which may be slightly below 0. Colour is as in Series.
type Share struct {
	Name, Colour string
	Value        float64
}

// Headline gives a verdict in a few words, without a full stop.
func Headline(v data.VerdictRow) string {
	switch v.Reason {
	case "named":
		return LearnerName(v.Winner) + " predicts the choices best"
	case "tied":
		names := strings.Split(v.Tied, ";")
		for i, name := range names {
			names[i] = ModelName(name)
		}
		return "undecided between " + List(names)
	case "no_gain":
		return "no learner reliably improves on the heuristics"
	case "goal_blind":
		return "no learner is named, as the paths were not shown to head for the goal"
	case "no_goal":
		return "no learner applies, as no trial has a goal"
	default:
		return "no verdict"
	}
}

// LearnerName spells a learner out, as in "the model-free learner (MF)".
func LearnerName(model string) string {
	kind, known := map[string]string{"mf": "the model-free learner", "mb": "the model-based learner", "sr": "the successor representation"}[model]
	if !known {
		return ModelName(model)
	}
	return kind + " (" + ModelName(model) + ")"
}
