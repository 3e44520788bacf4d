package cost

import (
	"math"

	"github.com/predmap/predmap/data"
)

func cells(s settings) float64 { return product(s.BVC.Directions, len(s.BVC.Distances)) }

// rateMaps is the term for the rate maps of all cells over an area in cm².
func rateMaps(seconds, megabytes float64, area func(settings) float64) term {
	return term{seconds, megabytes, "sims.bvc.bin_size, the arena's size and the number of cells", func(s settings) float64 {
		return area(s) / s.BVC.BinSize / s.BVC.BinSize * cells(s)
	}}
}

// learning is the term for updating the successor matrix, at every sample of the first foraging and of any more minutes.
func learning(seconds float64, more func(settings) float64) term {
	return term{seconds, 0, "sims.bvc.minutes and the number of cells", func(s settings) float64 {
		return (s.BVC.Minutes + more(s)) * s.BVC.Foraging.Rate * (cells(s) + 100) * cells(s)
	}}
}

func none(settings) float64 { return 0 }

// boxOf returns the area of the box around one of the study's arenas or, without one, a square's.
func boxOf(s settings, name string, side float64) float64 {
	arena, own := s.Arenas[name]
	if !own {
		return side * side
	}
	return max(arena.Diameter*arena.Diameter, span(arena, 0)*span(arena, 1))
}

func span(arena data.ArenaSettings, axis int) float64 {
	if len(arena.Outline) == 0 {
		return 0
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, corner := range arena.Outline {
		low, high = min(low, corner[axis]), max(high, corner[axis])
	}
	return high - low
}

func openField(s settings) float64 { return boxOf(s, s.BVC.Arena, s.BVC.OpenField.Side) }

func stretched(s settings) float64 {
	t := s.BVC.Stretch
	if len(t.Changed) == 0 {
		return (t.Side + t.Stretched) * (t.Side + t.Stretched)
	}
	area := boxOf(s, s.BVC.Arena, t.Side)
	for _, name := range t.Changed {
		area += boxOf(s, name, 0)
	}
	return area
}

func threeShapes(s settings) float64 {
	g := s.BVC.Geometry
	return g.Side*g.Side + g.Diameter*g.Diameter + g.Wide*g.Length
}

var bvcTerms = map[string][]term{
	"bvc-open-field": {rateMaps(6.1, 190, openField), learning(0.4, none)},
	"bvc-stretch":    {rateMaps(9.1, 210, stretched), learning(1.1, none)},
	"bvc-barrier": {
		rateMaps(4.1, 115, func(s settings) float64 { return boxOf(s, s.BVC.Barrier.Changed, s.BVC.Barrier.Side) }),
		learning(1.2, func(s settings) float64 { return s.BVC.Barrier.Minutes }),
	},
	"bvc-geometry": {
		rateMaps(12, 200, threeShapes), learning(0.9, none),
		{62, 0, "sims.bvc.geometry.shuffles and sims.bvc.bin_size", func(s settings) float64 {
			return threeShapes(s) / s.BVC.BinSize / s.BVC.BinSize * cells(s) * product(s.BVC.Geometry.Shuffles)
		}},
	},
	"bvc-hairpin": {rateMaps(3.2, 290, func(s settings) float64 { return s.BVC.Hairpin.Side * s.BVC.Hairpin.Side }), learning(1.4, none)},
	"bvc-reward":  {rateMaps(0.5, 62, openField), learning(2.4, func(s settings) float64 { return 2 * s.BVC.Reward.Minutes })},
	"model-contrast": {
		rateMaps(7.2, 280, func(s settings) float64 { return boxOf(s, s.Geo.Contrast.Arena, 100) }),
		learning(1.1, func(s settings) float64 { return s.Geo.Contrast.Minutes }),
	},
}
