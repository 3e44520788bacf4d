package sims

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// spreadSections shows how the results vary over seeds, and over each swept setting.
func spreadSections(results []data.ResultRow, repeats []data.SweepRow) []page.Section {
	bySetting := map[string][]data.SweepRow{}
	for _, row := range repeats {
		bySetting[row.Setting] = append(bySetting[row.Setting], row)
	}
	var sections []page.Section
	for _, setting := range slices.Sorted(maps.Keys(bySetting)) {
		if setting == "" {
			sections = append(sections, seedSection(results, bySetting[setting]))
		} else {
			sections = append(sections, sweepSection(len(sections), setting, results, bySetting[setting]))
		}
	}
	return sections
}

func seedSection(results []data.ResultRow, otherSeeds []data.SweepRow) page.Section {
	table := page.Table{
		Name: "seeds", Caption: "Each headline number over all seeds.",
		Header: []string{"Result", "Mean", "SD", "Lowest", "Highest", "Seeds with a value", "Seeds that agree with the paper"},
	}
	seeds, judged, unsteady := 1, 0, 0
	for _, result := range results {
		values, verdicts := []float64{data.OrNaN(result.Value)}, map[string]int{}
		if result.Verdict != nil {
			verdicts[*result.Verdict]++
		}
		for _, row := range otherSeeds {
			if seeds = max(seeds, int(row.Seed)); row.Key == result.Key {
				if values = append(values, data.OrNaN(row.Value)); row.Verdict != nil {
					verdicts[*row.Verdict]++
				}
			}
		}
		summary, lowest, highest, agreeing := stat.Summarise(values), page.Undefined, page.Undefined, "no claim"
		if defined := stat.Defined(values); len(defined) > 0 {
			lowest, highest = page.Number(slices.Min(defined)), page.Number(slices.Max(defined))
		}
		if len(verdicts) > 0 {
			judged, agreeing = judged+1, strconv.Itoa(verdicts[page.Agrees])
		}
		if len(verdicts) > 1 {
			unsteady++
		}
		table.Rows = append(table.Rows, []string{
			result.Label, page.Number(summary.Mean), page.Number(summary.SD), lowest, highest, strconv.Itoa(summary.N), agreeing,
		})
	}
	return page.Section{
		Title:   "Spread over seeds",
		Finding: fmt.Sprintf("Over %d seeds, %d of the %d verdicts on this page depend on the seed.", seeds, unsteady, judged),
		Tables:  []page.Table{table},
		Method:  "The whole experiment was repeated with independent random streams. The sections above show the first seed; the sweeps table holds every value.",
	}
}

func sweepSection(number int, setting string, results []data.ResultRow, rows []data.SweepRow) page.Section {
	figure := page.Figure{
		Name:    fmt.Sprintf("sweep-%d", number+1),
		Caption: "Each headline number against " + setting + ": the mean over seeds, and each seed as a dot.",
	}
	tried := map[float64]bool{}
	for _, result := range results {
		values := map[float64][]float64{}
		dots, means := page.Series{Mark: page.Points, Colour: page.Muted}, page.Series{Mark: page.Line, Colour: page.Ink}
		for _, row := range rows {
			if tried[*row.SettingValue] = true; row.Key == result.Key && row.Value != nil {
				values[*row.SettingValue] = append(values[*row.SettingValue], *row.Value)
				dots.Add(*row.SettingValue, *row.Value)
			}
		}
		for _, at := range slices.Sorted(maps.Keys(values)) {
			means.Add(at, stat.Mean(values[at]))
		}
		if len(values) > 0 {
			figure.Panels = append(figure.Panels, page.Panel{
				Title: result.Label, X: page.Axis{Label: setting}, Y: page.Axis{Label: result.Key}, Series: []page.Series{means, dots},
			})
		}
	}
	section := page.Section{
		Title:   "Sweep of " + setting,
		Finding: fmt.Sprintf("The experiment was repeated at %d values of %s; %d of its %d results are defined at one or more.", len(tried), setting, len(figure.Panels), len(results)),
		Method:  "All other settings are the study's, and every value uses the same seeds. The sweeps table holds every value.",
	}
	if len(figure.Panels) > 0 {
		section.Figures = []page.Figure{figure}
	}
	return section
}
