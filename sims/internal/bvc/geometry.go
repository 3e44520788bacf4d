package bvc

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// geometry is figure 5a to f.
func geometry() design {
	return design{
		name: "bvc-geometry", title: "Grid cells in a square, a trapezoid and a circle",
		scope: func(s data.BVCSettings) scope { return scope{table: s.Geometry} },
		build: buildGeometry, keyFigure: "eigenvectors", predictive: experiment.Keys{"*"}, spares: 1,
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			g := s.Geometry
			area := g.Side*g.Side + g.Diameter*g.Diameter + g.Wide*g.Length
			return []experiment.Term{
				bvcsr.MapsCost(s, 12, 200, area), bvcsr.LearningCost(s, 0.9, 0),
				experiment.Takes(62, 0, "sims.bvc.geometry.shuffles and sims.bvc.bin_size", bvcsr.MapValues(s, area)*float64(g.Shuffles)),
			}
		},
	}
}

// enclosure is the grid cells of one shape.
type enclosure struct {
	session
	gridCells
	// passed lists the cells that beat their shuffles.
	passed []int
	// tested counts the cells with enough fields to be shuffled, and byChance is the probability that so many of them would pass by chance.
	tested   int
	byChance float64
	colour   string
}

func buildGeometry(r *run) ([]page.Section, error) {
	s := r.s.Geometry
	var shapes [3]enclosure
	for i, a := range []*arena.Arena{arena.Rectangle(s.Side, s.Side), arena.Trapezoid(s.Wide, s.Narrow, s.Length), arena.Circle(s.Diameter)} {
		var err error
		if shapes[i], err = r.enclose([]string{"square", "trapezoid", "circle"}[i], a, float64(i)/3, float64(i+1)/3); err != nil {
			return nil, err
		}
		shapes[i].colour = page.Shade(float64(i) / 2)
	}
	square, trapezoid, circle := shapes[0], shapes[1], shapes[2]
	even, uneven := r.halve(square), r.halve(trapezoid)
	r.out.Find("grid distortion in a trapezoid",
		"The similarity of grid patterns in an arena's two halves is "+contrast(even.similarity, uneven.similarity, "in the square", "in the trapezoid")+".", "*half_similarity*")
	return []page.Section{
		r.similaritySection(shapes[:], even, uneven), r.regularitySection(square, trapezoid, circle), endsSection(square, trapezoid, even, uneven),
		r.orientationSection(square, circle), r.learningSection(square.session, trapezoid.session, circle.session),
	}, nil
}

// leastFields is the fewest fields that can lie on a lattice.
const leastFields = 3

// couldBeGrid reports whether a map has enough fields, one of which peaks farther from the walls
// than the radius of the smallest field. A ring of spots on a circle's rim has six-fold symmetry too.
func (r *run) couldBeGrid(grid *arena.Grid, m cellmetric.Map) bool {
	fields := r.fields(m)
	return len(fields) >= leastFields && slices.ContainsFunc(fields, func(f cellmetric.Field) bool {
		peak := grid.Centre(grid.States[f.Peak])
		return grid.Arena.NearestWall(peak).Distance(peak) > math.Sqrt(r.s.FieldMinArea/math.Pi)
	})
}

// restingOn makes a result inconclusive if an arena that it rests on has no more grid cells than chance gives.
func restingOn(result page.Result, arenas ...enclosure) page.Result {
	for _, e := range arenas {
		if e.byChance >= significance {
			result = result.Doubted(fmt.Sprintf("the %s has no more grid cells than chance gives (%d of %d tested, %s)", e.name, len(e.passed), e.tested, page.P(e.byChance)))
		}
	}
	return result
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
	e := enclosure{session: s, gridCells: r.measureGrids(bvcModel, name, patterns)}
	thresholds := slices.Repeat([]float64{math.NaN()}, n)
	var done, tested atomic.Int64
	isGrid := r.measure(bvcModel, name, "grid_cell", n, func(cell int) float64 {
		passed := false
		if r.couldBeGrid(s.basis.Grid, e.maps[cell]) {
			tested.Add(1)
			passed, thresholds[cell] = test.Run(patterns[cell], seed.Rand(r.in.Seed, "shuffle", name, cell))
		}
		r.stage(learnt, to)(float64(done.Add(1)) / float64(n))
		return stat.OneIf(passed)
	})
	r.measure(bvcModel, name, "gridness_threshold", n, func(cell int) float64 { return thresholds[cell] })
	e.passed, e.tested = where(isGrid, isOne), int(tested.Load())
	e.byChance = cellpage.ByChance(len(e.passed), e.tested, test.Chance())
	return e, nil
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
			gallery("eigenvectors", "Eigenvector maps in each arena. The dashed line makes halves of equal area."+evenly, r.spaced(len(a)),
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
