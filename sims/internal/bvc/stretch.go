package bvc

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// stretch is figure 3.
func stretch() design {
	return design{
		name: "bvc-stretch", title: "Place cells when the arena is stretched",
		scope: func(s data.BVCSettings) scope { return scope{s.Stretch, len(s.Stretch.Changed) > 0, s.Stretch.Changed} },
		build: buildStretch, keyFigure: "place-cells", predictive: experiment.Keys{"*"}, spares: experiment.SpareSeeds,
		// The paper does not say in which of its boxes M was learnt.
		assumed: append(fieldAssumptions(), assumption{"stretch.side", "learning in the other square", func(s *data.BVCSettings) {
			s.Stretch.Side, s.Stretch.Stretched = s.Stretch.Stretched, s.Stretch.Side
		}}),
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			both := s.Stretch.Side + s.Stretch.Stretched
			area := both * both
			if len(s.Stretch.Changed) > 0 {
				area = arena.BoxArea(in.Settings.Arenas, s.Arena, s.Stretch.Side)
			}
			for _, name := range s.Stretch.Changed {
				area += arena.BoxArea(in.Settings.Arenas, name, 0)
			}
			return []experiment.Term{bvcsr.MapsCost(s, 9.1, 210, area), bvcsr.LearningCost(s, 1.1, 0)}
		},
	}
}

const originalCondition = "original"

func buildStretch(r *run) ([]page.Section, error) {
	names, arenas, err := r.stretchedArenas()
	if err != nil {
		return nil, err
	}
	s, err := r.trainAtHome(originalCondition, r.s.Stretch.Side, r.stage(0, 0.3))
	if err != nil {
		return nil, err
	}
	boxes := []placeCells{r.measurePlaces(bvcModel, originalCondition, s.basis.Grid, s.model.PlaceCells(s.basis))}
	for i, a := range arenas {
		basis, err := s.basis.In(a)
		if err != nil {
			return nil, err
		}
		boxes = append(boxes, r.measurePlaces(bvcModel, names[i], basis.Grid, s.model.PlaceCells(basis)))
		r.stage(0.3, 1)(float64(i+1) / float64(len(arenas)))
	}
	return []page.Section{r.sizeSection(boxes), r.distortionSection(boxes), r.learningSection(s)}, nil
}

func (r *run) stretchedArenas() (names []string, arenas []*arena.Arena, err error) {
	s := r.s.Stretch
	if len(s.Changed) == 0 {
		return []string{"wide", "tall", "large"},
			[]*arena.Arena{arena.Rectangle(s.Stretched, s.Side), arena.Rectangle(s.Side, s.Stretched), arena.Rectangle(s.Stretched, s.Stretched)}, nil
	}
	for i, name := range s.Changed {
		if name == originalCondition || slices.Contains(s.Changed[:i], name) {
			return nil, nil, bvcsr.SettingError("stretch.changed", fmt.Sprintf("holds %q, which already names a condition", name),
				"list each arena once, and call none "+originalCondition)
		}
		a, err := arena.Named(r.in.Settings.Arenas, name, "sims", "bvc", "stretch", "changed")
		if err != nil {
			return nil, nil, err
		}
		arenas = append(arenas, a)
	}
	return s.Changed, arenas, nil
}

func (r *run) distortionSection(boxes []placeCells) page.Section {
	first := boxes[0]
	section := page.Section{
		Title: "Fields follow the walls",
		Method: r.placeMethod() + "M is learnt in the original arena and then held fixed; the paper does not say in which of its boxes it learnt. " + r.scalingMethod() +
			"Each map is correlated with the cell's original map, stretched evenly to the same bounding box. The paper does not claim an even stretch, " +
			"since BVCs hold a field at its distance from the walls, so these correlations have no verdict.",
	}
	var means []string
	for _, box := range boxes[1:] {
		likeness := r.measure(bvcModel, box.name, "stretched_correlation", len(box.maps), func(cell int) float64 {
			m := box.maps[cell]
			return cellmetric.Correlation(m, first.maps[cell].Resized(m.Rows, m.Columns))
		})
		means = append(means, fmt.Sprintf("%s (%s)", page.Number(stat.Mean(likeness)), box.name))
		section.Results = append(section.Results,
			cellpage.Mean(box.name+".stretched_correlation", "Correlation with the stretched original map, "+box.name, likeness))
	}
	section.Finding = "With no further learning, a cell's map correlates with an evenly stretched copy of its original by a mean of " + page.List(means) + "."
	section.Figures = gallery("place-cells", "The same place cells in each arena, drawn to one scale."+evenly, r.spaced(len(first.maps)), toOneScale(boxes)...)
	return section
}

// toOneScale returns a gallery's row for each arena, all with the same axes.
func toOneScale(boxes []placeCells) []row {
	var outlines []arena.Point
	for _, box := range boxes {
		outlines = append(outlines, box.grid.Arena.Outline()...)
	}
	low, high := arena.Extent(outlines)
	var rows []row
	for _, box := range boxes {
		rows = append(rows, func(cell int) page.Panel {
			panel := mapRow(box.name, box.grid, box.maps)(cell)
			panel.X, panel.Y = page.Axis{Min: low.X, Max: high.X}, page.Axis{Min: low.Y, Max: high.Y}
			return panel
		})
	}
	return rows
}

func (r *run) sizeSection(boxes []placeCells) page.Section {
	first := boxes[0]
	section := page.Section{
		Title: "Field size",
		Method: "A cell's field size is the summed area of its fields. Growth is the ratio of mean sizes, and proportional growth would equal the ratio of floor areas. " +
			"The paper shows its sizes and correlations only in its figure, so these verdicts rest on its words.",
	}
	scatter := page.Figure{Name: "field-size-by-cell", Caption: "Each cell's field size in a changed arena against its original size. The dashed line is proportional growth."}
	samples := []cellpage.Sample{{Name: first.name, Colour: page.Muted, Values: first.sizes}}
	section.Results = []page.Result{cellpage.Mean(first.name+".field_size", "Field size (cm²), "+first.name, first.sizes)}
	var sentences, correlations []string
	for _, box := range boxes[1:] {
		floor, growth := float64(len(box.grid.Bins))/float64(len(first.grid.Bins)), stat.Mean(box.sizes)/stat.Mean(first.sizes)
		kept := stat.Pearson(first.sizes, box.sizes)
		sentences = append(sentences, fmt.Sprintf("%s times their original size on %s times the floor (%s)", page.Number(growth), page.Number(floor), box.name))
		correlations = append(correlations, fmt.Sprintf("%s (%s)", page.Number(kept.R), box.name))
		section.Results = append(section.Results,
			cellpage.Mean(box.name+".field_size", "Field size (cm²), "+box.name, box.sizes),
			page.Measured(box.name+".growth", "Growth of fields, "+box.name, growth, "the floor grows "+page.Number(floor)+" times").
				Judged("field size scales in proportion to the arena (figure 3b, c)", "agrees within 25 % of the floor's growth; same direction on the same side of 1",
					math.Abs(growth/floor-1) <= 0.25 && (growth-1)*(floor-1) >= 0, (growth-1)*(floor-1) > 0),
			cellpage.Correlation(box.name+".size_correlation", "Correlation of cells' sizes with the original, "+box.name, kept).
				Above("relative field size is largely preserved (figure 3d)", 0, 0.5))
		samples = append(samples, cellpage.Sample{Name: box.name, Colour: "arena " + box.name, Values: box.sizes})
		scatter.Panels = append(scatter.Panels, sizeScatter(first, box, floor))
	}
	section.Finding = "With M held fixed, place fields have " + page.List(sentences) + "."
	r.out.Find("field growth in a stretched box", "With no further learning, place fields have "+page.List(sentences)+".", "*.growth")
	r.out.Find("stable relative field sizes", "Cells' field sizes correlate with their original ones by "+page.List(correlations)+".", "*.size_correlation")
	section.Figures = []page.Figure{comparisonFigure("field-size", page.Axis{Label: "field size (cm²)"}, samples...), scatter}
	return section
}

func sizeScatter(first, box placeCells, floor float64) page.Panel {
	largest := slices.Max(append(stat.Defined(first.sizes), 0))
	return page.Panel{
		Title: box.name, X: page.Axis{Label: "original size (cm²)"}, Y: page.Axis{Label: "size (cm²)"},
		Series: []page.Series{
			{Mark: page.Dashed, Colour: page.Muted, X: page.Floats{0, largest}, Y: page.Floats{0, largest * floor}},
			{Mark: page.Points, Colour: bvcModel, X: first.sizes, Y: box.sizes, Size: 0.7},
		},
	}
}
