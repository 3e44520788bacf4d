package behaviour

import (
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// distances holds what the similarity page shows, by group.
type distances struct {
	mahalanobis, inMaze groupScores
	// between is by group and then by pair of sources, in both orders.
	between   map[string]map[[2]string]weightedSum
	embedding []data.EmbeddingRow
}

func readDistances(tables store.Source) (d distances, err error) {
	d = distances{mahalanobis: groupScores{}, inMaze: groupScores{}, between: map[string]map[[2]string]weightedSum{}}
	if d.embedding, err = store.Read[data.EmbeddingRow](tables); err != nil {
		return d, err
	}
	if err = eachRow(tables, func(r data.SimilarityRow) {
		d.mahalanobis.of(r.Group).addIn(r.Session, scoreKey{r.Model, r.Subject, r.Maze, r.Trial}, r.Mahalanobis, 1)
	}); err != nil {
		return d, err
	}
	if err = eachRow(tables, func(r data.PathDistanceRow) {
		d.inMaze.of(r.Group).addIn(r.Session, scoreKey{r.Model, r.Subject, r.Maze, r.Trial}, r.Distance, 1)
	}); err != nil {
		return d, err
	}
	return d, eachRow(tables, func(r data.DissimilarityRow) {
		if d.between[r.Group] == nil {
			d.between[r.Group] = map[[2]string]weightedSum{}
		}
		pairs := d.between[r.Group]
		total := pairs[[2]string{r.Source, r.Other}]
		total = weightedSum{total.sum + r.Distance*float64(r.Pools), total.weight + float64(r.Pools)}
		pairs[[2]string{r.Source, r.Other}], pairs[[2]string{r.Other, r.Source}] = total, total
	})
}

// eachRow streams a table that grows with the number of subjects.
func eachRow[R data.Row](tables store.Source, visit func(R)) error {
	return store.Each(tables, func(rows []R) error {
		for _, row := range rows {
			visit(row)
		}
		return nil
	})
}

// apart is NaN for two sources with no pair of paths.
func (d distances) apart(group, a, b string) float64 {
	total := d.between[group][[2]string{a, b}]
	return total.sum / total.weight
}

func similarityPage(study Study) (page.Page, error) {
	d, err := readDistances(study.Tables)
	if err := errors.Join(err, study.readAgents()); err != nil {
		return page.Page{}, err
	}
	p := page.Page{Title: "Similarity of paths", Summary: "No subject's path could be compared with simulated agents."}
	var closest []string
	for _, group := range study.Groups {
		line, note := "Mahalanobis distance", "from the subjects' paths to those of "+study.fittedAgents()
		if own := d.mahalanobis.of(group); own.empty() {
			p.Evidence = append(p.Evidence, page.Evidence{Line: line, Note: note, Group: group, Margin: "no paths to compare"})
			p.Sections = append(p.Sections, study.nothingFor(group, fmt.Sprintf(
				"No path of %s can be compared: that needs measurable paths of a subject and of every model's agents on one start.%s", group, study.tooFewFollowers(group))))
		} else {
			lead := own.lead(-1)
			if study.goalless(group) {
				p.Sections = append(p.Sections, study.nothingFor(group, ""))
			} else {
				closest = append(closest, lead.headline()+" for "+group)
			}
			p.Evidence = append(p.Evidence, study.pathEvidence(lead, line, note, group, page.Number))
			p.Sections = append(p.Sections, d.mahalanobisSection(study, group, lead), d.embeddingSection(study, group))
		}
		if inMaze := d.inMaze.of(group); !inMaze.empty() {
			p.Sections = append(p.Sections, pathDistanceSection(group, inMaze))
		}
	}
	p.Evidence = study.withoutGoal(p.Evidence)
	if len(closest) > 0 {
		p.Summary = fmt.Sprintf("In %s, the agents closest to the subjects are %s.", comparedMeasures(study.Settings), page.List(closest))
	}
	return p, nil
}

func (d distances) mahalanobisSection(study Study, group string, lead scoreLead) page.Section {
	own, y := d.mahalanobis.of(group), page.Axis{Label: "Mahalanobis distance (SD)"}
	section := page.Section{
		Title:   group + ": Mahalanobis distance",
		Finding: fmt.Sprintf("The subjects' paths are closest to those of %s agents %s", page.ModelName(lead.model), lead.finding(page.Number)),
		Figures: []page.Figure{{
			Name: figureName(group, "mahalanobis"), Columns: 2,
			Caption: "Top left: the mean distance between different paths of each two sources. The other panels show the distance from the subjects " +
				"to each model's agents, as the mean over subjects with its 95 % interval; a thin line is one subject.",
			Panels: append([]page.Panel{d.matrixPanel(group), own.barPanel("Distance to the subjects", y)}, own.runPanels("Distance", y)...),
		}},
		Results: own.results(group+".mahalanobis", "distance from the subjects to %s agents"),
		Tables:  pairedTests(figureName(group, "mahalanobis-tests"), own),
		Method:  mahalanobisMethod(study, group), Warnings: study.endsWarning(),
	}
	if followsThesis(study) {
		section.Results = append(section.Results, d.thesisDistances(group)...)
	}
	section.Results = labelledWith(group, section.Results)
	return section
}

func (s Study) tooFewFollowers(group string) string {
	if s.following[group] {
		return " Agents follow the subjects' own trials, and a start and goal needs five paths of each model: raise agents under [simulate]."
	}
	return ""
}

func mahalanobisMethod(study Study, group string) string {
	settings, pool, needed := study.Settings, "For each maze and start, the paths of all subjects and agents", "one"
	if study.following[group] {
		pool, needed = "For each "+followedPool+", the paths of the subjects and of the agents that follow them", "five"
	}
	if settings.Simulate.Protocol == "yoked" {
		pool = "For each subject and maze, the paths of that subject and its yoked agents on all trials"
	}
	return fmt.Sprintf("Each path is described by its %s. %s give a covariance, whose pseudo-inverse sets the distance between them. "+
		"A subject's path is as far from a model as the mean of its distances to that model's paths, so a model whose agents vary widely is far from every path. "+
		"A path counts only where every model has %s long enough to measure. Intervals and tests are across subjects, and take the simulated agents as given.",
		comparedMeasures(settings), pool, needed)
}

func (d distances) matrixPanel(group string) page.Panel {
	sources := append([]string{data.SubjectSource}, d.mahalanobis.of(group).sources()...)
	return sourceMatrix("Dissimilarity", "Mahalanobis distance (SD)", sources, func(a, b string) float64 { return d.apart(group, a, b) })
}

// sourceMatrix draws a value for each pair of sources, with the first row on top.
func sourceMatrix(title, label string, sources []string, value func(row, column string) float64) page.Panel {
	heat := &page.Heat{Rows: len(sources), Columns: len(sources), Label: label, Annotate: true}
	var names []string
	for _, row := range sources {
		names = append(names, sourceName(row))
		for _, column := range sources {
			heat.Values = append(heat.Values, value(row, column))
		}
	}
	return page.Panel{Title: title, Heat: heat, X: page.Axis{Categories: names}, Y: page.Axis{Categories: names, Reversed: true}}
}

// pairedTests tabulates the difference between each two models, if there are two.
func pairedTests(name string, own *scores) []page.Table {
	table := page.Table{
		Name: name, Caption: "Paired t tests across subjects, not corrected for their number.",
		Header: []string{"Models", "Difference", "95 % interval", "Test"},
	}
	models := own.sources()
	for i, a := range models {
		for _, b := range models[i+1:] {
			test, interval := stat.PairedT(own.overall(a), own.overall(b)), page.Undefined
			if test.Low <= test.High {
				interval = page.Number(test.Low) + " to " + page.Number(test.High)
			}
			table.Rows = append(table.Rows, []string{
				page.ModelName(a) + " − " + page.ModelName(b), page.Number(test.Difference), interval, page.TTest(test.T, test.DF, test.P),
			})
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []page.Table{table}
}

// labelledWith names the group in each label, for the pages that list results away from their section.
func labelledWith(group string, results []page.Result) []page.Result {
	for i := range results {
		results[i].Label = group + ": " + results[i].Label
	}
	return results
}

func pathDistanceSection(group string, own *scores) page.Section {
	lead, y := own.lead(-1), page.Axis{Label: "Path distance (moves)"}
	return page.Section{
		Title:   group + ": distance through the maze",
		Finding: fmt.Sprintf("The subjects' routes run nearest to those of %s agents %s", page.ModelName(lead.model), lead.finding(page.Number)),
		Figures: []page.Figure{{
			Name: figureName(group, "path-distance"), Columns: own.columns(),
			Caption: "How far the subjects strayed from each model's routes: the mean over subjects with its 95 % interval. A thin line is one subject.",
			Panels:  slices.Insert(own.runPanels("Distance", y), 0, own.barPanel("Distance to the subjects", y)),
		}},
		Results: labelledWith(group, own.results(group+".path_distance", "path distance from the subjects to %s agents")),
		Tables:  pairedTests(figureName(group, "path-distance-tests"), own),
		Method: "For each step of a subject's path, the fewest moves through the maze to any part of an agent's path on the same trial, averaged over " +
			"steps and agents (de Cothi et al. 2022). An agent that covers more of the maze is nearer to every path.",
	}
}
