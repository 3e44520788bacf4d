package behaviour

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// classified holds what the classifier page shows, by group.
type classified struct {
	// calls scores 1 for the model that a subject's path is called, and accuracy 1 for an agent called its own model.
	calls, accuracy groupScores
	// confusion counts paths by group, model and predicted model.
	confusion map[[3]string]float64
	// neighbours holds each group's values of k.
	neighbours map[string]map[int32]bool
}

func readClassified(tables store.Source) (classified, error) {
	c := classified{groupScores{}, groupScores{}, map[[3]string]float64{}, map[string]map[int32]bool{}}
	if err := eachRow(tables, func(r data.SimilarityRow) {
		if r.Chosen != nil {
			c.calls.of(r.Group).addIn(r.Session, scoreKey{r.Model, r.Subject, r.Maze, r.Trial}, stat.OneIf(*r.Chosen), 1)
		}
	}); err != nil {
		return c, err
	}
	return c, eachRow(tables, func(r data.ConfusionRow) {
		// Agents can be made at will, so mazes are the units that accuracy varies over.
		c.accuracy.of(r.Group).addIn(r.Session, scoreKey{r.Model, strconv.Itoa(int(r.Maze)), r.Maze, r.Trial}, stat.OneIf(r.Model == r.Predicted), float64(r.Paths))
		c.confusion[[3]string{r.Group, r.Model, r.Predicted}] += float64(r.Paths)
		if c.neighbours[r.Group] == nil {
			c.neighbours[r.Group] = map[int32]bool{}
		}
		c.neighbours[r.Group][r.Neighbours] = true
	})
}

// called is the share of a model's held-out paths that were called predicted.
func (c classified) called(group, model, predicted string) float64 {
	return c.confusion[[3]string{group, model, predicted}] / float64(c.accuracy.of(group).pathsOf(model))
}

// leastAccuracyGain is how far above chance a classifier must be for its calls to count as evidence.
const leastAccuracyGain = 0.1

func classifierPage(study Study) (page.Page, error) {
	c, err := readClassified(study.Tables)
	if err := errors.Join(err, study.readAgents()); err != nil {
		return page.Page{}, err
	}
	p := page.Page{Title: "Nearest-neighbour classifier", Summary: "No subject's path could be classified."}
	var named []string
	for _, group := range study.Groups {
		line, note := "kNN", "what the subjects' paths are called, among "+study.fittedAgents()
		calls := c.calls.of(group)
		if calls.empty() {
			p.Evidence = append(p.Evidence, page.Evidence{Line: line, Note: note, Group: group, Margin: "no paths to classify"})
			p.Sections = append(p.Sections, study.nothingFor(group, fmt.Sprintf(
				"No path of %s can be classified: that needs measurable paths of a subject and of two agents each of two or more models on one start.%s", group, study.tooFewFollowers(group))))
			continue
		}
		lead := calls.lead(1)
		named = append(named, lead.headline()+" for "+group)
		evidence := study.pathEvidence(lead, line, note, group, page.Percent)
		sections := []page.Section{callsSection(group, calls, lead), c.accuracySection(study, group)}
		if *sections[1].Results[0].Value < 1/float64(len(calls.sources()))+leastAccuracyGain {
			evidence.Model, evidence.Close, evidence.Outcome, evidence.Margin = "", false, "cannot say", "it barely tells the agents apart"
			named[len(named)-1] += " (whose agents it barely tells apart)"
			sections[0].Warnings = []string{"The classifier barely tells the agents apart, so what it calls the subjects means little."}
		}
		p.Evidence, sections[0].Warnings = append(p.Evidence, evidence), append(sections[0].Warnings, study.endsWarning()...)
		if followsThesis(study) {
			if err := c.addThesisClaims(study, group, &sections[0], &sections[1]); err != nil {
				return page.Page{}, err
			}
		}
		for _, section := range sections {
			section.Results = labelledWith(group, section.Results)
			p.Sections = append(p.Sections, section)
		}
	}
	p.Evidence = study.withoutGoal(p.Evidence)
	if len(named) > 0 {
		p.Summary = "A classifier trained on the agents most often calls the subjects' paths " + page.List(named) + "."
	}
	return p, nil
}

func callsSection(group string, calls *scores, lead scoreLead) page.Section {
	y := page.Axis{Label: "Share of subjects' paths", Min: 0, Max: 1}
	section := page.Section{
		Title:   group + ": what the classifier calls the subjects",
		Finding: fmt.Sprintf("The subjects' paths are most often called %s %s", page.ModelName(lead.model), lead.finding(page.Percent)),
		Figures: []page.Figure{{
			Name: figureName(group, "calls"), Columns: calls.columns(),
			Caption: "The share of paths called each model: the mean over subjects with its 95 % interval. A thin line is one subject.",
			Panels:  slices.Insert(calls.runPanels("Calls", y), 0, calls.barPanel("Calls", y)),
		}},
		Results: calls.results(group+".knn_share", "share of the subjects' paths called %s"),
		Tables:  pairedTests(figureName(group, "call-tests"), calls),
		Method: "Each subject's path goes to the classifier of its trial, which is described below. The classifier must name a model even " +
			"when a path is like none of them, so read these shares beside the Mahalanobis distances. Intervals and tests are across subjects, and take the simulated agents as given.",
	}
	if early, late := calls.halves(); len(early) > 0 {
		for _, model := range calls.sources() {
			test := stat.PairedT(calls.byUnit(model, everyRun, late...), calls.byUnit(model, everyRun, early...))
			section.Results = append(section.Results, page.Measured(group+".knn_share_change."+model,
				fmt.Sprintf("change in the share called %s, from %s to %s", page.ModelName(model), trialSpan(early), trialSpan(late))+calls.pooling(),
				test.Difference, "paired across subjects: "+page.TTest(test.T, test.DF, test.P)))
		}
	}
	return section
}

// accuracyResults gives the accuracy over all agents, and then that of each model.
func (c classified) accuracyResults(group string) []page.Result {
	accuracy, results := c.accuracy.of(group), []page.Result{{}}
	right, paths := 0.0, 0
	for _, model := range accuracy.sources() {
		right, paths = right+c.confusion[[3]string{group, model, model}], paths+accuracy.pathsOf(model)
		detail := page.Count(accuracy.pathsOf(model), "path")
		if len(accuracy.mazes) > 1 {
			detail += "; across mazes, " + page.Spread(stat.Summarise(accuracy.overall(model)))
		}
		results = append(results, page.Measured(group+".knn_accuracy."+model, "accuracy on "+page.ModelName(model)+" agents", c.called(group, model, model), detail))
	}
	results[0] = page.Measured(group+".knn_accuracy", "cross-validated accuracy", right/float64(paths),
		fmt.Sprintf("%s; chance is %s", page.Count(paths, "path"), page.Number(1/float64(len(results)-1))))
	return results
}

func (c classified) accuracySection(study Study, group string) page.Section {
	accuracy, results, settings := c.accuracy.of(group), c.accuracyResults(group), study.Settings.Classify
	models := accuracy.sources()
	chance, hardest := 1/float64(len(models)), accuracy.lead(-1).model
	matrix := sourceMatrix("Confusion", "Share of paths", models, func(model, predicted string) float64 { return c.called(group, model, predicted) })
	matrix.X.Label, matrix.Y.Label, matrix.Heat.Max = "Called", "Agent's model", 1
	panels := accuracy.runPanels("Accuracy", page.Axis{Label: "Share called correctly", Min: 0, Max: 1})
	for i := range panels {
		x := panels[i].Series[0].X
		panels[i].Series = append(panels[i].Series, page.Series{
			Mark: page.Dashed, Name: "Chance", Colour: page.Muted, X: page.Floats{x[0], x[len(x)-1]}, Y: page.Floats{chance, chance},
		})
	}
	bands, pool := " Bands are 95 % intervals across mazes.", "maze and start"
	if len(accuracy.mazes) == 1 {
		bands = " There is one maze, and so no interval across mazes."
	}
	if study.following[group] {
		pool = followedPool
	}
	section := page.Section{
		Title: group + ": how well it tells the agents apart",
		Finding: fmt.Sprintf("The classifier names the right model for %s of held-out agents' paths, against %s by chance. It does worst on %s (%s).",
			page.Percent(*results[0].Value), page.Percent(chance), page.ModelName(hardest), page.Percent(c.called(group, hardest, hardest))),
		Figures: []page.Figure{{
			Name: figureName(group, "accuracy"), Columns: 1 + len(panels), Panels: slices.Insert(panels, 0, matrix),
			Caption: "What held-out agents are called, and the share called correctly." + bands,
		}},
		Results: results,
		Method: fmt.Sprintf("Each %s has a classifier, trained on its agents' %s in the Mahalanobis metric; yoked agents have one for each subject. "+
			"The %s vote, ties in distance or votes are broken at random, and accuracy is by %d-fold cross-validation.",
			pool, comparedMeasures(study.Settings), page.Count(settings.Neighbours, "nearest neighbour"), settings.Folds),
	}
	if fewest := int(slices.Min(slices.Collect(maps.Keys(c.neighbours[group])))); fewest < settings.Neighbours {
		section.Method += fmt.Sprintf(" Where a classifier has fewer measurable agents per model than that, k is their number, which was as low as %d.", fewest)
	}
	return section
}
