package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// movement is the netCDF file of the movement package: arrays whose axes are datasets of times or names.
type movement struct{}

func (movement) name() string { return "movement (netCDF)" }

func (movement) export() string { return "export CSV with movement's save_poses.to_dlc_file" }

func (movement) recognises(root *hdf5.Object) bool { return root.Has("position", "time", "space") }

func (m movement) read(root *hdf5.Object, out *track) error {
	position, confidence := root.Get("position"), root.Get("confidence")
	axes, scales := m.axes(root, position)
	space, individuals, points := readNames(scales["space"]), readNames(scales["individual"]), readNames(scales["keypoint"])
	if scales["individual"] == nil {
		individuals = []string{unnamed}
	}
	if scales["keypoint"] == nil {
		points = []string{"position"} // the middle of a bounding box
	}
	if scales["time"] == nil || !slices.Contains(space, "x") || !slices.Contains(space, "y") || len(individuals) == 0 || len(points) == 0 {
		return problem(0, "the positions do not have the axes time, space, keypoints and individuals", m.export())
	}
	individual, point, err := out.chooseBoth(individuals, points)
	if err := together(m.clock(root, out), err); err != nil {
		return err
	}
	// A file converted from DeepLabCut keeps that tracker's marks.
	a := arrayTrack{zeroIsLost: true, place: unpacking(position)}
	at := map[string]int{"individual": individual, "keypoint": point}
	for r, name := range []string{"x", "y", "z"} {
		if at["space"] = slices.Index(space, name); at["space"] >= 0 {
			a.takeNamed(role(r), position, axes, "time", at)
		}
	}
	if axes, scales := m.axes(root, confidence); scales["time"] != nil && confidence.Attribute("scale_factor") == nil {
		a.takeNamed(confidenceRole, confidence, axes, "time", at)
	}
	a.take(clockRole, scales["time"], 0, hdf5.Column{})
	return a.read(out)
}

// axes names a dataset's axes in the singular, and gives the dataset of each. It gives none if one is unknown.
func (movement) axes(root, dataset *hdf5.Object) (axes []string, scales map[string]*hdf5.Object) {
	known, scales := []string{"time", "space", "keypoints", "keypoint", "individuals", "individual"}, map[string]*hdf5.Object{}
	for _, attached := range dataset.Attribute("DIMENSION_LIST").Sequences() {
		scale := append(attached.Objects(), nil)[0]
		i := slices.IndexFunc(known, func(name string) bool { return scale != nil && root.Get(name) == scale })
		if i < 0 {
			return nil, nil
		}
		axes = append(axes, strings.TrimSuffix(known[i], "s"))
		scales[axes[len(axes)-1]] = scale
	}
	if len(scales) != len(axes) || len(axes) != len(dataset.Shape()) {
		return nil, nil
	}
	return axes, scales
}

func (m movement) clock(root *hdf5.Object, out *track) error {
	switch unit := root.Attribute("time_unit").Text(); {
	case unit == "frames", unit == "" && out.TimeUnit == "frame":
		return out.countFrames(root.Attribute("fps").Number(0), "the file counts frames, and holds no frame rate")
	case unit == "seconds", unit == "" && out.TimeUnit == "s":
		return nil
	default:
		return problem(0, fmt.Sprintf("the file's time_unit is %s, not seconds or frames", text.Quote(unit)), "if it is empty, "+out.set("time_unit")+" to s or frame")
	}
}

// unpacking applies netCDF's mark for a missing number, and its scale.
func unpacking(dataset *hdf5.Object) func(float64) float64 {
	fill, scale, offset := dataset.Attribute("_FillValue").Number(math.NaN()), dataset.Attribute("scale_factor").Number(1), dataset.Attribute("add_offset").Number(0)
	return func(stored float64) float64 {
		if stored == fill {
			return math.NaN()
		}
		return float64(stored*scale) + offset
	}
}
