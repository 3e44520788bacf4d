package behaviour

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// judge gives a result its verdict against a claim of the thesis.
type judge func(page.Result) page.Result

// The rules are one for each kind of number. Shares and parameters are printed to two decimals, and get twice that step.
func likeShare(claim string, published float64) judge {
	return func(r page.Result) page.Result { return r.Against(claim, published, 0.02, math.NaN()) }
}

// likeAmount allows a mean or a spread 10 %.
func likeAmount(claim string, published float64) judge {
	return func(r page.Result) page.Result { return r.Against(claim, published, published/10, math.NaN()) }
}

// likeStatistic allows a t or a likelihood ratio 10 %.
func likeStatistic(claim string, published float64) judge {
	return func(r page.Result) page.Result { return r.Against(claim, published, math.Abs(published)/10, 0) }
}

// likeCorrelation allows half the standard error of a correlation over 25 mazes.
func likeCorrelation(claim string, published float64) judge {
	return func(r page.Result) page.Result { return r.Against(claim, published, 0.1, 0) }
}

// uncorrelated is likeCorrelation for a claim of no effect, which a significant correlation contradicts whatever its sign.
func uncorrelated(claim string, published, p float64) judge {
	return func(r page.Result) page.Result {
		r = likeCorrelation(claim, published)(r)
		return r.Judged(claim, r.Rule+"; differs at p < 0.05", r.Verdict == page.Agrees && p >= 0.05, r.Verdict != page.Differs && p >= 0.05)
	}
}

func positive(claim string) judge {
	return func(r page.Result) page.Result {
		return r.Judged(claim, "agrees above 0", data.OrNaN(r.Value) > 0, false)
	}
}

// thesisClaims holds what the thesis says of subjects and fits, by the key of the result that it bears on.
func (m modelled) thesisClaims() map[string]judge {
	claims := map[string]judge{
		"rat.published.likelihood_ratio.sr_vs_mf":   likeStatistic("For rats, SR is likelier than MF, LR = 291.9 (thesis, figure 2.4A).", 291.9),
		"rat.published.likelihood_ratio.sr_vs_mb":   likeStatistic("For rats, SR is likelier than MB, LR = 450.3 (thesis, figure 2.4A).", 450.3),
		"human.published.likelihood_ratio.sr_vs_mf": likeStatistic("For people, SR is likelier than MF, LR = 150.3 (thesis, figure 2.11A).", 150.3),
		"human.published.likelihood_ratio.sr_vs_mb": func(r page.Result) page.Result {
			return r.Above("For people, SR is likelier than MB, LR > 500 (thesis, figure 2.11A).", 0, 500)
		},
		"human.vs.rat.maze_difficulty": likeCorrelation("People and rats find the same mazes hard, ρ = 0.52 (thesis, section 2.5.2).", 0.52),
	}
	for _, c := range []struct {
		key, what, figure               string
		like                            func(string, float64) judge
		early, earlySD, late, lateSD, t float64
	}{
		{"rat.goal_reached", "Rats' goal reaching", "2.3A", likeShare, 0.80, 0.10, 0.90, 0.16, -3.95},
		{"rat.extra_steps", "Rats' deviation from the optimal path", "2.3B", likeAmount, 10.2, 1.6, 7.7, 0.9, 4.02},
		{"human.goal_reached", "People's goal reaching", "2.10A", likeShare, 0.93, 0.06, 0.97, 0.05, -6.35},
		{"human.extra_steps", "People's deviation from the optimal path", "2.10B", likeAmount, 3.95, 2.27, 2.72, 1.54, 4.97},
	} {
		early := fmt.Sprintf("%s is %g ± %g in the first five trials (thesis, figure %s).", c.what, c.early, c.earlySD, c.figure)
		late := fmt.Sprintf("%s is %g ± %g in the last five trials (thesis, figure %s).", c.what, c.late, c.lateSD, c.figure)
		claims[c.key+".early"], claims[c.key+".early.sd"] = c.like(early, c.early), c.like(early, c.earlySD)
		claims[c.key+".late"], claims[c.key+".late.sd"] = c.like(late, c.late), c.like(late, c.lateSD)
		claims[c.key+".t"] = likeStatistic(fmt.Sprintf("%s improves on a maze, t = %g (thesis, figure %s).", c.what, c.t, c.figure), c.t)
	}
	for group, published := range map[string][2]float64{"rat": {29, 17}, "human": {42, 8}} {
		claim := fmt.Sprintf("Failed trials last %g ± %g steps (thesis, sections 2.4.2 and 2.5.2).", published[0], published[1])
		claims[group+".failed_steps"], claims[group+".failed_steps.sd"] = likeAmount(claim, published[0]), likeAmount(claim, published[1])
	}
	m.addFitClaims(claims)
	return claims
}

func (m modelled) addFitClaims(claims map[string]judge) {
	for _, c := range []struct {
		model                                                       string
		ratAlpha, ratGamma, humanAlpha, humanGamma, success, shared float64
	}{{"mf", 0.22, 0.68, 0.45, 0.75, -0.13, 0.50}, {"mb", 1, 0.79, 1, 0.81, -0.15, 0.59}, {"sr", 0.81, 0.79, 0.93, 0.79, -0.11, 0.54}} {
		name, rat, human := page.ModelName(c.model), "rat.published."+c.model+".", "human.published."+c.model+"."
		rats := fmt.Sprintf("For rats, %s has α = %g and γ = %g (thesis, table 2.1).", name, c.ratAlpha, c.ratGamma)
		people := fmt.Sprintf("For people, %s has α = %g and γ = %g (thesis, table 2.2).", name, c.humanAlpha, c.humanGamma)
		claims[rat+"alpha"], claims[rat+"gamma"] = likeShare(rats, c.ratAlpha), likeShare(rats, c.ratGamma)
		claims[human+"alpha"], claims[human+"gamma"] = likeShare(people, c.humanAlpha), likeShare(people, c.humanGamma)
		claims[rat+"early_less_late"] = positive("For rats, the fit is slightly worse in the last five trials (thesis, figure 2.4B).")
		claims[human+"early_less_late"] = positive("For people, the fit is better in the first trials on a maze (thesis, figure 2.11B).")
		claims[rat+"fit_against_success"] = uncorrelated(
			fmt.Sprintf("%s's fit by maze does not correlate with the rats' goal reaching, ρ = %g (thesis, section 2.4.2).", name, c.success),
			c.success, data.OrNaN(m.test("against_success", fitOf("rat", "published", c.model)).P))
		claims["human.vs.rat.published."+c.model+".maze_fit"] = likeCorrelation(
			fmt.Sprintf("%s fits people and rats well on the same mazes, ρ = %g (thesis, section 2.5.2).", name, c.shared), c.shared)
	}
}

// withThesis adds the thesis's claims and their verdicts, if this is its study.
func (m modelled) withThesis(results []page.Result) []page.Result {
	if !m.Published {
		return results
	}
	claims := m.thesisClaims()
	for i, result := range results {
		if verdict := claims[result.Key]; verdict != nil {
			results[i] = verdict(result)
		}
	}
	return results
}

// thesisRanks judges the order of the learners.
func (m modelled) thesisRanks(ranked []data.ComparisonRow) (results []page.Result) {
	group := ranked[0].Group
	figure := map[string]string{"rat": "2.4A", "human": "2.11A"}[group]
	if !m.Published || ranked[0].Analysis != "published" {
		return nil
	}
	order := rows.Column(ranked, func(c data.ComparisonRow) string { return page.ModelName(c.Model) })
	for place, name := range []string{"SR", "MF"} {
		rank := float64(slices.Index(order, name) + 1)
		result := page.Measured(group+".published."+strings.ToLower(name)+".rank", group+": rank of "+name, rank, strings.Join(order, " > "))
		result.Published = new(float64(place + 1))
		claim := fmt.Sprintf("%s is the %slikeliest model (thesis, figure %s).", name, []string{"", "second "}[place], figure)
		results = append(results, result.Judged(claim, "agrees at the same rank", rank == *result.Published, false))
	}
	return results
}

// thesisBetweenFits judges what the thesis says of the two species' fits together.
func (m modelled) thesisBetweenFits(analysis string) (results []page.Result) {
	if !m.Published || analysis != "published" {
		return nil
	}
	for _, model := range []string{"sr", "mf"} {
		people, rats := data.OrNaN(m.pooled("human", analysis, model).Alpha), data.OrNaN(m.pooled("rat", analysis, model).Alpha)
		results = append(results, positive("People have higher learning rates than rats (thesis, section 2.5.2).")(page.Measured(
			"human.vs.rat.published."+model+".alpha", "human less rat: pooled "+page.ModelName(model)+" α", people-rats, page.Number(people)+" against "+page.Number(rats))))
	}
	for i, end := range []string{"best", "worst"} {
		tenMazes := func(group string) []int32 {
			levels := m.levels(fitOf(group, analysis, "sr"), "maze")
			slices.SortStableFunc(levels, func(a, b data.SummaryRow) int { return cmp.Compare(a.Mean, b.Mean) * (2*i - 1) })
			return rows.Column(levels[:min(10, len(levels))], func(s data.SummaryRow) int32 { return s.Level })
		}
		shared := rows.Where(tenMazes("rat"), func(maze int32) bool { return slices.Contains(tenMazes("human"), maze) })
		published := float64(6 + i)
		claim := fmt.Sprintf("Rats and people share %g of their 10 %s-fitting mazes (thesis, section 2.6).", published, end)
		result := page.Measured("human.vs.rat.published.shared_"+end, "human and rat: "+end+"-fitting mazes in common", float64(len(shared)), "of 10, by SR's fit; 4 by chance")
		results = append(results, result.Against(claim, published, 1, 4))
	}
	return results
}
