package geo

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
)

func tuningSection(worlds []trained, s data.GeoLearning) page.Section {
	figure := page.Figure{Name: "tuning", Columns: 3, Caption: "Mean steps over all trials of the tuning runs. A rate at which any run diverged has no point."}
	table := page.Table{Name: "diverged", Caption: "The rates that diverged, each with its number of diverging runs.", Header: []string{"World", "Basis", "Diverged at α"}}
	tried, diverged, lowest, highest := 0, 0, 0, 0
	for _, t := range worlds {
		panel := page.Panel{Title: t.name, X: page.Axis{Label: "Learning rate α", Log: true}, Y: page.Axis{Label: "Steps to the goal", Max: float64(s.MaxSteps)}}
		for b, o := range t.outcomes {
			line, failures := basis(b).series(), []string{}
			for _, alpha := range slices.Sorted(slices.Values(s.Alphas)) {
				i := slices.Index(s.Alphas, alpha)
				if line.Add(alpha, o.tuned[i]); o.diverged[i] > 0 {
					failures = append(failures, fmt.Sprintf("%g (%g)", alpha, o.diverged[i]))
				}
			}
			if len(failures) > 0 {
				table.Rows = append(table.Rows, []string{t.name, basis(b).String(), strings.Join(failures, ", ")})
			}
			if o.alpha(s) == line.X[0] {
				lowest++
			}
			if o.alpha(s) == slices.Max(s.Alphas) {
				highest++
			}
			tried, diverged, panel.Series = tried+len(s.Alphas), diverged+len(failures), append(panel.Series, line)
		}
		if len(s.Alphas) > 1 && slices.ContainsFunc(t.outcomes[:], func(o outcome) bool { return !math.IsNaN(o.alpha(s)) }) {
			figure.Panels = append(figure.Panels, panel)
		}
	}
	section := page.Section{
		Title: "Tuning the learning rate", Figures: withPanels(figure),
		Finding: fmt.Sprintf("Of %s of world, basis and rate, %d diverged. The lowest rate tried was the best in %d of %d searches, and the highest in %d.",
			page.Count(tried, "combination"), diverged, lowest, len(worlds)*int(bases), highest),
		Results: []page.Result{page.Measured("tuning.diverged", "Combinations of world, basis and α that diverged", float64(diverged), fmt.Sprintf("of %d", tried))},
		Method: fmt.Sprintf("Each rate gets %s, on other seeds than the curves above. The rate with the fewest steps is kept. A run has diverged when a value "+
			"reaches 100 in size, where true values lie between 0 and 1, and its rate is then ruled out.", page.Count(s.TuningRuns, "run")),
	}
	if len(table.Rows) > 0 {
		section.Tables = []page.Table{table}
	}
	return section
}
