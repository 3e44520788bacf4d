package experiment

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Term is a share of an experiment's cost. The figures are fitted to runs on one core of the machine in
// docs/performance.md, with GOGC=30 so that memory is near the data in use. "go test -tags costs" measures them again.
type Term struct {
	seconds, megabytes, size float64
	growsWith                string
}

// Takes returns a term that takes so much at the default settings, and is in proportion to
// size, which must be above 0 there. growsWith names the settings that size is made of.
func Takes(seconds, megabytes float64, growsWith string, size float64) Term {
	return Term{seconds, megabytes, size, growsWith}
}

// OnMazes returns the term for work on mazes, given the cost of one with n places.
func OnMazes(mazes []data.Maze, each func(n float64) (seconds, megabytes float64)) Term {
	t := Term{growsWith: "the number and size of the mazes"}
	for _, m := range mazes {
		seconds, megabytes := each(float64(maze.Places(m)))
		t.seconds, t.megabytes = t.seconds+seconds, t.megabytes+megabytes
	}
	return t
}

// Total sums the terms of a run, given the same terms at the default settings. growsWith is that of the greatest.
func Total(terms, atDefaults []Term) (seconds, bytes float64, growsWith string) {
	greatest := 0.0
	for i, t := range terms {
		if usual := atDefaults[i].size; usual > 0 {
			t.seconds, t.megabytes = t.seconds*t.size/usual, t.megabytes*t.size/usual
		}
		seconds, bytes = seconds+t.seconds, bytes+1e6*t.megabytes
		// A gigabyte weighs as much as a minute.
		if weight := t.seconds/60 + t.megabytes/1e3; weight > greatest {
			greatest, growsWith = weight, t.growsWith
		}
	}
	return seconds, bytes, growsWith
}

// Power is nᵉ, for a size.
func Power(n int, e float64) float64 { return math.Pow(float64(n), e) }

// Product multiplies without overflow, for a size.
func Product(factors ...int) float64 {
	all := 1.0
	for _, factor := range factors {
		all *= float64(factor)
	}
	return all
}
