package bvcsr

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
)

// Path holds a grid's state at each sample, at the foraging rate.
type Path []int

// Lost stands in a Path where the position is unknown. Nothing is learnt across it.
const Lost = -1

// Forage simulates foraging from a random state.
func Forage(grid *arena.Grid, minutes float64, motion data.ForagingSettings, random *rand.Rand) Path {
	start := grid.Centre(random.IntN(len(grid.Bins)))
	return grid.Trace(grid.Arena.Forage(start, int(math.Round(minutes*60*motion.Rate)), motion, random))
}

// Recorded is a recorded path, placed in an arena.
type Recorded struct {
	Path Path
	// Missing and Outside count the log's samples that were not used: those
	// without a position, and those beyond the margin.
	Missing, Outside int
	// ThroughWalls counts the steps from one sample to the next that are learnt from, though a wall stands between the two.
	ThroughWalls int
}

// Place converts a log to cm and resamples it at a rate, in Hz, by linear interpolation.
func Place(log []data.Sample, grid *arena.Grid, s data.RecordingSettings, rate float64) (Recorded, error) {
	var inside, outside []fix
	for _, sample := range log {
		p := arena.Point{X: (sample.X - s.Origin[0]) * s.Scale, Y: (sample.Y - s.Origin[1]) * s.Scale}
		if s.YDown {
			p.Y = -p.Y
		}
		switch {
		case math.IsNaN(0 * (sample.T + p.X + p.Y)):
		case grid.Arena.Overshoot(p) > s.Margin:
			outside = append(outside, fix{sample.T, p})
		default:
			inside = append(inside, fix{sample.T, p})
		}
	}
	if float64(len(outside)) > s.MaxOutside*float64(len(inside)+len(outside)) {
		return Recorded{}, outsideError(s, grid.Arena, inside, outside)
	}
	path, err := resample(inside, grid, s, rate)
	return Recorded{path, len(log) - len(inside) - len(outside), len(outside), throughWalls(inside, grid.Arena, s.MaxGap)}, err
}

func throughWalls(fixes []fix, a *arena.Arena, maxGap float64) (steps int) {
	for i := 1; i < len(fixes); i++ {
		from, to := fixes[i-1], fixes[i]
		if to.time-from.time <= maxGap && a.Contains(from.Point) && a.Contains(to.Point) && !a.Clear(from.Point, to.Point) {
			steps++
		}
	}
	return steps
}

// fix is a position at a time.
type fix struct {
	time float64
	arena.Point
}

func outsideError(s data.RecordingSettings, a *arena.Arena, inside, outside []fix) error {
	var points []arena.Point
	for _, f := range append(inside, outside...) {
		points = append(points, f.Point)
	}
	from, to := arena.Extent(points)
	low, high := a.Bounds()
	cause := fmt.Sprintf("%q leaves the arena: %d of %d samples lie more than %g cm outside it, the first at %s s at %v; "+
		"in cm the path spans %v to %v and the arena %v to %v",
		s.File, len(outside), len(points), s.Margin, page.Number(outside[0].time), outside[0].Point, from, to, low, high)
	return SettingError("recording.file", cause,
		"check sims.bvc.arena, and origin, scale and y_down under [sims.bvc.recording], or raise its max_outside to skip tracking errors")
}

// resample gives one state per sample of the rate, and one Lost for each gap that is not bridged.
func resample(fixes []fix, grid *arena.Grid, s data.RecordingSettings, rate float64) (Path, error) {
	// The allowance keeps a log that is already at this rate from losing a sample to rounding.
	const mostSamples, allowance = 20e6, 1e-6
	problem := func(cause, remedy string) (Path, error) {
		return nil, SettingError("recording.file", fmt.Sprintf("%q %s", s.File, cause), remedy)
	}
	var path Path
	start, taken := 0, 0.0
	for i := 1; i < len(fixes); i++ {
		from, to := fixes[i-1], fixes[i]
		due := math.Floor((to.time-fixes[start].time)*rate+allowance) + 1
		switch span := to.time - from.time; {
		case span < 0:
			return problem(fmt.Sprintf("goes back in time, from %g s to %g s", from.time, to.time), "give one continuous recording")
		case span > s.MaxGap:
			path, start, taken = append(path, Lost), i, 0
		case float64(len(path))+due-taken > mostSamples:
			return problem(fmt.Sprintf("gives more than %.0f samples at %g Hz", mostSamples, rate), "check that its times are read as seconds")
		case span > 0:
			for ; taken < due; taken++ {
				share := min((fixes[start].time+taken/rate-from.time)/span, 1)
				path = append(path, grid.Locate(arena.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)}))
			}
		}
	}
	if path.Moves() == 0 {
		return problem(fmt.Sprintf("holds no move from one bin to another among its %d usable samples", len(fixes)),
			"check that its times are read as seconds, and scale and max_gap under [sims.bvc.recording]")
	}
	return path, nil
}

// Moves counts the steps from one state to another.
func (p Path) Moves() (moves int) {
	for t := 1; t < len(p); t++ {
		if p[t] != p[t-1] && p[t] != Lost && p[t-1] != Lost {
			moves++
		}
	}
	return moves
}

// Occupancy counts the samples in each of a grid's states.
func (p Path) Occupancy(grid *arena.Grid) []float64 {
	counts := make([]float64, len(grid.Bins))
	for _, state := range p {
		if state != Lost {
			counts[state]++
		}
	}
	return counts
}
