package behaviour

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// measureWords holds each measure's name in prose, and its unit.
var measureWords = map[string]struct{ name, unit string }{
	"rotational_velocity": {"rotational velocity", "rad/step"},
	"diffusivity":         {"diffusivity", "units²/step"},
	"tortuosity":          {"tortuosity", "ratio"},
	"sine":                {"heading sine", "south = 1"},
	"cosine":              {"heading cosine", "east = 1"},
	"turn":                {"turn", "rad/step"},
}

// comparedMeasures names, in prose, the measures that paths are compared on.
func comparedMeasures(settings data.Settings) string {
	var names []string
	for _, measure := range settings.Classify.Compared(settings.Simulate.Protocol) {
		names = append(names, measureWords[measure].name)
	}
	return page.List(names)
}

// binCounts holds, by source, the number of paths in each bin from its low to its high edge.
type binCounts map[string]map[[2]float64]int64

func measuresPage(study Study) (page.Page, error) {
	means, err := store.Read[data.MeasureMeanRow](study.Tables)
	if err != nil {
		return page.Page{}, err
	}
	bins, err := readBins(study.Tables)
	if err != nil {
		return page.Page{}, err
	}
	var sections []page.Section
	var summaries []string
	for _, group := range study.Groups {
		bySource := map[string][]data.MeasureMeanRow{}
		for _, row := range means {
			if row.Group == group && row.Paths > 0 {
				bySource[row.Source] = append(bySource[row.Source], row)
			}
		}
		if len(bySource) == 0 {
			sections = append(sections, page.Section{Title: group, Finding: fmt.Sprintf(
				"No path of %s has more than %s, so none could be measured.", group, page.Count(study.Settings.Measure.Lag, study.place()))})
			continue
		}
		section := measuresSection(group, bySource, study)
		for _, measure := range data.MeasureNames() {
			if counts := bins[[2]string{group, measure}]; len(counts) > 0 {
				section.Figures[0].Panels = append(section.Figures[0].Panels, distributionPanel(measure, counts))
			}
		}
		sections = append(sections, section)
		if subjects := bySource[data.SubjectSource]; len(subjects) > 0 {
			summaries = append(summaries, page.Number(measureSummary(subjects, "tortuosity").Mean)+" for "+group)
		}
	}
	summary := "No subject's path is long enough to measure."
	if len(summaries) > 0 {
		summary = "The subjects' mean tortuosity, a path's length over the straight distance between its ends, is " + page.List(summaries) + "."
	}
	return page.Page{Title: "Path measures", Summary: summary, Sections: sections}, nil
}

// readBins adds up the histograms of each group and measure.
func readBins(tables store.Source) (map[[2]string]binCounts, error) {
	bins := map[[2]string]binCounts{}
	return bins, store.Each(tables, func(rows []data.MeasureBinRow) error {
		for _, row := range rows {
			key := [2]string{row.Group, row.Measure}
			if bins[key] == nil {
				bins[key] = binCounts{}
			}
			if bins[key][row.Source] == nil {
				bins[key][row.Source] = map[[2]float64]int64{}
			}
			bins[key][row.Source][[2]float64{row.Low, row.High}] += row.Paths
		}
		return nil
	})
}

func measureSummary(navigators []data.MeasureMeanRow, measure string) stat.Summary {
	column, values := slices.Index(data.MeasureNames(), measure), make([]float64, len(navigators))
	for i, navigator := range navigators {
		values[i] = navigator.Values()[column]
	}
	return stat.Summarise(values)
}

func measuresSection(group string, bySource map[string][]data.MeasureMeanRow, study Study) page.Section {
	table := page.Table{
		Name: figureName(group, "means"), Caption: "Mean ± SD over subjects or agents, of each one's mean over its paths.",
		Header: []string{"Source", "n", "Paths"},
	}
	var results []page.Result
	for _, measure := range data.MeasureNames() {
		table.Header = append(table.Header, measureLabel(measure))
		if summary := measureSummary(bySource[data.SubjectSource], measure); summary.N > 0 {
			results = append(results, page.Measured(group+"."+measure, group+": subjects' mean "+measureWords[measure].name, summary.Mean, page.Spread(summary)))
		}
	}
	var tortuosities []string
	for _, source := range slices.SortedFunc(maps.Keys(bySource), compareSources) {
		table.Rows = append(table.Rows, measuresRow(source, bySource[source]))
		who := page.ModelName(source) + " agents"
		if source == data.SubjectSource {
			who = "the subjects"
		}
		tortuosities = append(tortuosities, page.Number(measureSummary(bySource[source], "tortuosity").Mean)+" for "+who)
	}
	unit := "a cell"
	if study.onGraph() {
		unit = "the median length of an edge"
	}
	if !study.task.WholeLog && (study.onGraph() || study.goalMoves) {
		unit += ". A path is cut at its first arrival at a goal that its trial names"
	}
	return page.Section{
		Warnings: study.endsWarning(),
		Title:    group + ": how paths are shaped", Finding: "Mean tortuosity is " + page.List(tortuosities) + ".",
		Figures: []page.Figure{{
			Name: figureName(group, "distributions"), Columns: 3,
			Caption: "The share of each source's paths in each bin of each measure. Bins of tortuosity are equal on its logarithmic axis.",
		}},
		Results: results, Tables: []page.Table{table},
		Method: fmt.Sprintf("With (dx, dy) the displacement over δ = %d steps, and means along the path: diffusivity is mean(dx² + dy²)/δ, and rotational velocity "+
			"is mean(atan2(dx, dy))/δ, which despite its name is a mean heading. Sine and cosine are the means of those of atan2(dy, dx). Turn is the mean "+
			"absolute angle between consecutive steps. Tortuosity is the path's length plus 1 over the straight distance between its ends, or over 0.5 "+
			"if that is less. A unit is %s. A path of under δ steps has no measures. Subjects and agents are compared on %s.",
			study.Settings.Measure.Lag, unit, comparedMeasures(study.Settings)),
	}
}

// endsWarning is for comparisons with agents that stop wherever their moves run out.
func (s Study) endsWarning() []string {
	if !s.task.WholeLog || !slices.Contains(s.Settings.Classify.Compared(s.Settings.Simulate.Protocol), "tortuosity") {
		return nil
	}
	return []string{"Agents stop wherever their moves run out. If the subjects' trials end at a set place, such as the home cage, " +
		"tortuosity sets them apart from every model for that reason alone: leave it out of measures under [classify]."}
}

func measuresRow(source string, navigators []data.MeasureMeanRow) []string {
	paths := 0
	for _, navigator := range navigators {
		paths += int(navigator.Paths)
	}
	row := []string{sourceName(source), fmt.Sprint(len(navigators)), fmt.Sprint(paths)}
	for _, measure := range data.MeasureNames() {
		summary := measureSummary(navigators, measure)
		text := page.Number(summary.Mean)
		if summary.N > 1 {
			text += " ± " + page.Number(summary.SD)
		}
		row = append(row, text)
	}
	return row
}

func measureLabel(measure string) string {
	words := measureWords[measure]
	return capital(words.name) + " (" + words.unit + ")"
}

// coarsened joins bins of one width that begin at 0, if long edges have spread them over too many to draw.
func (c binCounts) coarsened() binCounts {
	const most = 48
	width, highest := 0.0, 0.0
	for _, bins := range c {
		for bin := range bins {
			if bin[1] > highest {
				width, highest = bin[1]-bin[0], bin[1]
			}
		}
	}
	if highest <= most*width {
		return c
	}
	width *= math.Ceil(highest / width / most)
	joined := binCounts{}
	for source, bins := range c {
		joined[source] = map[[2]float64]int64{}
		for bin, paths := range bins {
			place := math.Floor((bin[0] + bin[1]) / 2 / width)
			joined[source][[2]float64{place * width, (place + 1) * width}] += paths
		}
	}
	return joined
}

// distributionPanel outlines each source's histogram.
func distributionPanel(measure string, counts binCounts) page.Panel {
	panel := page.Panel{X: page.Axis{Label: measureLabel(measure), Log: measure == "tortuosity"}, Y: page.Axis{Label: "Paths (%)"}}
	if measure == "diffusivity" {
		counts = counts.coarsened()
	}
	for _, source := range slices.SortedFunc(maps.Keys(counts), compareSources) {
		var total int64
		for _, paths := range counts[source] {
			total += paths
		}
		outline, last := page.Series{Mark: page.Line, Name: sourceName(source), Colour: source}, math.NaN()
		for _, bin := range slices.SortedFunc(maps.Keys(counts[source]), func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) }) {
			if bin[0] != last {
				if !math.IsNaN(last) {
					outline.Add(last, 0)
				}
				outline.Add(bin[0], 0)
			}
			share := 100 * float64(counts[source][bin]) / float64(total)
			outline.Add(bin[0], share)
			outline.Add(bin[1], share)
			last = bin[1]
		}
		outline.Add(last, 0)
		panel.Series = append(panel.Series, outline)
	}
	return panel
}

func figureName(group, name string) string { return group + "-" + name }
