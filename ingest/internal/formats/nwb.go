package formats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// nwb is Neurodata Without Borders: SpatialSeries, and ndx-pose's series for each point of each animal.
type nwb struct{}

func (nwb) name() string { return "NWB" }

func (nwb) export() string {
	return "save the series in the file itself with gzip or no compression, or write its times and data to a CSV with the columns t, x and y"
}

func (nwb) recognises(root *hdf5.Object) bool {
	return neurodataType(root) == "NWBFile" || root.Has("nwb_version") || root.Attribute("nwb_version") != nil
}

func neurodataType(o *hdf5.Object) string { return o.Attribute("neurodata_type").Text() }

// nwbSeries is a series of positions. A pose's animal is the group that holds it.
type nwbSeries struct {
	*hdf5.Object
	path []string
	pose bool
}

func (n nwb) read(root *hdf5.Object, out *track) error {
	var all []nwbSeries
	root.Walk(func(path []string, member *hdf5.Object) bool {
		kind := neurodataType(member)
		if kind == "SpatialSeries" || kind == "PoseEstimationSeries" {
			all = append(all, nwbSeries{member, path, kind != "SpatialSeries"})
		}
		// Headings and gaze are SpatialSeries too.
		return path[0] != "specifications" && kind != "CompassDirection" && kind != "EyeTracking"
	})
	if trials := root.Get("intervals/trials/start_time").Shape(); len(trials) == 1 {
		out.note("the file lists %d trials", trials[0])
	}
	if len(all) == 0 {
		return problem(0, "this NWB file holds no track: it has no SpatialSeries of positions and no PoseEstimationSeries", "use the file that holds the session's behaviour")
	}
	series, err := n.choose(all, out)
	if err != nil {
		return err
	}
	return series.read(out)
}

// choose offers the animals that have poses, and then the chosen one's points beside every SpatialSeries.
func (nwb) choose(all []nwbSeries, out *track) (nwbSeries, error) {
	var animals [][]string
	for _, s := range all {
		if owner := s.path[:len(s.path)-1]; s.pose && (len(animals) == 0 || !slices.Equal(animals[len(animals)-1], owner)) {
			animals = append(animals, owner)
		}
	}
	var individualErr error
	spatial := slices.ContainsFunc(all, func(s nwbSeries) bool { return !s.pose && squash(s.path[len(s.path)-1]) == squash(out.Point) })
	// A lone animal whose group has the default name is anyone's.
	if names := shortNames(animals); !spatial && (len(names) > 1 || len(names) == 1 && !strings.HasPrefix(names[0], "PoseEstimation")) {
		var chosen int
		chosen, individualErr = out.chooseIndividual(names)
		all = slices.DeleteFunc(all, func(s nwbSeries) bool { return s.pose && !slices.Equal(s.path[:len(s.path)-1], animals[chosen]) })
	}
	var paths [][]string
	for _, s := range all {
		paths = append(paths, s.path)
	}
	names := shortNames(paths)
	// Series with one coordinate are in no one's way.
	if planar := slices.IndexFunc(all, nwbSeries.isPlanar); out.Point == "" && planar >= 0 && !slices.ContainsFunc(all[planar+1:], nwbSeries.isPlanar) {
		out.Point = names[planar]
	}
	// Of those that share a name, the one in a Position is meant.
	for i, path := range paths {
		if len(path) > 1 && path[len(path)-2] == "Position" && path[len(path)-1] == out.Point && !slices.Contains(names, out.Point) &&
			!slices.ContainsFunc(paths, func(other []string) bool { return !slices.Equal(other, path) && endsAlike(other, path, 2) }) {
			out.Point = names[i]
		}
	}
	chosen, pointErr := out.choosePointName(names)
	return all[chosen], together(individualErr, pointErr)
}

func endsAlike(a, b []string, count int) bool {
	return slices.Equal(a[max(len(a)-count, 0):], b[max(len(b)-count, 0):])
}

// shortNames gives each path as much of its end as tells it from the others.
func shortNames(paths [][]string) []string {
	ending := func(path []string, count int) string { return strings.Join(path[max(len(path)-count, 0):], "/") }
	uses := map[string]int{}
	for _, path := range paths {
		for count := range path {
			uses[ending(path, count+1)]++
		}
	}
	names := make([]string, len(paths))
	for i, path := range paths {
		count := 1
		for count < len(path) && uses[ending(path, count)] > 1 {
			count++
		}
		names[i] = text.String([]byte(ending(path, count)))
	}
	return names
}

func (s nwbSeries) isPlanar() bool {
	// A series whose data are in another file is still on offer.
	if !s.Holds("data") {
		return s.Has("data")
	}
	shape := s.Get("data").Shape()
	return len(shape) == 2 && shape[1] >= 2
}

func (s nwbSeries) read(out *track) error {
	values := s.Get("data")
	shape := values.Shape()
	if len(shape) != 2 || shape[1] < 2 || shape[1] > 3 {
		return problem(0, fmt.Sprintf("the series %s has the shape %v, so it is one-dimensional or no position, and has no x and y", text.Quote(out.log.Point), shape),
			out.set("point")+" to a series with two or three columns")
	}
	out.log.Units = values.Attribute("unit").Text()
	if short, known := map[string]string{"meters": "m", "pixels": "px"}[out.log.Units]; known {
		out.log.Units = short
	}
	conversion, offset := values.Attribute("conversion").Number(1), values.Attribute("offset").Number(0)
	if conversion == 0 || math.IsNaN(conversion+offset) || math.IsInf(conversion+offset, 0) {
		out.warn("the series' conversion of %g and offset of %g cannot be applied, so positions are as stored", conversion, offset)
		conversion, offset, out.log.Units = 1, 0, ""
	} else if conversion != 1 || offset != 0 {
		out.note("positions are the stored numbers × %g + %g", conversion, offset)
	}
	a := arrayTrack{zeroIsLost: s.pose, place: func(stored float64) float64 { return float64(stored*conversion) + offset }}
	for axis := range shape[1] {
		a.take(role(axis), values, 0, hdf5.Column{At: []int{0, axis}})
	}
	if confidence := s.Get("confidence"); len(confidence.Shape()) == 1 {
		a.take(confidenceRole, confidence, 0, hdf5.Column{})
	}
	if err := s.clock(&a, out); err != nil {
		return err
	}
	return a.read(out)
}

// clock uses the series' timestamps, or else its start and rate.
func (s nwbSeries) clock(a *arrayTrack, out *track) error {
	var counts bool
	stamps := s.Get("timestamps")
	if shape := stamps.Shape(); len(shape) == 1 {
		a.take(clockRole, stamps, 0, hdf5.Column{})
		first := make([]float64, min(shape[0], slowRows))
		if err := stamps.Scan(0, hdf5.Column{}).Read(0, first); err != nil {
			return err
		}
		counts = len(first) > 1 && first[1] == first[0]+1 && !slices.ContainsFunc(first, func(time float64) bool { return time != math.Trunc(time) })
	} else {
		start, rate := s.Get("starting_time").Read().Number(math.NaN()), s.Get("starting_time").Attribute("rate").Number(0)
		if !(rate > 0) || math.IsNaN(start) {
			return out.countFrames(0, "the series has neither timestamps nor a rate")
		}
		a.clock, counts = func(row float64) float64 { return start + row/rate }, rate == 1 && start == math.Trunc(start)
	}
	// Converters that know no frame rate store frame numbers as seconds. No pose is filmed once a second.
	rated := out.FPS > 0 || out.Timestamps != ""
	switch {
	case !counts || out.TimeUnit == "s":
	case out.TimeUnit == "frame", s.pose && rated:
		return out.countFrames(0, "the series' times count frames, and the file holds no frame rate")
	case s.pose:
		out.warn("the times go up in whole seconds, as frame numbers would; if they are those, %s, and if not, time_unit to s", out.set("fps"))
	case rated:
		out.warn("the times were read as seconds; if they count frames, %s to frame", out.set("time_unit"))
	}
	return nil
}
