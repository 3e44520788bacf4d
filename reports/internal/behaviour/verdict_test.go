package behaviour

import (
	"fmt"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

func TestEveryReasonIsWorded(t *testing.T) {
	for _, c := range []struct{ winner, reason, tied, units, says, omits string }{
		{"sr", "named", "", "subjects", "(SR) predicts the choices best", "speaks of"},
		{"sr", "named", "", "folds", "With 3 subjects, the answer speaks of those only", "To tell"},
		{"undecided", "tied", "sr;mf", "subjects", "To tell SR from MF, move the goal", "block"},
		{"undecided", "tied", "sr;mb", "subjects", "To tell MB from SR, block", "move the goal"},
		{"none", "no_gain", "", "subjects", "no better than the heuristics", "adding SR"},
		{"none", "goal_blind", "", "subjects", "A learner does predict unseen choices better", "SR"},
		{"none", "no_goal", "", "", "no trial has a goal", "SR"},
		{"", "not_fitted", "", "", "add it to analyses", "SR"},
		{"", "not_held_out", "", "", "folds of 2 or more", "SR"},
		{"", "no_choices", "", "", "No subject made a choice", "SR"},
		{"", "", "", "", "stored without one", "SR"},
	} {
		text := fmt.Sprint(Study{}.answer(data.VerdictRow{
			Winner: c.winner, Reason: c.reason, Tied: c.tied, Units: c.units, Subjects: 3, Best: "sr", RunnerUp: "mf",
			Gain: new(-0.001), ByHeuristics: new(0.2), ByLearner: new(0.1), Unexplained: new(0.7),
		}))
		if !strings.Contains(text, c.says) || strings.Contains(text, c.omits) {
			t.Errorf("%+v: %s", c, text)
		}
	}
}
