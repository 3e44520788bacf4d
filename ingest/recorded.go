package ingest

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/maze"
)

// recordedPath keeps an already discretised path as it was recorded, less its repeats.
type recordedPath struct {
	trial  maze.Trial
	rig    string
	result track.Result
}

func (p *recordedPath) Add(samples []data.Sample) {
	r := &p.result
	for _, sample := range samples {
		if r.Problem != "" {
			return
		}
		cell := data.Cell{X: int(sample.X), Y: int(sample.Y)}
		node := p.trial.Layout.NodeAt(cell)
		switch r.Samples++; {
		case math.IsNaN(sample.X) || math.IsNaN(sample.Y):
			r.Lost++
			r.Flags.Add(track.LostSamples)
		case float64(cell.X) != sample.X || float64(cell.Y) != sample.Y || node == maze.None:
			r.Problem = fmt.Sprintf("holds (%g, %g), which is no cell of the maze; count cells from (1, 1), or remove discretised from [rigs.%s]", sample.X, sample.Y, p.rig)
		case len(r.Path) == 0 || int(r.Path[len(r.Path)-1]) != node:
			if r.Path, r.Reached = append(r.Path, int32(node)), node == p.trial.Goal; !math.IsNaN(sample.T) {
				r.Times = append(r.Times, sample.T)
			}
		}
	}
}

func (p *recordedPath) Finish() track.Result { return p.result }
