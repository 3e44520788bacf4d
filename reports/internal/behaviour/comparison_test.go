package behaviour

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

func TestFixedBetaFoldsAwayButInThePublishedStudy(t *testing.T) {
	for published, summary := range map[bool]string{
		false: "By BIC for rat, the free analysis favours MB.",
		true:  "By BIC for rat, the free analysis favours MB. The published analysis favours SR (narrowly).",
	} {
		study := fittedStudy(t)
		study.Published = published
		p, results := modelPage(t, "comparison", study)
		got := rows.Column(p.Evidence, func(e page.Evidence) string { return e.Line + ": " + favoured(e) })
		want := []string{"BIC, free: MB", "BIC, published: SR (narrowly)", "Held-out likelihood: MB (narrowly)"}
		if !slices.Equal(got, want) || p.Summary != summary || p.Evidence[0].Folded || p.Evidence[1].Folded == published {
			t.Errorf("%s\n%+v", p.Summary, p.Evidence)
		}
		checkPathResults(t, results, map[string]float64{"rat.published.bic_lead": 450, "rat.free.bic_lead": 200})
		fits, _ := modelPage(t, "fits", study)
		for _, shown := range []page.Page{p, fits} {
			if slices.ContainsFunc(shown.Sections, func(s page.Section) bool { return s.Folded }) == published {
				t.Errorf("%s: published is %v, and so is folding", shown.Title, published)
			}
		}
	}
}

func TestBICNamesNoLearnerWhereThereIsNothingToName(t *testing.T) {
	// behind is in log-likelihood.
	row := func(model string, behind, deltaBIC, won float64) data.ComparisonRow {
		return data.ComparisonRow{Model: model, LikelihoodRatio: 2 * behind, DeltaBIC: deltaBIC, SubjectsWon: won, Subjects: 12}
	}
	for _, c := range []struct {
		ranked        []data.ComparisonRow
		outcome, says string
	}{
		{[]data.ComparisonRow{row("mb", 0, 0, 12), row("sr", 0, 11, 0), row("random", 400, 780, 0)}, noWinner, "MB and SR fit about equally well"},
		{[]data.ComparisonRow{row("mb", 1, 0, 12), row("sr", 0, 9, 0)}, noWinner, "equally well"},
		{[]data.ComparisonRow{row("sr", 0, 0, 0), row("mb", 50, 90, 12)}, noWinner, "MB is best in 12 of 12"},
		{[]data.ComparisonRow{row("sr", 0, 0, 2), row("mb", 50, 90, 0), row("random", 70, 110, 10)}, noWinner, "the random walk is best in 10 of 12"},
		{[]data.ComparisonRow{row("sr", 0, 0, 5), row("heuristics", 50, 90, 4), row("random", 70, 110, 3)}, noWinner, "the heuristics model is best in 4 of 12"},
		{[]data.ComparisonRow{row("heuristics", 1, 0, 12), row("mb", 0, 20, 0)}, noLearner, "the heuristics model leads"},
		{[]data.ComparisonRow{row("sr", 0, 0, 11), row("mb", 50, 90, 0), row("random", 70, 110, 1)}, "SR", "the random walk is best in 1 of 12"},
	} {
		if e := withLowestBIC(page.Evidence{}, c.ranked); favoured(e) != c.outcome || !strings.Contains(e.Margin, c.says) || (e.Model == "") != (c.outcome == noWinner) {
			t.Errorf("got %+v, want %s and %q", e, c.outcome, c.says)
		}
	}
}

func TestOnlyAHybridCanWinTheHybridsLine(t *testing.T) {
	for want, behind := range map[string]map[string]float64{
		"MB+SR": {"mb+sr": 0, "mb+mf": 30, "mb": 150}, noWinner: {"mb+sr": 0, "mb+mf": 3, "mb": 150}, "no hybrid": {"mb": 0, "sr": 12, "mb+mf": 20},
	} {
		var m modelled
		for model, delta := range behind {
			m.comparison = append(m.comparison, data.ComparisonRow{
				Analysis: "free", Rivals: "hybrids", Model: model, LikelihoodRatio: delta, DeltaBIC: delta, Subjects: 9, SubjectsWon: 9 * stat.OneIf(delta == 0),
			})
		}
		if e := m.hybridEvidence("")[0]; favoured(e) != want {
			t.Errorf("got %+v, want %s", e, want)
		}
	}
}

func TestPathsCanBeLikeNoLearner(t *testing.T) {
	// The heuristics' agents are this far from four subjects, SR's at 2 and MB's at 9.
	for want, distances := range map[string][]float64{likeNoLearner: {1, 1.1, 1, 1.1}, "no learner stands out": {1, 4, 1, 4}, "SR": {5, 5.1, 5, 5.1}} {
		own := groupScores{}.of("g")
		for i, distance := range distances {
			for model, value := range map[string]float64{heuristics: distance, "sr": 2, "mb": 9} {
				own.add(scoreKey{model, string(rune('a' + i)), 1, 1}, value, 1)
			}
		}
		study := Study{Settings: data.DefaultSettings()}
		if e := study.pathEvidence(own.lead(-1), "", "", "g", page.Number); favoured(e) != want {
			t.Errorf("got %+v, want %s", e, want)
		}
		study.task.WholeLog = true
		if e := study.pathEvidence(own.lead(-1), "", "", "g", page.Number); e.Model != "" {
			t.Errorf("tortuosity speaks although the trials end with their logs: %+v", e)
		}
	}
}
