package sr

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// alignedWithin is how many degrees from a wall's direction a grid counts as aligned.
const alignedWithin = 5.0

func geometry() experiment.Experiment {
	e := define("sr-geometry", "Grid fields and the shape of the arena", "shapes",
		func(r *run) []any { return []any{r.Geometry, r.Lattice} }, geometryShapes, geometryLattices, reseeded(geometryLattices), geometric("*"))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Geometry
		return []experiment.Term{experiment.Takes(2.4, 65, "sims.sr.geometry.size and modes", experiment.Product(s.Size, s.Size, s.Modes))}
	}
	return e
}

// shape is an arena with its grid fields, the constant one first.
type shape struct {
	key, name string
	arena     *arena.Arena
	fields    []cellmetric.Map
}

// squareLength is the longer side of the paper's 40 × 42 square, at another size.
func squareLength(size float64) float64 { return size + 2*math.Round(size/40) }

func geometryShapes(r *run) error {
	size := float64(r.Geometry.Size)
	hexagon := each(6, func(i int) arena.Point {
		corner := arena.Heading(float64(i) * math.Pi / 3)
		return point(size/2*(1+corner.X), size/2*(1+corner.Y))
	})
	shapes := []shape{
		{key: "square", name: "Square", arena: arena.Rectangle(squareLength(size), size)},
		{key: "hexagon", name: "Hexagon", arena: arena.Polygon(hexagon...)},
		{key: "circle", name: "Circle", arena: arena.Circle(size)},
		{key: "trapezoid", name: "Trapezoid", arena: arena.Trapezoid(size, size/5, 2*size)},
	}
	var panels []page.Panel
	for i, s := range shapes {
		m, err := r.room(s.arena)
		if err != nil {
			return err
		}
		modes, err := m.modes(r.Geometry.Modes, "geometry", "modes")
		if err != nil {
			return err
		}
		shapes[i].fields = m.gridFields(modes.Vectors)
		panels = append(panels, m.gallery(s.name, shapes[i].fields, 1)...)
		r.keepMaps(s.key, shapes[i].fields...)
		r.progress(float64(i+1) / float64(len(shapes)+1))
	}
	r.orientations(shapes, figure("shapes", "Evenly spaced eigenvectors of each arena, thresholded at 0.", 6, panels...))
	r.splitHalves(shapes[0], shapes[3])
	return nil
}

// measure scores each field but the first, which is constant and gets NaN.
func (s shape) measure(score func(cellmetric.Map) float64) []float64 {
	return append([]float64{math.NaN()}, apply(s.fields[1:], score)...)
}

func (r *run) orientations(shapes []shape, gallery page.Figure) {
	var histograms []page.Panel
	aligned := apply(shapes, func(s shape) page.Result {
		angles := s.measure(func(m cellmetric.Map) float64 {
			_, direction := cellmetric.PeakEllipse(m.Autocorrelogram())
			return direction
		})
		r.keepMetric(s.key, "major_axis", angles)
		angles = stat.Defined(angles)
		// The axis starts below 0 so that both walls' directions lie in the middle of a bar.
		shown := apply(angles, func(angle float64) float64 { return math.Mod(angle+45, 180) - 45 })
		histograms = append(histograms, cellpage.Histogram(s.name, page.Axis{Label: "Long axis (°)", Min: -45, Max: 135}, "Eigenvectors", 18, cellpage.Sample{Colour: "sr",
			Values: shown}))
		result := cellpage.Share(s.key+".aligned", "Share of grids along x or y in the "+s.key,
			len(where(angles, func(i int) bool { return math.Abs(math.Remainder(angles[i], 90)) <= alignedWithin })), len(angles))
		result.Detail += text("; %d of %d eigenvectors have an ellipse", len(angles), len(s.fields))
		return result
	})
	square, circle, chance := data.OrNaN(aligned[0].Value), data.OrNaN(aligned[2].Value), 2*alignedWithin/90
	const claim = "In a square, grids almost always align with a wall (figure 9G)"
	aligned[0] = experiment.Control{Name: "no straight walls (the circle)", Rest: experiment.Geometry}.
		Beside(aligned[0].Above(claim, chance, 0.8), aligned[2].Above(claim, chance, 0.8))
	r.out.Find("grid alignment in a square", text("%s of the square's grids align with a wall, against %s of the circle's.", page.Percent(square), page.Percent(circle)), "square*")
	r.add(page.Section{
		Title: "Orientation",
		Finding: text("%s of grids lie within %v° of x or y in the square, and %s in the circle; chance is %s.",
			page.Percent(square), alignedWithin, page.Percent(circle), page.Percent(chance)),
		Figures: []page.Figure{gallery, figure("orientations", "The long axis of the ellipse through the six central peaks of each autocorrelogram.",
			4, histograms...)},
		Results: append(aligned, page.Measured("square_minus_circle", "Aligned share, square minus circle", square-circle, "from the two shares above").
			Above("Orientations are more variable in a circle than in a square (figure 9G)", 0, 0.3)),
		Method: text("The first %d eigenvectors of a random walk on a %s lattice, in arenas %d steps across; the square is %v steps long, after the paper's 40 × 42. "+
			"Autocorrelograms are Pearson correlations over the overlap. A perfect circle prefers no direction, so the orientations found in it come from how "+
			"the lattice meets the wall, and change with the lattice.", r.Geometry.Modes, r.Lattice, r.Geometry.Size, squareLength(float64(r.Geometry.Size))),
	})
}

// halfSimilarity correlates the autocorrelograms of the parts of a map west and east of a column, within a circular window.
func halfSimilarity(m cellmetric.Map, split int, radius float64) float64 {
	windowed := func(half cellmetric.Map) cellmetric.Map {
		lags := half.Autocorrelogram()
		for bin := range lags.Values {
			if math.Hypot(float64(bin%lags.Columns-lags.Columns/2), float64(bin/lags.Columns-lags.Rows/2)) > radius {
				lags.Values[bin] = math.NaN()
			}
		}
		return lags
	}
	return cellmetric.Similarity(windowed(m.Crop(0, 0, m.Rows, split)), windowed(m.Crop(0, split, m.Rows, m.Columns-split)))
}

func (r *run) splitHalves(square, trapezoid shape) {
	radius := 15 * float64(r.Geometry.Size) / 40
	samples := apply([]shape{square, trapezoid}, func(s shape) cellpage.Sample {
		split := s.fields[0].Columns / 2
		if s.key == trapezoid.key {
			split = (s.fields[0].Columns + 1) / 3
		}
		values := s.measure(func(m cellmetric.Map) float64 { return halfSimilarity(m, split, radius) })
		r.keepMetric(s.key, "half_similarity", values)
		return cellpage.Sample{Name: s.name, Colour: s.key, Values: values[1:]}
	})
	a, b := samples[0].Values, samples[1].Values
	r.out.Find("grid distortion in a trapezoid", text("The halves of a grid correlate at %v in the square and %v in the trapezoid.", stat.Mean(a), stat.Mean(b)), "halves.*")
	r.add(page.Section{
		Title:   "Split halves",
		Finding: text("Similarity in the square minus that in the trapezoid is %v.", stat.Mean(a)-stat.Mean(b)),
		Figures: []page.Figure{figure("halves", "Similarity of the two halves' autocorrelograms, with 95 % intervals over eigenvectors.", 2,
			cellpage.Means("Means", "Similarity (r)", samples...), cellpage.Histogram("All eigenvectors", page.Axis{Label: "Similarity (r)", Min: -1, Max: 1}, "Eigenvectors",
				20, samples...))},
		Results: []page.Result{
			cellpage.Difference("halves.square_minus_trapezoid", "Similarity of halves, square minus trapezoid", stat.WelchT(a, b)).
				Above("The halves of a grid are more alike in a square than in a trapezoid (figure 9)", 0, 0.1),
			cellpage.Mean("halves.square", "Similarity of halves in the square", a), cellpage.Mean("halves.trapezoid", "Similarity of halves in the trapezoid", b),
		},
		Method: text("The square is split in the middle, and the trapezoid a third of the way from its wide end. Autocorrelograms are compared within %v bins of their centres. "+
			"The paper sets the lags outside that window to 0, which raises the correlation; here they are left out, and so is the constant eigenvector. "+
			"The square's halves are mirror images, so a high value there follows from symmetry.", radius),
	})
}
