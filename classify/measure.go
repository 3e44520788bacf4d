package classify

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// MeasurePath describes a path. With (dx, dy) the displacement over δ = lag
// steps, and means taken along the path (de Cothi's thesis, equations 2.1 to 2.3):
//
//	rotational velocity = mean atan2(dx, dy) / δ
//	diffusivity         = mean (dx² + dy²) / δ
//	tortuosity          = cells / straight distance between the ends, or / 0.5 if they coincide
//	sine, cosine        = mean sin, cos of atan2(dy, dx)
//	turn                = mean absolute angle between consecutive steps
//
// All are null for a path of δ cells or fewer. A displacement or turn that
// spans a jump is left out, and tortuosity counts the fewest cells that could
// bridge it. A displacement of zero has no heading.
func MeasurePath(path data.Path, lag int) data.Measures {
	visits := make([]visit, len(path))
	for i, cell := range path {
		visits[i] = visit{x: float64(cell.X), y: float64(cell.Y)}
		if i > 0 {
			dx, dy := displacement(visits[i-1], visits[i])
			visits[i].length = math.Abs(dx) + math.Abs(dy)
			visits[i].moved = visits[i].length == 1
		}
	}
	return measureVisits(visits, lag)
}

// visit is a place on a path, in units, and the way there from the one before.
type visit struct {
	x, y, length float64
	// moved is false at the start, and after a jump.
	moved bool
}

func appendVisits(visits []visit, layout *maze.Maze, path []int32) []visit {
	for i, node := range path {
		v := visit{x: layout.X[node] / layout.Unit, y: layout.Y[node] / layout.Unit}
		if i > 0 {
			v.length, v.moved = stride(layout, int(path[i-1]), int(node))
		}
		visits = append(visits, v)
	}
	return visits
}

// stride gives the length of a step, and whether it was a move. Cutting across
// a missing tile is one, as in the thesis. A jump is as long as the fewest moves that bridge it.
func stride(layout *maze.Maze, from, to int) (length float64, moved bool) {
	if layout.IsGrid() && !layout.ThinWalls {
		length = math.Abs(layout.X[to]-layout.X[from]) + math.Abs(layout.Y[to]-layout.Y[from])
		return length, length == 1
	}
	if layout.Move(from, to) != maze.None {
		return layout.Straight(from, to), true
	}
	return max(layout.Straight(from, to), float64(layout.From(from)[to])), false
}

func measureVisits(path []visit, lag int) data.Measures {
	if lag < 1 || len(path) <= lag {
		return data.Measures{}
	}
	var heading, squared, sine, cosine, turn mean
	length, unbroken := 1.0, 0
	for i := 1; i < len(path); i++ {
		length += path[i].length
		if unbroken++; !path[i].moved {
			unbroken = 0
		}
		if unbroken >= 2 && path[i].length > 0 && path[i-1].length > 0 {
			x, y := displacement(path[i-1], path[i])
			lastX, lastY := displacement(path[i-2], path[i-1])
			turn.add(math.Atan2(math.Abs(x*lastY-y*lastX), x*lastX+y*lastY))
		}
		if unbroken < lag {
			continue
		}
		dx, dy := displacement(path[i-lag], path[i])
		squared.add(dx*dx + dy*dy)
		if distance := math.Sqrt(dx*dx + dy*dy); distance > 0 {
			heading.add(math.Atan2(dx, dy))
			sine.add(dy / distance)
			cosine.add(dx / distance)
		}
	}
	straight := max(0.5, math.Hypot(displacement(path[0], path[len(path)-1])))
	delta := float64(lag)
	return data.NewMeasures([6]float64{
		heading.value() / delta, squared.value() / delta, length / straight,
		sine.value(), cosine.value(), turn.value(),
	})
}

func displacement(from, to visit) (dx, dy float64) { return to.x - from.x, to.y - from.y }

// mean is a running mean that ignores NaN. Gonum's needs the values kept, for each of millions of paths.
type mean struct {
	sum   float64
	count int
}

func (m *mean) add(value float64) {
	if !math.IsNaN(value) {
		m.sum += value
		m.count++
	}
}

// value is NaN while there is nothing to average.
func (m mean) value() float64 { return m.sum / float64(m.count) }
