package sr

import (
	"slices"

	"github.com/predmap/predmap/sims/internal/arena"
)

// house is a square of four rooms: a large one to the east, and three to the west, one above the other (figure S13).
type house struct {
	key, name string
	arena     *arena.Arena
	doors     []arena.Point
	// middle is the x of the long wall, and low and high are the y of the short ones.
	middle, low, high float64
}

// houses returns the house in which the middle western room joins all the others, and the one whose rooms form a loop.
// Walls and doorways lie on whole steps, so that they fall between the states of a square lattice.
func houses(size int) []house {
	at := func(twentieths int) float64 { return float64((twentieths*size + 10) / 20) }
	side, half := float64(size), float64(max(1, size/20))
	build := func(key, name string, doorsAt ...float64) house {
		h := house{key: key, name: name, middle: at(10), low: at(8), high: at(14)}
		var walls []arena.Segment
		south := 0.0
		for _, y := range doorsAt {
			walls, south = append(walls, wall(h.middle, south, h.middle, y-half)), y+half
			h.doors = append(h.doors, point(h.middle, y))
		}
		walls = append(walls, wall(h.middle, south, h.middle, side))
		for _, y := range []float64{h.low, h.high} {
			walls = append(walls, wall(0, y, at(5)-half, y), wall(at(5)+half, y, h.middle, y))
			h.doors = append(h.doors, point(at(5), y))
		}
		h.arena = arena.Rectangle(side, side).WithWalls(walls...)
		return h
	}
	return []house{build("branching", "Branching rooms", at(10)), build("loop", "Rooms in a loop", at(4), at(16))}
}

// withoutWalls returns the same square, in which the rooms and doorways are only places.
func (h house) withoutWalls() house {
	h.arena = arena.Polygon(h.arena.Outline()...)
	return h
}

// roomOf numbers the room that holds a point.
func (h house) roomOf(p arena.Point) int {
	return slices.Index([]bool{p.X > h.middle, p.Y < h.low, p.Y < h.high, true}, true)
}

const housesNote = "The paper gives only the doorways; the walls through them are designed here."
