package behaviour

import (
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// smallShare is the share of the choices below which a learner's gain is called small, however sure it is.
const smallShare = 0.01

func (s Study) answer(v data.VerdictRow) page.Answer {
	a := page.Answer{Group: v.Group, Headline: page.Headline(v), Winner: v.Winner, Text: howSurely(v), Shares: sharesOf(v)}
	if v.Reason == "tied" {
		a.Tied = strings.Split(v.Tied, ";")
		a.Advice = s.advice(a.Tied)
	}
	if (v.Reason == "named" || v.Reason == "tied") && data.OrNaN(v.ByLearner) < smallShare {
		a.Text += " The gain is small, at under 1 % of the choices."
	}
	switch {
	case v.Units != "folds":
	case v.Subjects == 1:
		a.Text += " There is one subject, and the answer speaks of that one only."
	default:
		a.Text += fmt.Sprintf(" With %d subjects, the answer speaks of those only, not of others like them.", v.Subjects)
	}
	return a
}

// howSurely gives the grounds of a verdict, or why there is none.
func howSurely(v data.VerdictRow) string {
	best, next, improves := page.ModelName(v.Best), page.ModelName(v.RunnerUp), ""
	if v.SubjectsGaining != nil && v.Subjects > 1 {
		improves = fmt.Sprintf(" %s improves on the heuristics in %d of %s.", best, *v.SubjectsGaining, page.Count(int(v.Subjects), "subject"))
	}
	switch v.Reason {
	case "named":
		return fmt.Sprintf("%s predicts unseen choices better than the heuristics alone%s, and better than the next learner, %s%s. Neither lead is likely to be chance.",
			best, inBrackets(v.GainP), next, inBrackets(v.LeadP)) + improves
	case "tied":
		return "Some learner predicts unseen choices reliably better than the heuristics alone, but these data do not say which. " +
			best + " does best, but not clearly enough to be named." + improves
	case "no_gain":
		text := fmt.Sprintf("The best of them, %s, predicts unseen choices no better than the heuristics alone.", best)
		if data.OrNaN(v.Gain) > 0 {
			text = fmt.Sprintf("The best of them, %s, predicts unseen choices somewhat better, but too slightly or unevenly to rule out chance.", best) + improves
		}
		return text + " That does not show that the subjects learnt nothing: some heuristics use memory too."
	case "goal_blind":
		return "A learner does predict unseen choices better than the heuristics alone. But the subjects were not shown to head for their goal more than " +
			"habits would take them there, or more than for other places, so that gain may be a habit that the heuristics lack. It is no proof that they did not know the goal."
	case "no_goal":
		return "A learner values a move by how it leads to a goal, so none was fitted."
	case "not_fitted":
		return "The verdict needs the controlled analysis: add it to analyses under [fit]."
	case "not_held_out":
		return "The verdict needs choices that the models were not fitted to. That takes folds of 2 or more under [fit], and choices in two trials or more."
	case "no_choices":
		return "No subject made a choice between two moves."
	default:
		return "These tables were stored without one. Run predmap run, without --only, to find it."
	}
}

func inBrackets(p *float64) string {
	if p == nil {
		return ""
	}
	return " (" + page.P(*p) + ")"
}

// advice names the changes of design under which the tied learners would act differently.
func (s Study) advice(tied []string) string {
	var changes []string
	if others := rows.Where(tied, func(name string) bool { return name == "mf" || name == "sr" }); slices.Contains(tied, "mb") && len(others) > 0 {
		changes = append(changes, "To tell MB from "+page.List(rows.Column(others, page.ModelName))+
			", block familiar routes or open shortcuts: only MB takes the new way as soon as it sees the change.")
	}
	if slices.Contains(tied, "mf") && slices.Contains(tied, "sr") {
		change := "move the goal to places that the subjects have already passed through"
		if s.goalMoves {
			change = "use more goals, each for a few trials, after time to explore"
		}
		changes = append(changes, "To tell SR from MF, "+change+": the SR already knows the way there, while MF must learn it afresh.")
	}
	return strings.Join(append(changes, "More subjects help too, and predmap recover can try a design first."), " ")
}

func sharesOf(v data.VerdictRow) []page.Share {
	if v.ByHeuristics == nil || v.Unexplained == nil {
		return nil
	}
	shares := []page.Share{{Name: "the heuristics", Colour: heuristics, Value: *v.ByHeuristics}}
	if v.ByLearner != nil {
		learner := page.Share{Name: "adding " + page.ModelName(v.Best), Colour: v.Best, Value: *v.ByLearner}
		if v.Reason != "named" {
			learner.Name, learner.Colour = "adding the best learner", page.Muted
		}
		shares = append(shares, learner)
	}
	return append(shares, page.Share{Name: "nothing", Value: *v.Unexplained})
}
