package behaviour

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// thesisTrends holds the thesis's t(8) for each group's agents, signed here as early less late.
var thesisTrends = []struct {
	group, model, claim string
	t                   float64
	significant         bool
}{
	{"rat", "mb", "The rats' MB agents improve on a maze, |t| = 2.6 (thesis, figure 2.5C).", -2.6, true},
	{"rat", "sr", "The rats' SR agents do not change on a maze, |t| = 0.8 (thesis, figure 2.5C).", 0.8, false},
	{"rat", "mf", "The rats' MF agents get worse on a maze, |t| = 4.1 (thesis, figure 2.5C).", 4.1, true},
	{"human", "mb", "People's MB agents improve on a maze, |t| = 2.8 (thesis, figure 2.12C).", -2.8, true},
	{"human", "sr", "People's SR agents improve on a maze, |t| = 2.8 (thesis, figure 2.12C).", -2.8, true},
	{"human", "mf", "People's MF agents get worse on a maze, |t| = 3.0 (thesis, figure 2.12C).", 3, true},
}

// thesisAgents adds the thesis's claims about a group's agents, if they were simulated as it describes.
func (m modelled) thesisAgents(group string, results []page.Result) []page.Result {
	published, known := map[string]struct {
		figure string
		rho    float64
	}{"rat": {"2.5", 0.41}, "human": {"2.12", 0.42}}[group]
	if !known || !followsThesis(m.Study) {
		return results
	}
	for i, result := range results {
		for _, trend := range thesisTrends {
			if result.Key == trend.group+".agents."+trend.model+".early_late.t" {
				results[i] = likeTest(result, data.OrNaN(m.test("early_late", goalReaching(group, trend.model)).P), trend.claim, trend.t, trend.significant)
			}
		}
		if result.Key == group+".agents.sr.maze_difficulty" {
			results[i] = likeCorrelation(fmt.Sprintf("SR agents find the same mazes hard as the subjects, ρ = %g (thesis, figure %sB).", published.rho, published.figure), published.rho)(result)
		}
	}
	return append(append(results, m.onlySRCorrelates(group, published.figure)), m.thesisPerformance(group)...)
}

func (m modelled) onlySRCorrelates(group, figure string) page.Result {
	test := func(model string) data.StatisticRow { return m.test("against_subjects", goalReaching(group, model)) }
	significant := func(model string) bool { return data.OrNaN(test(model).P) < 0.05 }
	lead := data.OrNaN(test("sr").Estimate) - max(data.OrNaN(test("mb").Estimate), data.OrNaN(test("mf").Estimate))
	result := page.Measured(group+".agents.sr.maze_difficulty_lead", group+": SR's lead in the correlation of maze difficulty", lead, "SR has "+page.P(data.OrNaN(test("sr").P)))
	return result.Judged(fmt.Sprintf("Only SR agents' difficulty correlates significantly with the subjects' (thesis, figure %sB).", figure),
		"agrees if SR leads and alone has p < 0.05; same direction if it leads", lead > 0 && significant("sr") && !significant("mb") && !significant("mf"), lead > 0)
}

func (m modelled) thesisPerformance(group string) []page.Result {
	reached := func(source string) float64 { return m.mean(goalReaching(group, source), "all").Mean }
	if group == "rat" {
		best := max(reached("mf"), reached("mb"), reached("sr"))
		return []page.Result{positive("No learner reaches the goal as often as the rats (thesis, section 2.4.2).")(page.Measured("rat.agents.shortfall",
			"rat: goal reaching, subjects less the best agents", reached(data.SubjectSource)-best, page.Percent(reached(data.SubjectSource))+" against "+page.Percent(best)))}
	}
	planners := m.levels(goalReaching(group, "mb"), "maze")
	ahead := rows.Where(m.levels(goalReaching(group, "sr"), "maze"), func(sr data.SummaryRow) bool {
		mb, _ := rows.First(planners, func(s data.SummaryRow) bool { return s.Level == sr.Level })
		return slices.Contains([]int32{9, 14, 22}, sr.Level) && sr.Mean > mb.Mean
	})
	return []page.Result{
		positive("MB agents come closer than SR agents to people's goal reaching (thesis, figure 2.12C).")(page.Measured("human.agents.mb_less_sr",
			"human: goal reaching, MB less SR agents", reached("mb")-reached("sr"), page.Percent(reached("mb"))+" against "+page.Percent(reached("sr")))),
		page.Measured("human.agents.sr_ahead", "human: mazes of 9, 14 and 22 on which SR agents beat MB", float64(len(ahead)), "of 3").
			Above("SR agents outperform MB on mazes 9, 14 and 22 (thesis, section 2.5.2).", 1, 3),
	}
}

// likeTest judges a t, whose p is given, by whether it leads to the thesis's conclusion.
func likeTest(result page.Result, p float64, claim string, published float64, significant bool) page.Result {
	result.Published = &published
	if !significant {
		return result.Judged(claim, "agrees at p ≥ 0.05; otherwise differs", p >= 0.05, false)
	}
	sameSign := data.OrNaN(result.Value)*published > 0
	return result.Judged(claim, "agrees with the same sign and p < 0.05; same direction with the same sign", sameSign && p < 0.05, sameSign)
}
