package discretise

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/recorded"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/domain/maze"
)

// recordedPath keeps an already discretised path as it was recorded, less its repeats.
type recordedPath struct {
	trial  maze.Trial
	finder *recorded.Finder
	// rig is empty for a path of a [[paths]] file.
	rig    string
	result track.Result
}

func (p *recordedPath) Add(samples []data.Sample) {
	r := &p.result
	for _, sample := range samples {
		if r.Problem != "" {
			return
		}
		if r.Samples++; math.IsNaN(sample.X) || math.IsNaN(sample.Y) {
			r.Lost++
			r.Flags.Add(track.LostSamples)
			continue
		}
		if p.rig != "" {
			sample.Confidence = math.NaN() // a tracker's, which says nothing of the node
		}
		switch node := p.finder.Node(sample); {
		case node == maze.None:
			cause, remedy := p.finder.NoNodeAt()
			r.Problem = fmt.Sprintf("holds (%g, %g), which %s; %s, or remove discretised from [rigs.%s]", sample.X, sample.Y, cause, remedy, p.rig)
		case len(r.Path) == 0 || int(r.Path[len(r.Path)-1]) != node:
			// Starting on the goal is no arrival, unless the path goes nowhere else.
			r.Reached = node == p.trial.Goal || r.Reached && len(r.Path) > 1
			if r.Path = append(r.Path, int32(node)); !math.IsNaN(sample.T) {
				r.Times = append(r.Times, sample.T)
			}
		}
	}
}

func (p *recordedPath) Finish() track.Result { return p.result }
