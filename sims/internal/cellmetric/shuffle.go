package cellmetric

import (
	"math"
	"math/rand/v2"
	"slices"
)

// ShuffleTest asks whether a map is more hexagonal than its own fields
// rearranged at random (Barry and Burgess 2017).
type ShuffleTest struct {
	// Shuffles is the number of rearrangements, and Percentile the rank among them that a grid cell must beat.
	Shuffles   int
	Percentile float64
	// Sigma smooths each map, which is then thresholded at zero and scored.
	Sigma float64
	// Complete runs every shuffle. Otherwise the test stops once the cell can no
	// longer pass, which gives the same answer sooner but no threshold.
	Complete bool
}

func (t ShuffleTest) rank() int { return max(int(math.Ceil(t.Percentile*float64(t.Shuffles)/100)), 1) }

// Chance is the share of cells that pass if a map is just one more of its own
// shuffles. With few shuffles it is well above what the percentile suggests.
func (t ShuffleTest) Chance() float64 { return float64(t.Shuffles+1-t.rank()) / float64(t.Shuffles+1) }

// Run tests an unsmoothed map. The threshold is the nearest-rank percentile of
// the shuffles' gridness, where a shuffle with no gridness ranks lowest.
func (t ShuffleTest) Run(raw Map, random *rand.Rand) (passed bool, threshold float64) {
	c := NewCorrelator(raw)
	score := func(m Map) float64 {
		lags := c.Autocorrelogram(m.Smooth(t.Sigma).Above(0))
		ring, peaks := lags.surround()
		return ring.gridness(peaks)
	}
	own := score(raw)
	if math.IsNaN(own) {
		return false, math.NaN()
	}
	s := newShuffler(raw, raw.Smooth(t.Sigma).Watershed())
	rank := t.rank()
	scores, beaten := make([]float64, t.Shuffles), 0
	for i := range scores {
		if scores[i] = score(s.shuffle(random)); scores[i] >= own {
			beaten++
		}
		if beaten > t.Shuffles-rank && !t.Complete {
			return false, math.NaN()
		}
	}
	slices.Sort(scores)
	return own > scores[rank-1], scores[rank-1]
}

// shuffler rearranges the fields of one map.
type shuffler struct {
	source Map
	inside []int
	// fields holds each field's values, in order of distance from its peak.
	fields [][]float64
	// offsets holds every step between two bins, shortest first.
	offsets []offset
}

type offset struct{ x, y int32 }

func newShuffler(m Map, fields []Field) *shuffler {
	s := &shuffler{source: m}
	for _, field := range fields {
		squared := func(bin int) int {
			x, y := bin%m.Columns-field.Peak%m.Columns, bin/m.Columns-field.Peak/m.Columns
			return x*x + y*y
		}
		values := make([]float64, len(field.Bins))
		for rank, bin := range sortedBy(field.Bins, squared) {
			values[rank] = m.Values[bin]
		}
		s.fields, s.inside = append(s.fields, values), append(s.inside, field.Bins...)
	}
	lags := Map{Rows: 2*m.Rows - 1, Columns: 2*m.Columns - 1}
	bins := make([]int, lags.Rows*lags.Columns)
	for bin := range bins {
		bins[bin] = bin
	}
	for _, bin := range sortedBy(bins, lags.squaredLag) {
		x, y := lags.lag(bin)
		s.offsets = append(s.offsets, offset{int32(x), int32(y)})
	}
	return s
}

// sortedBy returns the bins in order of a key that is not negative, and of their own number among equals.
func sortedBy(bins []int, key func(int) int) []int {
	packed := make([]uint64, len(bins))
	for i, bin := range bins {
		packed[i] = uint64(key(bin))<<24 | uint64(bin)
	}
	slices.Sort(packed)
	sorted := make([]int, len(bins))
	for i, value := range packed {
		sorted[i] = int(value & (1<<24 - 1))
	}
	return sorted
}

// growth is a field that is being regrown around a new peak.
type growth struct {
	x, y   int32
	values []float64
	// tried counts the offsets that are already taken.
	tried int
}

// shuffle moves each peak to a random bin, and lets the fields take turns to
// put their next value into the nearest free bin.
func (s *shuffler) shuffle(random *rand.Rand) Map {
	m := Blank(s.source.Rows, s.source.Columns)
	m.Cuts = s.source.Cuts
	free := make([]bool, len(m.Values))
	for _, bin := range s.inside {
		free[bin] = true
	}
	growing := make([]growth, len(s.fields))
	for i, values := range s.fields {
		bin := s.inside[random.IntN(len(s.inside))]
		growing[i] = growth{int32(bin % m.Columns), int32(bin / m.Columns), values, 0}
	}
	for turn := 0; len(growing) > 0; {
		smallest := slices.MinFunc(growing, func(a, b growth) int { return len(a.values) - len(b.values) })
		for ; turn < len(smallest.values); turn++ {
			for i := range growing {
				m.Values[growing[i].claim(s.offsets, free, m.Rows, m.Columns)] = growing[i].values[turn]
			}
		}
		growing = slices.DeleteFunc(growing, func(g growth) bool { return len(g.values) == turn })
	}
	return m
}

// claim takes the nearest free bin. There always is one, since the fields hold one value per bin.
func (g *growth) claim(offsets []offset, free []bool, rows, columns int) int {
	for i := g.tried; ; i++ {
		x, y := int(g.x+offsets[i].x), int(g.y+offsets[i].y)
		if uint(x) < uint(columns) && uint(y) < uint(rows) && free[y*columns+x] {
			free[y*columns+x], g.tried = false, i+1
			return y*columns + x
		}
	}
}
