package geo

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func learningExperiment() experiment.Experiment {
	return experiment.Experiment{
		Name: "geo-learning", Title: "Place and grid cells as bases for learning", Paper: paper,
		Uses:       func(in experiment.Input) any { return []any{worldInputs(in), in.Settings.Geo.Learning} },
		Incidental: append(worldKeys(), "geo.learning.runs_per_task"),
		Cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.Geo.Learning
			tasks := (s.Runs + s.RunsPerTask - 1) / s.RunsPerTask
			trials := experiment.Product(len(worldSources(in)), s.Trials, s.Runs+tasks*s.TuningRuns*len(s.Alphas))
			return []experiment.Term{embeddingCost(in), experiment.Takes(33, 0, "sims.geo.learning.runs and trials", trials)}
		},
		Parts: batchNames, RunPart: runBatch, Run: runLearning,
	}
}

// trained is a world with what each basis learnt in it.
type trained struct {
	world
	outcomes [bases]outcome
	folded   float64
}

func runLearning(in experiment.Input) (experiment.Output, error) {
	s := in.Settings.Geo.Learning
	worlds, err := buildWorlds(in)
	if err != nil {
		return experiment.Output{}, err
	}
	var out experiment.Output
	all, byKind := make([]trained, len(worlds)), map[kind][]trained{}
	for i, w := range worlds {
		all[i].world = w
		if at := slices.IndexFunc(in.Parts, func(a data.ArrayRow) bool { return a.Name == key(w.name, "folded") }); at >= 0 {
			all[i].folded = in.Parts[at].Floats()[0]
		}
		for b := range bases {
			if all[i].outcomes[b], err = gather(in.Parts, key(w.name, b.key()), s); err != nil {
				return experiment.Output{}, err
			}
		}
		byKind[w.kind], out.Arrays = append(byKind[w.kind], all[i]), append(out.Arrays, all[i].arrays(s)...)
	}
	for _, k := range []kind{open, narrow, own} {
		if len(byKind[k]) > 0 {
			out.Page.Sections = append(out.Page.Sections, curvesSection(k, byKind[k], s))
		}
	}
	out.Page.Sections = append(out.Page.Sections, valuesSection(all, s), tuningSection(all, s))
	if len(byKind[narrow]) > 0 {
		judge(&out, byKind[open], byKind[narrow], s)
	} else {
		out.KeyFigure = "own-curves"
		out.Find("learning in the study's worlds", out.Page.Sections[0].Finding)
	}
	return out, nil
}

// arrays holds the curves, as rows of the mean and its interval, and the value maps.
func (t trained) arrays(s data.GeoLearning) []data.ArrayRow {
	arrays := cellpage.Arrays(key(t.name, "optimal_values"), []cellmetric.Map{mapOf(t.World, t.OptimalValues())})
	for b := range bases {
		name, line := key(t.name, b.key()), t.curve(b)
		arrays = append(arrays, data.NewArrayRow(key(name, "curve"), 0, 3, s.Trials, slices.Concat(line.Y, line.Low, line.High)))
		var maps []cellmetric.Map
		for snapshot := range s.Snapshots {
			maps = append(maps, mapOf(t.World, t.outcomes[b].meanValues(snapshot, t.Len())))
		}
		arrays = append(arrays, cellpage.Arrays(key(name, "values"), maps)...)
	}
	return arrays
}

func (b basis) series() page.Series {
	if b == tabular {
		return page.Series{Mark: page.Line, Name: b.String(), Colour: page.Ink}
	}
	return page.Series{Mark: page.Line, Name: b.String()}
}

// curve gives each trial's mean steps with its 95 % t interval.
func (t trained) curve(b basis) page.Series {
	o, line := t.outcomes[b], b.series()
	kept := o.kept()
	for trial, sum := range o.sums {
		steps := stat.SummariseSums(kept, sum, o.squares[trial])
		line.Add(float64(trial+1), steps.Mean)
		line.Low, line.High = append(line.Low, steps.Low), append(line.High, steps.High)
	}
	return line
}

func curvesSection(k kind, worlds []trained, s data.GeoLearning) (section page.Section) {
	layouts := page.Figure{
		Name: string(k) + "-worlds", Columns: 6,
		Caption: "The worlds, coloured by each cell's value under the optimal policy.",
	}
	curves := page.Figure{
		Name: string(k) + "-curves", Columns: 3,
		Caption: fmt.Sprintf("Mean steps to the goal over %s, with 95 %% confidence bands. A trial ends after %s.", page.Count(s.Runs, "run"), page.Count(s.MaxSteps, "step")),
	}
	for _, t := range worlds {
		layouts.Panels = append(layouts.Panels, withGoal(ratePanel(t.name, t.World, t.OptimalValues(), 1, "Value"), t.world))
		panel := page.Panel{Title: t.name, X: page.Axis{Label: "Trial"}, Y: page.Axis{Label: "Steps to the goal", Max: float64(s.MaxSteps)}}
		for b := range bases {
			if t.outcomes[b].kept() > 0 {
				panel.Series = append(panel.Series, t.curve(b))
			}
		}
		if len(panel.Series) > 0 {
			curves.Panels = append(curves.Panels, panel)
		}
		section.Warnings = append(section.Warnings, t.warnings(s)...)
	}
	section.Title = map[kind]string{open: "Open worlds", narrow: "Narrow worlds", own: "The study's own worlds"}[k]
	section.Figures = withPanels(layouts, curves)
	section.Tables = []page.Table{stepsTable(k, worlds, s)}
	section.Results, section.Finding = ratios(k, worlds)
	section.Method = fmt.Sprintf("TD(λ) with linear values, accumulating traces and λ = %g. Each trial starts on a random cell, and moves are a softmax at β = %g "+
		"of the neighbours' values. γ is %g^(%d/c), where c is the most moves from any cell to the goal. Ratios compare means over runs, and their tests are Welch's. "+
		"Late trials are the last %d of %d.", s.Lambda, s.Beta, s.Gamma, s.GammaDistance, lateTrials(s.Trials), s.Trials)
	if k != own {
		section.Method += " The paper's equations and figures were not available: the equations are the standard ones that it describes, and " +
			"these worlds were designed to its description, so they are not its own."
	}
	return section
}

// withPanels leaves out the figures that have nothing to show.
func withPanels(figures ...page.Figure) []page.Figure {
	return slices.DeleteFunc(figures, func(f page.Figure) bool { return len(f.Panels) == 0 })
}

func (t trained) warnings(s data.GeoLearning) (warnings []string) {
	warnings = slices.Concat(t.notes, foldWarnings(t.name, t.folded))
	if cutOff := t.Len() - 1 - len(t.Starts); cutOff > 0 {
		warnings = append(warnings, fmt.Sprintf("%s has %s with no route to the goal, where no trial starts.", t.name, page.Count(cutOff, "place")))
	}
	for b, o := range t.outcomes {
		switch alpha, lost := o.alpha(s), len(o.overall)-o.kept(); {
		case math.IsNaN(alpha):
			warnings = append(warnings, fmt.Sprintf("%s in %s diverged at every learning rate, so it has no curve; add smaller alphas.", basis(b), t.name))
		case lost > 0:
			warnings = append(warnings, fmt.Sprintf("%s in %s diverged on %d of %s at α = %g. They are left out, which flatters its curve.",
				basis(b), t.name, lost, page.Count(s.Runs, "run"), alpha))
		}
	}
	return warnings
}

func stepsTable(k kind, worlds []trained, s data.GeoLearning) page.Table {
	table := page.Table{
		Name: string(k) + "-steps", Caption: "Mean steps to the goal ± standard error. The shortest route is the mean over all starts.",
		Header: []string{"World", "Shortest route", "γ", "Basis", "α", "Runs", "All trials", "Late trials"},
	}
	withError := func(values []float64) string {
		summary := stat.Summarise(values)
		return page.Number(summary.Mean) + " ± " + page.Number(summary.SE)
	}
	for _, t := range worlds {
		shortest := 0.0
		for _, start := range t.Starts {
			shortest += float64(t.Hops[t.Goal][start]) / float64(len(t.Starts))
		}
		for b, o := range t.outcomes {
			row := []string{t.name, page.Number(shortest), page.Number(t.Gamma), basis(b).String(), page.Number(o.alpha(s)), strconv.Itoa(o.kept()), "diverged", "diverged"}
			if o.kept() > 0 {
				row[6], row[7] = withError(o.overall), withError(o.late)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}
