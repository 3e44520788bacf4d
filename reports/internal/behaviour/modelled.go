package behaviour

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// modelled holds the tables of the fit and simulate stages. Those that a page does not list are empty.
type modelled struct {
	Study
	fits       []data.FitRow
	parameters []data.ParameterRow
	comparison []data.ComparisonRow
	summaries  []data.SummaryRow
	statistics []data.StatisticRow
	verdicts   []data.VerdictRow
	habits     []habit
}

// fromModels returns the builder of a page that reads the listed tables.
func fromModels(name string, build func(modelled) (page.Page, error), tables ...string) Builder {
	return Builder{name, func(study Study) (page.Page, error) {
		m, err := readModelled(study, tables)
		if err != nil {
			return page.Page{}, err
		}
		return build(m)
	}, tables}
}

func readListed[R data.Row](study Study, tables []string, into *[]R) (err error) {
	if slices.Contains(tables, (*new(R)).Table()) {
		*into, err = store.Read[R](study.Tables)
	}
	return err
}

func readModelled(study Study, tables []string) (modelled, error) {
	m := modelled{Study: study}
	err := errors.Join(
		readListed(study, tables, &m.fits), readListed(study, tables, &m.parameters), readListed(study, tables, &m.comparison),
		readListed(study, tables, &m.summaries), readListed(study, tables, &m.statistics), readListed(study, tables, &m.verdicts),
	)
	slices.SortStableFunc(m.fits, func(a, b data.FitRow) int { return inOrder(a.Analysis, b.Analysis, a.Model, b.Model) })
	slices.SortStableFunc(m.parameters, func(a, b data.ParameterRow) int { return inOrder(a.Analysis, b.Analysis, a.Model, b.Model) })
	slices.SortStableFunc(m.comparison, func(a, b data.ComparisonRow) int { return inOrder(a.Analysis, b.Analysis, a.Model, b.Model) })
	m.habits = habitsAmong(m.parameters)
	return m, err
}

// inOrder sorts by analysis, and then by model.
func inOrder(analysisA, analysisB, modelA, modelB string) int {
	return cmp.Or(slices.Index(analysisOrder, analysisA)-slices.Index(analysisOrder, analysisB), compareSources(modelA, modelB))
}

// quantity is one measure of one source in one group.
type quantity struct{ group, source, analysis, measure string }

func goalReaching(group, source string) quantity { return quantity{group, source, "", "goal_reached"} }

func extraSteps(group string) quantity { return quantity{group, data.SubjectSource, "", "extra_steps"} }

// levels returns a quantity's summaries by "trial", by "maze", or the one of "all", "early" or "late".
func (m modelled) levels(q quantity, by string) []data.SummaryRow {
	return rows.Where(m.summaries, func(s data.SummaryRow) bool {
		return quantity{s.Group, s.Source, s.Analysis, s.Measure} == q && s.By == by
	})
}

// mean returns the summary of "all", "early" or "late" trials, with a Mean of NaN if there is none.
func (m modelled) mean(q quantity, by string) data.SummaryRow {
	return append(m.levels(q, by), data.SummaryRow{Mean: math.NaN()})[0]
}

// test returns a test within a group, which has only nulls if it was not made.
func (m modelled) test(name string, q quantity) data.StatisticRow {
	row, _ := rows.First(m.statistics, func(s data.StatisticRow) bool {
		return s.Test == name && quantity{s.Group, s.Source, s.Analysis, s.Measure} == q
	})
	return row
}

func (m modelled) pooled(group, analysis, model string) data.FitRow {
	fit, _ := rows.First(m.fits, func(f data.FitRow) bool {
		return f.Group == group && f.Analysis == analysis && f.Model == model && f.Subject == ""
	})
	return fit
}

// drawn drops the panels that have nothing in them, and then the figure if none is left.
func drawn(figure page.Figure) []page.Figure {
	figure.Panels = rows.Where(figure.Panels, func(p page.Panel) bool {
		return p.Heat != nil || slices.ContainsFunc(p.Series, func(s page.Series) bool { return len(s.X) > 0 })
	})
	if len(figure.Panels) == 0 {
		return nil
	}
	return []page.Figure{figure}
}

func spreadOf(s data.SummaryRow) string {
	switch {
	case s.N == 0:
		return "no trials"
	case s.SD == nil:
		return "n = 1, too few for a spread"
	}
	return fmt.Sprintf("SD %s, n = %d", page.Number(*s.SD), s.N)
}

func tTestOf(s data.StatisticRow) string {
	return page.TTest(data.OrNaN(s.T), data.OrNaN(s.DF), data.OrNaN(s.P))
}

func correlationResult(key, label, kind string, s data.StatisticRow) page.Result {
	detail := "too few mazes, or too little variation between them, for a correlation"
	if s.Estimate != nil {
		detail = fmt.Sprintf("%s over %s, %s", kind, page.Count(int(s.N), "maze"), page.P(data.OrNaN(s.P)))
	}
	return page.Measured(key, label, data.OrNaN(s.Estimate), detail)
}

// overMazes says so if a correlation over mazes is undefined because the group ran only one.
// It is left out for a task that is not the thesis's, where nobody will look for it.
func (s Study) overMazes(group string, correlation page.Result) []page.Result {
	if s.oneMaze(group) {
		if correlation.Detail = "there is one maze"; s.scopes[group].Unpublishable {
			return nil
		}
	}
	return []page.Result{correlation}
}

// cell formats a nullable number for a table, in which null is left blank.
func cell(value *float64) string {
	if value == nil {
		return ""
	}
	return page.Number(*value)
}

// fixed formats a difference of log-likelihoods, or a probability, in which tiny values are only noise.
func fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }

// noChoices stands in for the sections of a group that has no learner's fit.
func (s Study) noChoices(group string) page.Section {
	return s.nothingFor(group, fmt.Sprintf("No subject of %s made a move from one %s to the next, so no model could be fitted.", group, s.place()))
}
