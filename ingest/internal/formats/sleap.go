package formats

import (
	"slices"
	"strings"
)

// sleap is SLEAP's analysis CSV: one row per animal and frame, and none where nothing was detected.
type sleap struct{}

func (sleap) name() string { return "SLEAP" }

func (sleap) recognises(in *input) bool { return in.table().hasColumns("track", "frameidx") }

func (s sleap) read(in *input, out *track) error {
	t, h := in.table(), in.table().header
	nodes := s.nodes(h)
	if len(nodes) == 0 {
		return readTable(t, out, "px")
	}
	p, pointErr := out.choosePoint(nodes)
	if err := together(out.countSLEAPFrames(), pointErr); err != nil {
		return err
	}
	l := t.layout(h, p, h.find("frameidx"), out)
	l.individuals = newRoster(h.find("track"), out.Individual)
	return l.read(out)
}

// countSLEAPFrames prepares for any of SLEAP's formats.
func (t *track) countSLEAPFrames() error {
	err := t.countFrames(0, "SLEAP files hold no frame rate")
	t.log.Units, t.frames.sparse = "px", true
	return err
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
