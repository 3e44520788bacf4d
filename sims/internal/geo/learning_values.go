package geo

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// wallContrast is Σ (near - far) / Σ (|near| + |far|) over pairs of cells across a
// wall, where near is the value on the side that is fewer moves from the goal.
func (t trained) wallContrast(values []float64) float64 {
	step, size := 0.0, 0.0
	for _, pair := range t.AcrossWalls() {
		near, far := pair[0], pair[1]
		if hops := t.Hops[t.Goal]; hops[near] > hops[far] {
			near, far = far, near
		}
		if hops := t.Hops[t.Goal]; hops[near] >= 0 && hops[near] < hops[far] {
			step, size = step+values[near]-values[far], size+math.Abs(values[near])+math.Abs(values[far])
		}
	}
	return step / size
}

// keptContrast is a basis's wall contrast as a share of the optimal values', or NaN in a world without walls.
func (t trained) keptContrast(b basis, snapshot int) float64 {
	return t.wallContrast(t.outcomes[b].meanValues(snapshot, t.Len())) / t.wallContrast(t.OptimalValues())
}

func valuesSection(worlds []trained, s data.GeoLearning) page.Section {
	last := slices.Index(s.Snapshots, slices.Max(s.Snapshots))
	after := page.Count(min(s.Snapshots[last], s.Trials), "trial")
	section := page.Section{
		Title: "Value maps", Finding: "No world has a wall with learnt values on both sides.",
		Method: "The optimal values come from dynamic programming. The contrast at walls is Σ(near − far) / Σ(|near| + |far|) over neighbouring cells that a wall " +
			"parts by a detour of six moves or more, where near is the side closer to the goal. It is taken from the mean map after " + after +
			", as a share of the optimal values' contrast. A basis that has learnt little on the far side can exceed 1.",
	}
	for snapshot, trial := range s.Snapshots {
		section.Figures = append(section.Figures, valuesFigure(worlds, snapshot, min(trial, s.Trials)))
	}
	table := page.Table{Name: "wall-contrast", Caption: "The share of the true contrast at walls that each basis has learnt after " + after + ".", Header: []string{"World"}}
	for b := range bases {
		table.Header = append(table.Header, b.String())
	}
	var flat, warped []float64
	for _, t := range worlds {
		if math.IsNaN(t.wallContrast(t.OptimalValues())) {
			continue
		}
		row := []string{t.name}
		for b := range bases {
			row = append(row, page.Number(t.keptContrast(b, last)))
		}
		table.Rows = append(table.Rows, row)
		// The study's own worlds count only when there are no others.
		if t.kind != own || worlds[0].kind == own {
			flat = append(flat, t.keptContrast(euclideanPlace, last), t.keptContrast(euclideanGrid, last))
			warped = append(warped, t.keptContrast(geodesicPlace, last), t.keptContrast(geodesicGrid, last))
		}
	}
	if len(table.Rows) > 0 {
		section.Tables = []page.Table{table}
		section.Results, section.Finding = contrastAtWalls(stat.Summarise(flat), stat.Summarise(warped), worlds[0].kind != own)
	}
	return section
}

func contrastAtWalls(flat, warped stat.Summary, judged bool) (results []page.Result, finding string) {
	results = []page.Result{
		page.Measured("wall_contrast.euclidean", "Share of the contrast at walls learnt by Euclidean bases", flat.Mean, "over worlds and bases: "+page.Spread(flat)).
			Between(flat.Low, flat.High),
		page.Measured("wall_contrast.geodesic", "Share of the contrast at walls learnt by geodesic bases", warped.Mean, "over worlds and bases: "+page.Spread(warped)).
			Between(warped.Low, warped.High),
	}
	if judged {
		results[0] = results[0].Below("Euclidean bases smear value across walls (figure 2).", 1, 0.5)
		results[1] = results[1].Judged("Geodesic bases do not smear value across walls (figure 5).",
			"agrees at 0.75 or more and above the Euclidean share; same direction above that share", warped.Mean >= 0.75 && warped.Mean > flat.Mean, warped.Mean > flat.Mean).
			Excluding(flat.Mean)
	}
	return results, fmt.Sprintf("Value should drop sharply across a wall. Euclidean bases learn %s of that contrast, and geodesic ones %s.",
		page.Percent(flat.Mean), page.Percent(warped.Mean))
}

func valuesFigure(worlds []trained, snapshot, trial int) page.Figure {
	figure := page.Figure{
		Name: fmt.Sprintf("values-%d", snapshot+1), Columns: int(bases) + 1,
		Caption: fmt.Sprintf("The optimal values, and the mean over runs of those learnt after %s, in each world. Colours end at 0 and 1.", page.Count(trial, "trial")),
	}
	for _, t := range worlds {
		figure.Panels = append(figure.Panels, withGoal(ratePanel(t.name+": optimal", t.World, t.OptimalValues(), 1, "Value"), t.world))
		for b, o := range t.outcomes {
			title := t.name + ": " + basis(b).String()
			if o.kept() == 0 {
				title += " diverged"
			}
			figure.Panels = append(figure.Panels, ratePanel(title, t.World, o.meanValues(snapshot, t.Len()), 1, "Value"))
		}
	}
	return figure
}
