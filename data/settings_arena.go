package data

import (
	"fmt"
	"math"
)

// ArenaSettings is one [sims.arenas.NAME] table: a polygon or a circle, with
// inner walls. Lengths are in cm, with x east and y north.
type ArenaSettings struct {
	// Outline lists a polygon's corners in order, each [x, y].
	Outline [][]float64 `toml:"outline"`
	// Diameter makes a circle, whose bounding square starts at (0, 0).
	Diameter float64 `toml:"diameter"`
	// Walls lists thin inner walls, each [x1, y1, x2, y2].
	Walls [][]float64 `toml:"walls"`
}

// maxArenaLength bounds coordinates, in cm, well short of where rounding would matter.
const maxArenaLength = 1e6

func (s ArenaSettings) validate(c checker) {
	c.Within("diameter", s.Diameter, 0, maxArenaLength)
	switch {
	case s.Diameter != 0 && len(s.Outline) > 0:
		c.Fail("diameter", "is set beside an outline", "keep one of the two")
	case s.Diameter == 0 && len(s.Outline) < 3:
		c.Fail("outline", fmt.Sprintf("has %d corners", len(s.Outline)), "list three or more [x, y] corners, or set a diameter")
	}
	for _, corner := range s.Outline {
		checkCoordinates(c, "outline", corner, 2, "[x, y]")
	}
	for _, wall := range s.Walls {
		checkCoordinates(c, "walls", wall, 4, "[x1, y1, x2, y2]")
	}
}

// checkCoordinates demands n finite lengths, written as in form.
func checkCoordinates(c checker, key string, values []float64, n int, form string) {
	usable := len(values) == n
	for _, value := range values {
		usable = usable && math.Abs(value) <= maxArenaLength
	}
	if !usable {
		c.Fail(key, fmt.Sprintf("holds %v", values), "write "+form+" in cm")
	}
}
