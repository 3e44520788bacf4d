package pipeline

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/draft"
)

const (
	mostSetupPoints, mostTrackPoints = 300_000, 30_000
	// stepsAcross is how many kept points it takes to cross the arena.
	stepsAcross = 100
)

// thinTracks keeps points a fixed step apart, so that the page shows where subjects went
// and not how long they sat. Each source keeps its first tracks, up to its share of the points.
func thinTracks(sources []*draft.Source) {
	for _, source := range sources {
		extent, left := extentOf(source.Tracks), mostSetupPoints/len(sources)
		for i := range source.Tracks {
			if left <= 0 {
				source.Tracks = source.Tracks[:i]
				break
			}
			source.Tracks[i].Points = thin(source.Tracks[i].Points, extent)
			left -= len(source.Tracks[i].Points)
		}
	}
}

// extentOf is the longer side of the box that holds nearly all positions.
func extentOf(tracks []draft.Track) float64 {
	const mostPerTrack = 200
	extent := 0.0
	for axis := range 2 {
		var values []float64
		for _, track := range tracks {
			for i := 0; i < len(track.Points); i += 1 + len(track.Points)/mostPerTrack {
				values = append(values, track.Points[i][axis])
			}
		}
		if slices.Sort(values); len(values) > 0 {
			tail := len(values) / 100
			extent = max(extent, values[len(values)-1-tail]-values[tail])
		}
	}
	if !(extent > 1e-12 && extent < math.Inf(1)) {
		return 1
	}
	return extent
}

// thin keeps a track's ends, and drops a lone position far from two neighbours that agree.
func thin(points [][2]float64, extent float64) (kept [][2]float64) {
	apart := func(a, b [2]float64) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }
	scale, last := math.Pow(10, math.Ceil(math.Log10(1000/extent))), len(points)-1
	kept = [][2]float64{}
	for i, p := range points {
		if len(kept) > 0 && i < last {
			step := apart(p, kept[len(kept)-1])
			if step < extent/stepsAcross || len(kept) >= mostTrackPoints || step > extent/5 && apart(points[i-1], points[i+1]) < step/3 {
				continue
			}
		}
		if x, y := math.Round(p[0]*scale)/scale, math.Round(p[1]*scale)/scale; !math.IsInf(x, 0) && !math.IsInf(y, 0) {
			kept = append(kept, [2]float64{x, y})
		}
	}
	return kept
}
