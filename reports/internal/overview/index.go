package overview

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/site"
)

type indexView struct {
	Alerts  []alert
	Answers []answerView
	// Evidence and Folded hold the weaker tests.
	Evidence, Folded evidenceTable
	// Empty says that there are neither trials nor experiments.
	Empty bool
	// Claims sums up the verdicts, if there are any.
	Claims  string
	Shelves []shelf
}

type alert struct{ Text, Page string }

// Index makes the report's first page. generators maps each synthetic group to the model that made it.
func Index(outlines []Outline, generators map[string]string, top site.Masthead) (site.Files, error) {
	view := indexView{Answers: answersOf(outlines, generators), Evidence: tabulate(outlines, false), Folded: tabulate(outlines, true)}
	var own, experiments []Outline
	for _, outline := range outlines {
		for _, text := range outline.Alerts {
			view.Alerts = append(view.Alerts, alert{text, outline.Name})
		}
		if outline.Experiment {
			experiments = append(experiments, outline)
		} else {
			own = append(own, outline)
		}
	}
	if claims := total(outlines); claims.Total() > 0 {
		view.Claims = claimsSummary(claims)
	}
	hasTrials := slices.ContainsFunc(outlines, func(o Outline) bool { return o.Trials })
	view.Empty = !hasTrials && len(experiments) == 0
	study := shelve(own, func(Outline) string { return "This study" })
	papers := shelve(experiments, func(o Outline) string { return "Simulations: " + cmp.Or(o.Paper, "others") })
	view.Shelves = slices.Concat(study, papers)
	if !hasTrials {
		view.Shelves = slices.Concat(papers, study)
	}

	files, err := site.RenderAs("index.html", page.Page{Name: "index", Title: cmp.Or(top.Study, "predmap report")}, top, view)
	if evidence := allEvidence(outlines); err == nil && len(evidence) > 0 {
		files["figures/index_evidence.csv"] = site.TableCSV(exported(evidence))
	}
	return files, err
}
