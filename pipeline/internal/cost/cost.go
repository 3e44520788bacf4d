// Package cost estimates the processor time and memory of work from its settings.
//
// The figures are fitted to runs on one core of the machine in docs/performance.md, with
// GOGC=30 so that memory is near the data in use. Each experiment states its own cost, in package sims.
package cost

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Estimate is the cost of one piece of work. GrowsWith names what it mostly depends on.
type Estimate struct {
	Seconds, Bytes float64
	GrowsWith      string
}

// Agents is the size of one model's simulation for one cohort.
type Agents struct {
	// Paths counts all agents' trials, and Steps is the most moves in each.
	Paths, Steps float64
}

const agentsCause = "simulate.agents and the numbers of trials and steps"

// Simulate is the cost of running the agents.
func (a Agents) Simulate() Estimate {
	return Estimate{a.Paths * a.Steps * 0.25e-6, a.Paths * (300 + 4*a.Steps), agentsCause}
}

// Measure is the cost of measuring their paths.
func (a Agents) Measure() Estimate {
	return Estimate{a.Paths * a.Steps * 0.35e-6, a.Paths * (600 + 4*a.Steps), agentsCause}
}

// Classify is the cost of comparing subjects with the agents of several models.
func (a Agents) Classify(models, neighbours int) Estimate {
	paths := a.Paths * float64(models)
	return Estimate{paths * (5e-6 + 0.1e-6*float64(neighbours)), paths * 620, agentsCause}
}

// Embed is the cost of a t-SNE map.
func Embed(points int) Estimate {
	return Estimate{float64(points) * 1.2e-3, float64(points) * 5e3, "classify.embedded_agents"}
}

const mazesCause = "the number and size of the mazes"

// Mazes gives what the mazes add to every task that uses them, and the cost of the page that draws them.
func Mazes(mazes []data.Maze) (each, page Estimate) {
	all, n := 0.0, float64(len(mazes))
	for _, m := range mazes {
		all += float64(maze.Places(m))
	}
	return Estimate{all * 0.1e-6, all * 20, mazesCause}, Estimate{n*450e-6 + all*0.5e-6, n*22e3 + all*20, mazesCause}
}

// Size words a number of bytes.
func Size(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", max(0, bytes/1e6))
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}

// Time words a number of seconds, as roughly as it is known.
func Time(seconds float64) string {
	count, unit := seconds, "seconds"
	for _, larger := range []struct {
		seconds float64
		name    string
	}{{60, "minutes"}, {3600, "hours"}, {86400, "days"}} {
		if seconds >= 1.5*larger.seconds {
			count, unit = seconds/larger.seconds, larger.name
		}
	}
	step := math.Pow(10, max(0, math.Floor(math.Log10(count/2))))
	return fmt.Sprintf("%.0f %s", math.Round(count/step)*step, unit)
}
