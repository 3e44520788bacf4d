package behaviour

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// followsThesis reports whether the published study's paths were compared as in the thesis.
func followsThesis(study Study) bool {
	settings, defaults := study.Settings, data.DefaultSettings()
	agents := settings.Simulate
	publishedFits := agents.Analysis == "published" || agents.Analysis == "" && slices.Contains(settings.Fit.Analyses, "published")
	sameAgents := agents.Protocol == "thesis" && agents.Policy == "greedy" && publishedFits &&
		slices.Equal(slices.SortedFunc(slices.Values(agents.Models), compareSources), []string{"mf", "mb", "sr"})
	return study.Published && sameAgents && settings.Measure == defaults.Measure && comparedMeasures(settings) == comparedMeasures(defaults)
}

// thesisT sets an unpaired test, as the thesis makes them, beside its t. significant says whether the thesis found p < 0.05.
func thesisT(key, label string, a, b []float64, claim string, published float64, significant bool) page.Result {
	test := stat.StudentT(a, b)
	result := page.Measured(key, label, test.T, "unpaired: "+page.TTest(test.T, test.DF, test.P))
	return likeTest(result, test.P, claim, published, significant)
}

// thesisRho sets a correlation across mazes beside one that the thesis found not significant.
func thesisRho(key, label string, a, b []float64, claim string, published float64) page.Result {
	rho := stat.Spearman(a, b)
	result := page.Measured(key, label, rho.R, fmt.Sprintf("Spearman's ρ over %s, %s", page.Count(rho.N, "maze"), page.P(rho.P)))
	result.Published = &published
	// 0.2 is the standard error of ρ over 25 mazes.
	return result.Judged(claim, "agrees within ±0.2 and at p ≥ 0.05; same direction with the same sign",
		math.Abs(rho.R-published) <= 0.2 && rho.P >= 0.05, rho.R*published > 0)
}

func (d distances) thesisDistances(group string) []page.Result {
	own := d.mahalanobis.of(group)
	closerThan := func(model, claim string, published float64) page.Result {
		return thesisT(group+".mahalanobis.sr_vs_"+model+".t", "t for SR being closer than "+page.ModelName(model),
			own.overall(model), own.overall("sr"), claim, published, true)
	}
	switch group {
	case "rat":
		return []page.Result{
			closerThan("mb", "Rats are closer to SR than to MB agents, t(16) = 9.3 (thesis, figure 2.6C).", 9.3),
			closerThan("mf", "Rats are closer to SR than to MF agents, t(16) = 11.0 (thesis, figure 2.6C).", 11),
		}
	case "human":
		ours, rats := d.apart(group, "mb", "sr"), d.apart("rat", "mb", "sr")
		overlap := page.Measured(group+".mahalanobis.mb_sr_less_rat", "distance between MB and SR agents, less that for rats", ours-rats,
			page.Number(ours)+" against "+page.Number(rats))
		return []page.Result{
			closerThan("mb", "People are slightly closer to SR than to MB agents, t(34) = 2.3 (thesis, figure 2.13C).", 2.3),
			overlap.Judged("MB and SR agents overlap more for people (thesis, figure 2.13B).", "agrees below 0", ours < rats, false),
		}
	}
	return nil
}

func thesisClusters(group string, alike page.Result, chance float64) page.Result {
	figure, known := map[string]string{"rat": "2.6A", "human": "2.13A"}[group]
	if !known {
		return alike
	}
	return alike.Above("Agents and subjects form clusters on the t-SNE map (thesis, figure "+figure+").", chance, 0.8)
}

// addThesisClaims judges the sections on the subjects' calls and on the classifier's accuracy.
func (c classified) addThesisClaims(study Study, group string, onCalls, onAccuracy *page.Section) error {
	figures, known := map[string][2]string{"rat": {"2.7", "2.8A"}, "human": {"2.14", "2.15A"}}[group]
	if !known {
		return nil
	}
	calls := c.calls.of(group)
	share := func(model string) float64 { return stat.Mean(calls.overall(model)) }
	right := func(model string) float64 { return c.called(group, model, model) }
	srLead, mbLag := share("sr")-max(share("mb"), share("mf")), right("mb")-min(right("mf"), right("sr"))
	onAccuracy.Results[0] = onAccuracy.Results[0].Above("Agents are decoded well above chance (thesis, figure "+figures[0]+").", 1.0/3, 0.5)
	onAccuracy.Results = append(onAccuracy.Results,
		page.Measured(group+".knn_accuracy.mb_less_next", "accuracy on MB, less the lower of MF and SR", mbLag, "shares of held-out paths").
			Judged("MB agents are the hardest to decode (thesis, figure "+figures[0]+").", "agrees below 0", mbLag < 0, false))
	onCalls.Results = append(onCalls.Results,
		page.Measured(group+".knn_share.sr_lead", "share called SR, less the higher of MF and MB", srLead, "means over subjects").
			Judged("The subjects are most often called SR (thesis, figure "+figures[1]+").",
				"agrees above 0 with p < 0.05 across subjects; same direction above 0", srLead > 0 && leadHolds(calls.lead(1).test), srLead > 0))
	early, late := calls.halves()
	if group == "human" {
		onCalls.Results = append(onCalls.Results,
			thesisT("human.knn_share.early.t", "t for SR over MB on the first five trials", calls.byTrial("sr", early), calls.byTrial("mb", early),
				"On the first five trials people are called SR and MB about equally, t(8) = 0.22 (thesis, figure 2.15B).", 0.22, false),
			thesisT("human.knn_share.late.t", "t for SR over MB on the last five trials", calls.byTrial("sr", late), calls.byTrial("mb", late),
				"On the last five trials people are called SR more than MB, t(8) = 4.1 (thesis, figure 2.15B).", 4.1, true))
		return nil
	}
	reached, err := agentsReaching(study, group)
	mazes := slices.Sorted(maps.Keys(calls.mazes))
	later := thesisT("rat.knn_share.late_vs_early.t", "t for more SR calls on the last five trials than the first", calls.byTrial("sr", late), calls.byTrial("sr", early),
		"Rats are called SR more often on later trials, t(8) = 4.3 (thesis, figure 2.8B).", 4.3, true)
	paired := stat.PairedT(calls.byUnit("sr", everyRun, late...), calls.byUnit("sr", everyRun, early...))
	later.Detail += ". Its degrees of freedom would also fit a test paired across rats, which gives " + page.TTest(paired.T, paired.DF, paired.P)
	onCalls.Results = append(onCalls.Results, later,
		thesisRho("rat.knn_share.goal_rho", "correlation of SR calls with SR agents' goal-reaching", calls.byMaze("sr", mazes), reached.byMaze("sr", mazes),
			"SR calls do not correlate with SR agents' goal-reaching across mazes, ρ = −0.13 (thesis, figure 2.8C).", -0.13))
	for i, model := range []string{"mf", "mb", "sr"} {
		published, name := []float64{0.27, 0.19, -0.06}[i], page.ModelName(model)
		onAccuracy.Results = append(onAccuracy.Results, thesisRho("rat.knn_accuracy.goal_rho."+model, "correlation of accuracy with goal-reaching, "+name,
			c.accuracy.of(group).byMaze(model, mazes), reached.byMaze(model, mazes),
			fmt.Sprintf("Accuracy on %s agents does not correlate with goal-reaching across mazes, ρ = %g (thesis, figure 2.7C).", name, published), published))
	}
	return err
}

func agentsReaching(study Study, group string) (*scores, error) {
	reached := groupScores{}.of(group)
	return reached, eachRow(study.Tables, func(r data.SummaryRow) {
		if r.Group == group && r.Measure == "goal_reached" && r.By == "maze" {
			reached.add(scoreKey{source: r.Source, maze: r.Level}, r.Mean, 1)
		}
	})
}
