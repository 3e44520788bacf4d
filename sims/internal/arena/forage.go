package arena

import (
	"math"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
)

// Forage simulates a rodent's random foraging from a point inside the arena,
// after Raudies and Hasselmo (2012), and returns one position per sample. Each
// step draws a Rayleigh speed and a normal turn. An animal that follows walls,
// when near one and heading at it, turns parallel to it and moves its speed
// halfway to the wall speed. One that waits stands until it faces open floor.
func (a *Arena) Forage(start Point, samples int, motion data.ForagingSettings, random *rand.Rand) []Point {
	path := make([]Point, samples)
	p, heading := start, Heading(2*math.Pi*random.Float64())
	follows := motion.AtWall == "follow"
	for i := range path {
		path[i] = p
		speed := motion.Speed * math.Sqrt(2*random.ExpFloat64())
		turn := Heading(motion.Turn * random.NormFloat64())
		heading = Point{heading.X*turn.X - heading.Y*turn.Y, heading.X*turn.Y + heading.Y*turn.X}
		toWall := a.NearestWall(p).minus(p)
		room := toWall.length()
		if follows && room < motion.WallRange && heading.dot(toWall) > 0 {
			heading = Point{}.along(Point{-toWall.Y, toWall.X}, math.Copysign(1/room, toWall.cross(heading)))
			speed = (speed + motion.WallSpeed) / 2
		}
		next := p.along(heading, speed/motion.Rate)
		if speed/motion.Rate < room-clearance || a.allows(p, next, room) {
			p = next
		} else if follows {
			heading = Heading(2 * math.Pi * random.Float64())
		}
	}
	return path
}

// clearance is how close to a wall a forager may come, in cm, as in the path of de Cothi and Barry (2020).
const clearance = 0.5

// allows reports whether a step crosses no wall and keeps its clearance, or at least the room it had.
func (a *Arena) allows(from, to Point, room float64) bool {
	return a.Clear(from, to) && a.NearestWall(to).Distance(to) >= min(clearance, room)
}
