package bvc

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

func (r *run) regularitySection(square, trapezoid, circle enclosure) page.Section {
	const source = "figure 5c"
	settings, chance := r.s.Geometry, r.shuffleTest().Chance()
	a, b := rows.Pick(square.gridness, square.passed), rows.Pick(trapezoid.gridness, trapezoid.passed)
	r.out.Find("lower gridness in a trapezoid",
		fmt.Sprintf("Of %d eigenvectors, %d count as grid cells in the square and %d in the trapezoid, where chance gives about %.0f and %.0f. Their gridness is %s.",
			len(square.maps), len(a), len(b), chance*float64(square.tested), chance*float64(trapezoid.tested), contrast(a, b, "in the square", "in the trapezoid")),
		"*gridness*", "*.ends_difference")
	section := page.Section{
		Title: "Cells that beat their shuffles",
		Results: []page.Result{
			restingOn(meanAgainst("square.gridness", "Gridness of grid cells, square", a, stated{0.37, 0.17, source}), square),
			restingOn(meanAgainst("trapezoid.gridness", "Gridness of grid cells, trapezoid", b, stated{0.10, 0.09, source}), trapezoid),
			restingOn(statedEffect("gridness.difference", "Gridness, square minus trapezoid", stat.StudentT(a, b), 0.27,
				"higher in the square: t(24) = 4.87, p < 0.001 ("+source+")"), square, trapezoid),
		},
		Method: gridnessMethod + r.fieldMethod() + fmt.Sprintf("A map with %d or more fields, not all at a wall, is tested, and is a grid cell if its gridness exceeds percentile %g of %d shuffles of itself, "+
			"so about %s of those tested pass by chance. Unless more do, by a binomial test, every verdict on an arena's grid cells is inconclusive. "+
			"A shuffle divides the map by its watershed, moves each field's peak to a random bin, and regrows the fields in turn from the nearest free bins. "+
			"The paper's degrees of freedom imply 14 grid cells in the square and 12 in the trapezoid.",
			leastFields, settings.Percentile, settings.Shuffles, page.Percent(chance)),
	}
	for _, e := range []enclosure{square, trapezoid, circle} {
		share := cellpage.Share(e.name+".grid_share", "Eigenvectors that are grid cells, "+e.name, len(e.passed), len(e.maps))
		share.Detail += fmt.Sprintf("; %d were tested; against chance, %s", e.tested, page.P(e.byChance))
		section.Results = append(section.Results, share,
			cellpage.Mean(e.name+".annulus_gridness", "Gridness of grid cells by the expanding annulus, "+e.name, rows.Pick(e.annulus, e.passed)))
		section.Figures = append(section.Figures, gallery(e.name+"-grid-cells", "Grid cells of the "+e.name+", then their autocorrelograms."+evenly,
			r.among(e.passed), mapRow("grid", e.basis.Grid, e.maps), lagRow(e.maps, e.gridness))...)
	}
	return section
}

func endsSection(square, trapezoid enclosure, even, uneven halves) page.Section {
	const source = "figure 5d"
	wide, narrow := rows.Pick(uneven.west, trapezoid.passed), rows.Pick(uneven.east, trapezoid.passed)
	west, east := rows.Pick(even.west, square.passed), rows.Pick(even.east, square.passed)
	inWest, inEast := stated{0.19, 0.25, "results"}, stated{0.22, 0.36, "results"}
	section := page.Section{
		Title: "The two ends of the trapezoid",
		Finding: fmt.Sprintf("Grid cells' gridness is %s. In the square it is %s.",
			contrast(narrow, wide, "in the trapezoid's narrow half", "in its wide half"), contrast(west, east, "in the west half", "in the east")),
		Results: []page.Result{
			restingOn(meanAgainst("trapezoid.narrow_gridness", "Gridness, narrow half", narrow, stated{-0.30, 0.19, source}), trapezoid),
			restingOn(meanAgainst("trapezoid.wide_gridness", "Gridness, wide half", wide, stated{0.16, 0.23, source}), trapezoid),
			restingOn(statedEffect("trapezoid.ends_difference", "Gridness, narrow minus wide", stat.StudentT(narrow, wide), -0.46,
				"lower in the narrow half: t(22) = −5.45, p < 0.001 ("+source+")"), trapezoid),
			restingOn(meanAgainst("square.west_gridness", "Gridness, square's west half", west, inWest), square),
			restingOn(meanAgainst("square.east_gridness", "Gridness, square's east half", east, inEast), square),
			restingOn(noEffect("square.ends_difference", "Gridness, west minus east", stat.StudentT(west, east), inWest, inEast,
				"no difference: t(26) = −0.28, p = 0.78 (results)"), square),
		},
		Method: "Each half of a grid cell's map gets its own autocorrelogram and gridness. The tests are unpaired, as the paper's degrees of freedom imply.",
	}
	if slices.ContainsFunc(slices.Concat(wide, narrow, west, east), func(v float64) bool { return !math.IsNaN(v) }) {
		half := func(e enclosure, name string, values []float64) cellpage.Sample {
			return cellpage.Sample{Name: e.name + ", " + name, Colour: e.colour, Values: values}
		}
		section.Figures = []page.Figure{{
			Name: "half-gridness", Caption: "Grid cells' mean gridness in each half, with its 95 % interval.",
			Panels: []page.Panel{cellpage.Means("", "gridness",
				half(square, "west", west), half(square, "east", east), half(trapezoid, "wide", wide), half(trapezoid, "narrow", narrow))},
		}}
	}
	return section
}
