package formats

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/files/hdf5"
)

// sleapAnalysis is SLEAP's analysis file: one array of every track, node and frame.
type sleapAnalysis struct{}

const exportSLEAP = "export CSV in SLEAP with File > Export Analysis CSV, or with sleap-convert --format analysis.csv"

func (sleapAnalysis) name() string { return "SLEAP (HDF5)" }

func (sleapAnalysis) export() string { return exportSLEAP }

func (sleapAnalysis) recognises(root *hdf5.Object) bool { return root.Has("tracks", "node_names") }

func (s sleapAnalysis) read(root *hdf5.Object, out *track) error {
	positions, scores := root.Get("tracks"), root.Get("point_scores")
	tracks, nodes := readNames(root.Get("track_names")), readNames(root.Get("node_names"))
	if len(tracks) == 0 {
		tracks = []string{unnamed}
	}
	lengths := map[string]int{"track": len(tracks), "node": len(nodes), "xy": 2}
	axes, err := s.axes(positions, lengths, "track", "xy", "node", "frame")
	if err != nil {
		return err
	}
	individual, node, err := out.chooseBoth(tracks, nodes)
	if err := together(out.countSLEAPFrames(), err); err != nil {
		return err
	}
	var a arrayTrack
	for _, r := range []role{xRole, yRole} {
		a.takeNamed(r, positions, axes, "frame", map[string]int{"track": individual, "node": node, "xy": int(r)})
	}
	if scores != nil {
		if axes, err = s.axes(scores, lengths, "track", "node", "frame"); err != nil {
			return err
		}
		a.takeNamed(confidenceRole, scores, axes, "frame", map[string]int{"track": individual, "node": node})
	}
	return a.read(out)
}

// axes returns the order of a dataset's axes: that which it states, or else the usual one, or its reverse if only that fits.
func (sleapAnalysis) axes(dataset *hdf5.Object, lengths map[string]int, usual ...string) ([]string, error) {
	reversed := slices.Clone(usual)
	slices.Reverse(reversed)
	orders, shape := [][]string{usual, reversed}, dataset.Shape()
	var stated []string
	if json.Unmarshal([]byte(dataset.Attribute("dims").Text()), &stated) == nil {
		orders = [][]string{stated}
	}
	for _, order := range orders {
		fits := slices.EqualFunc(order, shape, func(axis string, length int) bool { return axis == "frame" || lengths[axis] == length })
		if fits && slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(usual))) {
			return order, nil
		}
	}
	return nil, problem(0, fmt.Sprintf("an array of shape %v does not fit the file's %d tracks and %d nodes", shape, lengths["track"], lengths["node"]), exportSLEAP)
}
