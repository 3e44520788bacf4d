package bvc

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// geometry is figure 5a to f.
func geometry() design {
	return design{
		name: "bvc-geometry", title: "Grid cells in a square, a trapezoid and a circle",
		scope: func(s data.BVCSettings) scope { return scope{table: s.Geometry} },
		build: buildGeometry,
	}
}

// enclosure is the grid cells of one shape.
type enclosure struct {
	session
	gridCells
	// passed lists the cells that beat their shuffles.
	passed []int
	colour string
}

func buildGeometry(r *run) (page.Page, error) {
	s := r.s.Geometry
	var shapes [3]enclosure
	for i, a := range []*arena.Arena{arena.Rectangle(s.Side, s.Side), arena.Trapezoid(s.Wide, s.Narrow, s.Length), arena.Circle(s.Diameter)} {
		var err error
		if shapes[i], err = r.enclose([]string{"square", "trapezoid", "circle"}[i], a, float64(i)/3, float64(i+1)/3); err != nil {
			return page.Page{}, err
		}
		shapes[i].colour = page.Shade(float64(i) / 2)
	}
	square, trapezoid, circle := shapes[0], shapes[1], shapes[2]
	even, uneven := r.halve(square), r.halve(trapezoid)
	return page.Page{
		Summary: "The similarity of grid patterns in an arena's two halves is " + contrast(even.similarity, uneven.similarity, "in the square", "in the trapezoid") + ".",
		Sections: []page.Section{
			r.similaritySection(shapes[:], even, uneven), r.regularitySection(square, trapezoid, circle), endsSection(square, trapezoid, even, uneven),
			r.orientationSection(square, circle), r.learningSection(square.session, trapezoid.session, circle.session),
		},
	}, nil
}

func (r *run) shuffleTest() cellmetric.ShuffleTest {
	s := r.s.Geometry
	return cellmetric.ShuffleTest{Shuffles: s.Shuffles, Percentile: s.Percentile, Sigma: r.sigma(), Complete: s.AllShuffles}
}

// enclose learns in an arena and tests its eigenvectors, as the work between two shares of progress.
func (r *run) enclose(name string, a *arena.Arena, from, to float64) (enclosure, error) {
	learnt := from + (to-from)/10
	s, err := r.train(name, a, r.stage(from, learnt))
	if err != nil {
		return enclosure{}, err
	}
	if s.basis.Grid.Columns < 2 {
		return enclosure{}, bvcsr.SettingError("bin_size", "leaves the "+name+" one bin long", "use smaller bins")
	}
	patterns, err := r.patterns(s)
	if err != nil {
		return enclosure{}, err
	}
	test, n := r.shuffleTest(), len(patterns)
	thresholds := make([]float64, n)
	var done atomic.Int64
	isGrid := r.measure(bvcModel, name, "grid_cell", n, func(cell int) float64 {
		passed, threshold := test.Run(patterns[cell], seed.Rand(r.in.Seed, "shuffle", name, cell))
		thresholds[cell] = threshold
		r.stage(learnt, to)(float64(done.Add(1)) / float64(n))
		return indicator(passed)
	})
	r.measure(bvcModel, name, "gridness_threshold", n, func(cell int) float64 { return thresholds[cell] })
	return enclosure{session: s, gridCells: r.measureGrids(bvcModel, name, patterns), passed: where(isGrid, 1)}, nil
}

// halves holds each cell's gridness in the west and east halves of an arena, and the halves' similarity.
type halves struct{ west, east, similarity []float64 }

func (r *run) halve(e enclosure) halves {
	n := len(e.maps)
	west, east := make([]float64, n), make([]float64, n)
	a, b := e.maps[0].Halves()
	inWest, inEast := cellmetric.NewCorrelator(a), cellmetric.NewCorrelator(b)
	similarity := r.measure(bvcModel, e.name, "half_similarity", n, func(cell int) float64 {
		a, b := e.maps[cell].Halves()
		a, b = inWest.Autocorrelogram(a), inEast.Autocorrelogram(b)
		west[cell], east[cell] = cellmetric.MeasureGrid(a).Gridness, cellmetric.MeasureGrid(b).Gridness
		return cellmetric.Similarity(a, b)
	})
	r.measure(bvcModel, e.name, "west_gridness", n, func(cell int) float64 { return west[cell] })
	r.measure(bvcModel, e.name, "east_gridness", n, func(cell int) float64 { return east[cell] })
	return halves{west, east, similarity}
}

func (e enclosure) sample(values []float64) cellpage.Sample {
	return cellpage.Sample{Name: e.name, Colour: e.colour, Values: values}
}

// dividedRow is mapRow with the line between the halves.
func (e enclosure) dividedRow() row {
	grid := e.basis.Grid
	west, _ := e.maps[0].Halves()
	middle := arena.Point{X: grid.Origin.X + grid.Size*float64(west.Columns), Y: grid.Origin.Y + grid.Size*float64(grid.Rows)/2}
	reach := grid.Arena.Cast(middle, arena.Point{Y: 1})
	line := page.Series{Mark: page.Dashed, Colour: page.Accent, X: page.Floats{middle.X, middle.X}, Y: page.Floats{middle.Y - reach, middle.Y + reach}}
	return func(cell int) page.Panel {
		panel := mapRow(e.name, grid, e.maps)(cell)
		panel.Series = append(panel.Series, line)
		return panel
	}
}

func (r *run) similaritySection(shapes []enclosure, even, uneven halves) page.Section {
	const source = "figure 5b"
	square, trapezoid, circle := shapes[0], shapes[1], shapes[2]
	a, b := even.similarity, uneven.similarity
	return page.Section{
		Title:   "Similarity of the two halves",
		Finding: fmt.Sprintf("The autocorrelograms of the two halves correlate by a mean of %s in the square and %s in the trapezoid.", page.Number(stat.Mean(a)), page.Number(stat.Mean(b))),
		Figures: append(
			gallery("eigenvectors", "Eigenvector maps in each arena (rows). The dashed line makes halves of equal area."+evenly, r.spaced(len(a)),
				square.dividedRow(), trapezoid.dividedRow(), mapRow(circle.name, circle.basis.Grid, circle.maps)),
			comparisonFigure("half-similarity", page.Axis{Label: "similarity of halves (r)"}, square.sample(a), trapezoid.sample(b))),
		Results: []page.Result{
			meanAgainst("square.half_similarity", "Similarity of halves, square", a, stated{0.68, 0.18, source}),
			meanAgainst("trapezoid.half_similarity", "Similarity of halves, trapezoid", b, stated{0.47, 0.15, source}),
			statedEffect("half_similarity.difference", "Similarity, square minus trapezoid", stat.StudentT(a, b), 0.21,
				"higher in the square: t(318) = 10.99, p < 0.001 ("+source+")"),
		},
		Method: gridMethod + "A separate M is learnt in each arena. Similarity is Pearson's r between the autocorrelograms of the west and east halves, " +
			"over the lags that both define; it is undefined for a cell that is silent in one half.",
	}
}

func (r *run) regularitySection(square, trapezoid, circle enclosure) page.Section {
	const source = "figure 5c"
	settings := r.s.Geometry
	a, b := pick(square.gridness, square.passed), pick(trapezoid.gridness, trapezoid.passed)
	section := page.Section{
		Title: "Cells that beat their shuffles",
		Finding: fmt.Sprintf("Of %d eigenvectors, %d count as grid cells in the square, %d in the trapezoid and %d in the circle. Their gridness is %s.",
			len(square.maps), len(a), len(b), len(circle.passed), contrast(a, b, "in the square", "in the trapezoid")),
		Results: []page.Result{
			meanAgainst("square.gridness", "Gridness of grid cells, square", a, stated{0.37, 0.17, source}),
			meanAgainst("trapezoid.gridness", "Gridness of grid cells, trapezoid", b, stated{0.10, 0.09, source}),
			statedEffect("gridness.difference", "Gridness, square minus trapezoid", stat.StudentT(a, b), 0.27,
				"higher in the square: t(24) = 4.87, p < 0.001 ("+source+")"),
		},
		Method: gridnessMethod + fmt.Sprintf("A grid cell's gridness exceeds percentile %g of %d shuffles of its own fields, so about %s of cells pass by chance. "+
			"A shuffle divides the map by its watershed, moves each field's peak to a random bin, and regrows the fields in turn from the nearest free bins. "+
			"The paper's degrees of freedom imply 14 grid cells in the square and 12 in the trapezoid.",
			settings.Percentile, settings.Shuffles, page.Percent(r.shuffleTest().Chance())),
	}
	for _, e := range []enclosure{square, trapezoid, circle} {
		section.Results = append(section.Results, share(e.name+".grid_share", "Eigenvectors that are grid cells, "+e.name, len(e.passed), len(e.maps)))
		section.Figures = append(section.Figures, gallery(e.name+"-grid-cells", "Grid cells of the "+e.name+" (top) and their autocorrelograms (bottom)."+evenly,
			r.among(e.passed), mapRow("grid", e.basis.Grid, e.maps), lagRow(e.maps, e.gridness))...)
	}
	return section
}

func endsSection(square, trapezoid enclosure, even, uneven halves) page.Section {
	const source = "figure 5d"
	wide, narrow := pick(uneven.west, trapezoid.passed), pick(uneven.east, trapezoid.passed)
	west, east := pick(even.west, square.passed), pick(even.east, square.passed)
	section := page.Section{
		Title: "The two ends of the trapezoid",
		Finding: fmt.Sprintf("Grid cells' gridness is %s. In the square it is %s.",
			contrast(narrow, wide, "in the trapezoid's narrow half", "in its wide half"), contrast(west, east, "in the west half", "in the east")),
		Results: []page.Result{
			meanAgainst("trapezoid.narrow_gridness", "Gridness, narrow half", narrow, stated{-0.30, 0.19, source}),
			meanAgainst("trapezoid.wide_gridness", "Gridness, wide half", wide, stated{0.16, 0.23, source}),
			statedEffect("trapezoid.ends_difference", "Gridness, narrow minus wide", stat.StudentT(narrow, wide), -0.46,
				"lower in the narrow half: t(22) = −5.45, p < 0.001 ("+source+")"),
			meanAgainst("square.west_gridness", "Gridness, square's west half", west, stated{0.19, 0.25, "results"}),
			meanAgainst("square.east_gridness", "Gridness, square's east half", east, stated{0.22, 0.36, "results"}),
			noEffect("square.ends_difference", "Gridness, west minus east", stat.StudentT(west, east), -0.03, "no difference: t(26) = −0.28, p = 0.78 (results)"),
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
