package behaviour

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// verdictRule is written for a paper's methods.
func (m modelled) verdictRule() string {
	return "The verdict rested on the held-out log-likelihood per choice of the pooled controlled fits, with t tests clustered by subject " +
		"(with fewer than six subjects, by subject and fold, so that it speaks of those subjects only); a difference below 3 log units in all never counted. " +
		"First, some learner had to beat the heuristics, at a one-sided p of 0.05/" + strconv.Itoa(len(m.singleLearners())) + ". " +
		"Second, the subjects had to move nearer to their believed goal more often than " +
		"a goal-blind model expected, by 3 standard deviations, and more than for 95 % of up to 199 wrong placings of the goals (99 % if there were several goals; all if there were under 20 placings). " +
		"Where subjects were naive and MF predicted best, retaking moves that had led to a reward could count instead, if it led every wrong placing by 3 standard deviations. " +
		"If either failed, the verdict was none. Third, the best learner was named if it passed the first test itself and beat each other learner at a one-sided p of 0.025; " +
		"otherwise the verdict was undecided."
}

func verdictPage(m modelled) (page.Page, error) {
	p := page.Page{Title: "The verdict"}
	var headlines []string
	for _, group := range m.Groups {
		v, _ := rows.First(m.verdicts, func(v data.VerdictRow) bool { return v.Group == group })
		v.Group = group
		answer := m.answer(v)
		answer.Habits = m.habitCount()
		p.Answers, headlines = append(p.Answers, answer), append(headlines, fmt.Sprintf("For %s: %s.", group, answer.Headline))
		p.Sections = append(p.Sections, page.Section{
			Title: group + ": " + answer.Headline, Finding: strings.TrimSpace(answer.Text + " " + answer.Advice), Results: labelledWith(group, verdictResults(v)),
		})
	}
	if p.Summary = strings.Join(headlines, " "); len(p.Results()) > 0 {
		rule := page.Section{
			Title: "The rule", Finding: "No learner was fitted, so none was ranked.",
			Method: "The shares are of the random walk's log-likelihood on held-out choices, and add up to 1. What nothing explains includes whatever is truly random in a choice.",
		}
		if learners := len(m.singleLearners()); learners > 0 {
			rule.Finding = m.verdictRule()
			rule.Method += " The verdict ranks " + page.Spelt(learners) + " learners only: the best may still be a poor one, so see whether its agents behave like the subjects."
		}
		p.Sections = append(p.Sections, rule)
	}
	return p, nil
}

func verdictResults(v data.VerdictRow) (results []page.Result) {
	add := func(key, label string, value *float64, detail string, low, high *float64) {
		if value != nil {
			results = append(results, page.Measured(v.Group+".verdict."+key, label, *value, detail).Between(data.OrNaN(low), data.OrNaN(high)))
		}
	}
	best, choices := page.ModelName(v.Best), page.Count(int(v.Choices), "choice")
	tested := func(p *float64) string {
		return fmt.Sprintf("n = %d %s; one-sided %s", v.N, v.Units, page.P(data.OrNaN(p)))
	}
	add("gain", best+"'s held-out log-likelihood per choice over the heuristics'", v.Gain, tested(v.GainP), v.GainLow, v.GainHigh)
	add("lead", best+"'s held-out log-likelihood per choice over "+page.ModelName(v.RunnerUp)+"'s", v.Lead, tested(v.LeadP), v.LeadLow, v.LeadHigh)
	if v.Heading != nil {
		detail := "below 3, so no wrong goal was tried"
		if v.Decoys != nil && v.DecoysAhead != nil {
			detail = fmt.Sprintf("%d of %s scored as high", *v.DecoysAhead, page.Count(int(*v.Decoys), "wrong goal"))
		}
		add("heading", "heading for the goal beyond goal-blind habits, in SD", v.Heading, detail, nil, nil)
	}
	add("by_heuristics", "share explained by the heuristics", v.ByHeuristics, choices, nil, nil)
	add("by_learner", "share added by "+best, v.ByLearner, choices, nil, nil)
	add("unexplained", "share not explained", v.Unexplained, choices, nil, nil)
	return results
}
