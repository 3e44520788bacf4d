package geo

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// response holds what the barrier does to each cell of one theory.
type response struct {
	theory
	// stability correlates a place cell's maps before and after, and peak is the ratio of their peaks.
	stability, peak []float64
	// duplicated is 1 for a place cell that gains a field on the barrier's other side, and otherwise 0.
	duplicated []float64
	// behind is the share of a place cell's firing that lies behind the barrier, before and after.
	behind [2][]float64
	// change is after less before, as a share of the peak before.
	change [][]float64
	// continuity correlates a grid cell's rates on the two sides of the barrier, before and after.
	continuity [2][]float64
}

// sample returns a map's values at the centres of the geodesic model's states after the barrier.
func (s *scene) sample(when int, m cellmetric.Map) []float64 {
	values := make([]float64, len(s.coarse[after].Bins))
	for state := range values {
		values[state] = m.Values[s.fine[when].Bins[s.fine[when].Locate(s.coarse[after].Centre(state))]]
	}
	return values
}

// screened reports whether the barrier stands between two points.
func (s *scene) screened(a, b arena.Point) bool {
	return s.coarse[before].Arena.Clear(a, b) && !s.coarse[after].Arena.Clear(a, b)
}

// shareBehind is the share of a map's firing that the barrier screens from a centre.
func (s *scene) shareBehind(centre arena.Point, when int, m cellmetric.Map) float64 {
	rates, behind := s.sample(when, m), 0.0
	for state, rate := range rates {
		if s.screened(centre, s.coarse[after].Centre(state)) {
			behind += rate
		}
	}
	return behind / floats.Sum(rates)
}

func (s *scene) respond(t theory) response {
	r, rule, w := response{theory: t}, cellmetric.NewFieldRule(s.settings.BVC), s.coarse[after]
	fine := s.fine[after]
	parted := func(a, b int) bool { return s.screened(fine.Centre(fine.States[a]), fine.Centre(fine.States[b])) }
	pairs := w.Facing(func(a, b int) bool { return s.screened(w.Centre(a), w.Centre(b)) })
	r.duplicated = make([]float64, len(t.place[before]))
	for i, first := range t.place[before] {
		second := t.place[after][i]
		_, firstPeak := first.Peak()
		_, secondPeak := second.Peak()
		r.stability, r.peak = append(r.stability, stat.Pearson(first.Values, second.Values).R), append(r.peak, secondPeak/firstPeak)
		if cellmetric.Duplicated(rule.Fields(first), rule.Fields(second), parted) {
			r.duplicated[i] = 1
		}
		change := floats.SubTo(make([]float64, len(first.Values)), second.Values, first.Values)
		floats.Scale(1/firstPeak, change)
		r.change = append(r.change, change)
	}
	for when := range s.fine {
		for i, cell := range t.place[when] {
			r.behind[when] = append(r.behind[when], s.shareBehind(s.centres[i], when, cell))
		}
		for _, cell := range t.grid[when] {
			r.continuity[when] = append(r.continuity[when], continuity(pairs, s.sample(when, cell)))
		}
	}
	return r
}

// nearReach is how close to the barrier a near cell peaks, in cm.
func (s *scene) nearReach() float64 { return 0.15 * longerSide(s.coarse[before].Arena) }

// near returns the values of the cells that peak near the barrier.
func (s *scene) near(values []float64) (near []float64) {
	for i, centre := range s.centres {
		if s.barrier.Distance(centre) <= s.nearReach() {
			near = append(near, values[i])
		}
	}
	return near
}

// disagreement returns the range of the theories' predicted changes in each
// bin, as a mean over cells; and in each cell, as a mean over bins.
func disagreement(responses []response) (byBin, byCell []float64) {
	cells, predictions := len(responses[0].change), make([]float64, len(responses))
	byBin = make([]float64, len(responses[0].change[0]))
	for cell := range cells {
		ranges := make([]float64, len(byBin))
		for bin := range ranges {
			for i, r := range responses {
				predictions[i] = r.change[cell][bin]
			}
			ranges[bin] = slices.Max(predictions) - slices.Min(predictions)
		}
		floats.AddScaled(byBin, 1/float64(cells), ranges)
		byCell = append(byCell, stat.Mean(ranges))
	}
	return byBin, byCell
}
