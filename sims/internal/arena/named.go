package arena

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
)

// Named builds one of a study's validated arenas. key is the place of the
// setting that holds the name. Its errors are *data.SettingError.
func Named(arenas map[string]data.ArenaSettings, name string, key ...string) (*Arena, error) {
	settings, found := arenas[name]
	if !found {
		remedy := "describe it under [sims.arenas." + name + "]"
		if len(arenas) > 0 {
			remedy += ", or use one of " + strings.Join(slices.Sorted(maps.Keys(arenas)), ", ")
		}
		return nil, &data.SettingError{Key: key, Cause: fmt.Sprintf("is %q, which is no arena of this study", name), Remedy: remedy}
	}
	problem := func(setting, cause, remedy string) error {
		return &data.SettingError{Key: []string{"sims", "arenas", name, setting}, Cause: cause, Remedy: remedy}
	}
	a := Circle(settings.Diameter)
	if settings.Diameter == 0 {
		a = Polygon(distinctCorners(settings.Outline)...)
		if fault := a.outlineFault(); fault != "" {
			return nil, problem("outline", fault, "list the corners in order round the arena")
		}
	}
	for _, ends := range settings.Walls {
		wall := Segment{Point{ends[0], ends[1]}, Point{ends[2], ends[3]}}
		if fault := a.WallFault(wall); fault != "" {
			return nil, problem("walls", fault, "give each wall two different ends, inside the arena or on its outline")
		}
		a = a.WithWalls(wall)
	}
	return a, nil
}

// distinctCorners drops repeats, such as a last corner that closes the outline.
func distinctCorners(outline [][]float64) []Point {
	corners := make([]Point, len(outline))
	for i, corner := range outline {
		corners[i] = Point{corner[0], corner[1]}
	}
	corners = slices.Compact(corners)
	if last := len(corners) - 1; last > 0 && corners[last] == corners[0] {
		return corners[:last]
	}
	return corners
}

// outlineFault says what is wrong with a polygon, if anything is.
func (a *Arena) outlineFault() string {
	n := len(a.corners)
	if n < 3 {
		return "has fewer than three different corners"
	}
	for i, side := range a.segments[:n] {
		if next := a.segments[(i+1)%n]; side.holds(next.B) || next.holds(side.A) {
			return fmt.Sprintf("doubles back on itself at %v", side.B)
		}
		for j := i + 2; j < n && j < i+n-1; j++ {
			if other := a.segments[j]; side.meets(other) {
				return fmt.Sprintf("crosses itself: the side from %v to %v meets the side from %v to %v", side.A, side.B, other.A, other.B)
			}
		}
	}
	return ""
}

// WallFault says why a wall cannot stand in the arena, or returns "". The text continues a setting's name.
func (a *Arena) WallFault(wall Segment) string {
	// Ends typed to the nearest millimetre may overshoot a slanted or curved outline.
	const slack, probes = 0.1, 200
	if wall.A.Distance(wall.B) < touching {
		return fmt.Sprintf("holds a wall of no length at %v", wall.A)
	}
	for i := range probes + 1 {
		if a.Overshoot(wall.A.along(wall.B.minus(wall.A), float64(i)/probes)) > slack {
			return fmt.Sprintf("holds a wall from %v to %v that leaves the arena", wall.A, wall.B)
		}
	}
	return ""
}

// BoxArea returns the area of the box around one of the study's arenas or, if it has none of that name, a square's.
func BoxArea(arenas map[string]data.ArenaSettings, name string, side float64) float64 {
	a, err := Named(arenas, name)
	if err != nil {
		return side * side
	}
	low, high := a.Bounds()
	return (high.X - low.X) * (high.Y - low.Y)
}
