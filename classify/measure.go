package classify

import (
	"math"

	"github.com/predmap/predmap/data"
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
	if lag < 1 || len(path) <= lag {
		return data.Measures{}
	}
	var heading, squared, sine, cosine, turn mean
	cells, unbroken := 1, 0
	for i := 1; i < len(path); i++ {
		x, y := displacement(path[i-1], path[i])
		length := int(math.Abs(x) + math.Abs(y))
		cells += length
		if unbroken++; length != 1 {
			unbroken = 0
		}
		if unbroken >= 2 {
			// The dot product of unit steps is 1 straight on, 0 sideways and -1 back.
			lastX, lastY := displacement(path[i-2], path[i-1])
			turn.add((1 - x*lastX - y*lastY) * math.Pi / 2)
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
		heading.value() / delta, squared.value() / delta, float64(cells) / straight,
		sine.value(), cosine.value(), turn.value(),
	})
}

func displacement(from, to data.Cell) (dx, dy float64) {
	return float64(to.X - from.X), float64(to.Y - from.Y)
}

// mean is a running mean that ignores NaN.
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

// MeasureSubjects returns a row for each trial that has a path.
func MeasureSubjects(subjects []data.Subject, settings data.MeasureSettings) []data.MeasureRow {
	var rows []data.MeasureRow
	for _, subject := range subjects {
		who := data.Navigator{Group: subject.Group, Source: data.SubjectSource, Subject: subject.Name}
		for _, trial := range subject.Trials {
			if len(trial.Path) > 0 {
				rows = append(rows, data.MeasureRow{
					Navigator: who, Maze: int32(trial.Maze), Trial: int32(trial.Number),
					Measures: MeasurePath(trial.Path, settings.Lag),
				})
			}
		}
	}
	return rows
}

// MeasureAgents returns a row for each simulated path.
func MeasureAgents(agents []data.AgentPathRow, settings data.MeasureSettings) []data.MeasureRow {
	rows := make([]data.MeasureRow, len(agents))
	for i, agent := range agents {
		rows[i] = data.MeasureRow{
			Navigator: data.Navigator{Group: agent.Group, Source: agent.Model, Subject: agent.Subject, Agent: agent.Agent},
			Maze:      agent.Maze, Trial: agent.Trial,
			Measures: MeasurePath(agent.Path(), settings.Lag),
		}
	}
	return rows
}
