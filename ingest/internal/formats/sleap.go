package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// sleap is SLEAP's analysis CSV: one row per animal and frame, and none where nothing was detected.
type sleap struct{}

func (sleap) name() string { return "SLEAP" }

func (sleap) recognises(in *input) bool { return in.table().hasColumns("track", "frameidx") }

func (s sleap) read(in *input, out *track) error {
	t, h := in.table(), in.table().header
	out.log.Units = "px"
	nodes := s.nodes(h)
	if len(nodes) == 0 {
		return readTable(t, out, "px")
	}
	p, pointErr := out.choosePoint(nodes)
	if err := together(out.countFrames(0, "SLEAP files hold no frame rate"), pointErr); err != nil {
		return err
	}
	out.frames.endsEarly = true
	l := t.layout(h, p, h.find("frameidx"))
	l.individual = h.find("track")
	lost, absent := data.Sample{X: math.NaN(), Y: math.NaN(), Confidence: math.NaN()}, 0.0
	return l.eachSample(out, func(row *text.Row, sample data.Sample) error {
		frame, err := l.number(row, l.time)
		if err != nil {
			return err
		}
		if frame == out.frames.last {
			return problem(row.Line, fmt.Sprintf("frame %.0f has several animals on one track", frame),
				"run tracking in SLEAP or delete the extra instances, and export again")
		}
		if gap := frame - out.frames.last - 1; gap > 0 {
			if absent += gap; absent > maxFrames {
				return problem(row.Line, fmt.Sprintf("the frames without a row exceed the limit of %d", maxFrames), "check frame_idx")
			}
		}
		for out.frames.last+1 < frame {
			if err := out.addFrame(row.Line, out.frames.last+1, lost); err != nil {
				return err
			}
		}
		return out.addFrame(row.Line, frame, sample)
	})
}

// nodes takes names as they are, since a node may be called anything.
func (sleap) nodes(h *header) (nodes []point) {
	places := map[string]int{}
	for i, c := range h.columns {
		dot := strings.LastIndexAny(c.name, ". _")
		if dot < 0 {
			continue
		}
		node := c.name[:dot]
		place, seen := places[node]
		if !seen {
			place, places[node] = len(nodes), len(nodes)
			nodes = append(nodes, newPoint(node))
		}
		switch strings.ToLower(c.name[dot+1:]) {
		case "x":
			nodes[place].axes[0] = i
		case "y":
			nodes[place].axes[1] = i
		case "score":
			nodes[place].confidence = i
		}
	}
	return slices.DeleteFunc(nodes, func(p point) bool { return min(p.axes[0], p.axes[1]) < 0 })
}
