package chart

import (
	"math"

	"github.com/predmap/predmap/internal/domain/page"
)

// extent is the range of some values. It is empty while low > high.
type extent struct {
	low, high  float64
	fractional bool
}

func emptyExtent() extent { return extent{low: math.Inf(1), high: math.Inf(-1)} }

func (e *extent) include(value float64) {
	if finite(value) {
		e.low, e.high = min(e.low, value), max(e.high, value)
		e.fractional = e.fractional || value != math.Trunc(value)
	}
}

func (e extent) empty() bool { return e.low > e.high }

// flat reports whether the values differ by no more than rounding error.
func (e extent) flat() bool {
	return e.high-e.low <= 1e-12*max(math.Abs(e.low), math.Abs(e.high), 1e-250)
}

// finite also refuses values so large that their differences would overflow.
func finite(value float64) bool { return math.Abs(value) < 1e300 }

// scale maps an axis's values to pixels.
type scale struct {
	page.Axis
	// whole says that the data are whole numbers, so ticks should be too.
	whole bool
	// counted is the range of such data on an axis fitted to it. Its margins get no ticks: there is no maze 0.
	counted *extent
	// from and to are the pixels of the axis's left and right, or bottom and top, ends.
	from, to float64
}

// shows reports whether the value has a place on this kind of axis.
func (s *scale) shows(value float64) bool { return finite(value) && (!s.Log || value > 0) }

func (s *scale) contains(value float64) bool {
	share := s.share(value)
	return share > -1e-6 && share < 1+1e-6
}

func (s *scale) share(value float64) float64 {
	low, high := s.Min, s.Max
	if s.Log {
		low, high, value = math.Log(low), math.Log(high), math.Log(max(value, math.SmallestNonzeroFloat64))
	}
	share := (value - low) / (high - low)
	if s.Reversed {
		return 1 - share
	}
	return share
}

func (s *scale) pixel(value float64) float64 {
	const far = 1e6
	return s.from + (s.to-s.from)*max(-far, min(s.share(value), far))
}

// clamped is pixel, held within the axis.
func (s *scale) clamped(value float64) float64 {
	return s.from + (s.to-s.from)*max(0, min(s.share(value), 1))
}

func (s *scale) length() float64 { return math.Abs(s.to - s.from) }

// fit settles the range: as given, else that of the categories, else wide
// enough for loose with a margin and for tight without one.
func (s *scale) fit(loose, tight extent) {
	s.whole = !loose.empty() && !loose.fractional
	if s.Min > s.Max {
		s.Min, s.Max, s.Reversed = s.Max, s.Min, !s.Reversed
	}
	if s.shows(s.Min) && s.shows(s.Max) && !(extent{low: s.Min, high: s.Max}).flat() {
		return
	}
	if len(s.Categories) > 0 {
		s.Min, s.Max, s.Log = -0.5, float64(len(s.Categories))-0.5, false
		return
	}
	forward, back := func(v float64) float64 { return v }, func(v float64) float64 { return v }
	if s.Log {
		forward, back = math.Log10, func(v float64) float64 { return math.Pow(10, max(v, -307)) }
	}
	all := emptyExtent()
	for _, e := range []extent{loose, tight} {
		all.include(forward(e.low))
		all.include(forward(e.high))
	}
	switch margin := 0.05 * (all.high - all.low); {
	case all.empty():
		all = extent{low: 0, high: 1}
	case all.flat():
		margin = max(0.1*math.Abs(all.low), 1)
		all = extent{low: all.low - margin, high: all.high + margin}
	default:
		if s.whole && tight.empty() && loose.low == 1 {
			s.counted = &loose
		}
		if loose.low < tight.low {
			all.low -= margin
		}
		if loose.high > tight.high {
			all.high += margin
		}
	}
	s.Min, s.Max = back(all.low), back(all.high)
}

// fitScales returns a panel's scales, with their ranges settled.
func fitScales(panel *page.Panel) (x, y scale) {
	x, y = scale{Axis: panel.X}, scale{Axis: panel.Y}
	looseX, looseY, tightX, tightY := emptyExtent(), emptyExtent(), emptyExtent(), emptyExtent()
	if panel.Heat != nil {
		x0, x1, y0, y1 := heatEdges(panel.Heat)
		tightX, tightY = extent{low: min(x0, x1), high: max(x0, x1)}, extent{low: min(y0, y1), high: max(y0, y1)}
		x.Log, y.Log = false, false
	}
	halfBar := barSpacing(panel.Series, func(v float64) float64 { return v }, 1) / 2
	for _, s := range panel.Series {
		for i := range min(len(s.X), len(s.Y)) {
			if !x.shows(s.X[i]) || !y.shows(s.Y[i]) {
				continue
			}
			looseX.include(s.X[i])
			for _, value := range [3]float64{s.Y[i], at(s.Low, i), at(s.High, i)} {
				if y.shows(value) {
					looseY.include(value)
				}
			}
			switch {
			case s.Mark == page.Tiles:
				tightX.includeAround(s.X[i], 0.5)
				tightY.includeAround(s.Y[i], 0.5)
			case s.Mark == page.Bars && !x.Log:
				tightX.includeAround(s.X[i], halfBar)
			}
			if s.Mark == page.Bars && !y.Log {
				tightY.include(0)
			}
		}
	}
	x.fit(looseX, tightX)
	y.fit(looseY, tightY)
	if h := panel.Heat; h != nil && h.X0 == h.X1 {
		x.whole, y.whole = true, true
	}
	return x, y
}

func (e *extent) includeAround(value, radius float64) {
	e.include(value - radius)
	e.include(value + radius)
}

// at returns NaN beyond the end of values.
func at(values page.Floats, i int) float64 {
	if i < len(values) {
		return values[i]
	}
	return math.NaN()
}
