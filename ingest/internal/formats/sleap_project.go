package formats

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// sleapProject is SLEAP's .slp: a table of frames, which lead to rows of instances, which lead to rows of points.
type sleapProject struct{}

func (sleapProject) name() string { return "SLEAP (slp)" }

func (sleapProject) export() string { return exportSLEAP }

func (sleapProject) recognises(root *hdf5.Object) bool {
	return root.Has("frames", "instances", "metadata")
}

func (s sleapProject) read(root *hdf5.Object, out *track) error {
	census, err := countInstances(root)
	if err != nil {
		return err
	}
	if err := census.check(); err != nil {
		return err
	}
	tracks, nodes := slices.Sorted(maps.Keys(census.tracks)), s.nodes(root, census.skeleton)
	if len(nodes) == 0 {
		return problem(0, "the file's skeleton cannot be read", exportSLEAP)
	}
	individual, node, err := out.chooseBoth(s.trackNames(root, tracks), nodes)
	if err := together(out.countSLEAPFrames(), err); err != nil {
		return err
	}
	samples, err := s.samples(root, tracks[individual], node)
	if err != nil {
		return err
	}
	slices.SortStableFunc(samples, func(a, b data.Sample) int { return cmp.Compare(a.T, b.T) })
	for _, sample := range samples {
		if err := out.addStored(sample); err != nil {
			return err
		}
	}
	return nil
}

// nodes returns a skeleton's points in their stored order, which is not that of the file's list of nodes.
func (sleapProject) nodes(root *hdf5.Object, skeleton float64) (names []string) {
	type graph struct{ Nodes []struct{ ID int } }
	var metadata struct {
		Skeletons []struct {
			graph
			Inner graph `json:"nx_graph"`
		}
		Nodes []struct{ Name string }
	}
	if json.Unmarshal([]byte(root.Get("metadata").Attribute("json").Text()), &metadata) != nil || !(skeleton >= 0 && skeleton < float64(len(metadata.Skeletons))) {
		return nil
	}
	chosen := metadata.Skeletons[int(skeleton)]
	for _, node := range append(chosen.Nodes, chosen.Inner.Nodes...) {
		if node.ID < 0 || node.ID >= len(metadata.Nodes) {
			return nil
		}
		names = append(names, text.String([]byte(metadata.Nodes[node.ID].Name)))
	}
	return names
}

// trackNames reads entries such as [0, "female"].
func (sleapProject) trackNames(root *hdf5.Object, tracks []int) (names []string) {
	entries := readNames(root.Get("tracks_json"))
	for _, track := range tracks {
		var entry []any
		switch {
		case track < 0:
			names = append(names, unnamed)
		case track < len(entries) && json.Unmarshal([]byte(entries[track]), &entry) == nil && len(entry) == 2:
			names = append(names, text.String(fmt.Append(nil, entry[1])))
		default:
			names = append(names, fmt.Sprint("track_", track))
		}
	}
	return names
}

// samples returns one point of one track, with frames for times. What the user placed replaces the prediction.
func (sleapProject) samples(root *hdf5.Object, track, node int) (samples []data.Sample, err error) {
	placed, predicted := openSLEAPTable(root, "points", "x", "y", "visible"), openSLEAPTable(root, "pred_points", "x", "y", "visible", "score")
	// Before format 1.1, the user's points counted from the corner of a pixel, not its middle.
	shift := 0.0
	if root.Get("metadata").Attribute("format_id").Number(0) < 1.1 {
		shift = 0.5
	}
	err = eachSLEAPFrame(root, func(_, frame float64, instances []sleapInstance) error {
		instances = slices.DeleteFunc(instances, func(i sleapInstance) bool { return i.track != track })
		if slices.ContainsFunc(instances, func(i sleapInstance) bool { return !i.predicted }) {
			instances = slices.DeleteFunc(instances, func(i sleapInstance) bool { return i.predicted })
		}
		// A second is enough for the frame to be found ambiguous.
		for _, instance := range instances[:min(len(instances), 2)] {
			table, sample := placed, data.Sample{T: frame, X: -shift, Y: -shift, Confidence: math.NaN()}
			if instance.predicted {
				table, sample.X, sample.Y = predicted, 0, 0
			}
			if float64(node) >= instance.points {
				return problem(0, fmt.Sprintf("an instance in frame %.0f has fewer points than its skeleton", frame), exportSLEAP)
			}
			row, err := table.row(instance.firstPoint + float64(node))
			if err != nil {
				return err
			}
			if sample.X, sample.Y = sample.X+row[0], sample.Y+row[1]; row[2] == 0 {
				sample.X = math.NaN()
			}
			if instance.predicted {
				sample.Confidence = row[3]
			}
			samples = append(samples, sample)
		}
		return nil
	})
	return samples, err
}
