package formats

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/formats/npy"
	"github.com/predmap/predmap/ingest/internal/text"
)

// numPy is a .npy array, or a .npz archive of them. They are read as MATLAB's variables are, or as frames × individuals × 2.
type numPy struct{}

func (numPy) name() string { return "NumPy" }

func (numPy) recognises(in *input) bool { return npy.Is(in.start) || npy.IsArchive(in.start) }

func (n numPy) read(in *input, out *track) error {
	source, err := in.whole()
	if err != nil {
		return err
	}
	arrays := map[string]*npy.Array{}
	if npy.Is(in.start) {
		arrays["position"], err = npy.Open(source, source.Size())
	} else {
		arrays, err = npy.OpenArchive(source, source.Size())
	}
	if err == nil {
		err = n.readArrays(arrays, out)
	}
	if fault, ok := errors.AsType[*npy.FormatError](err); ok {
		return problem(0, fault.Cause, "copy or save it again")
	}
	return err
}

func (n numPy) readArrays(arrays map[string]*npy.Array, out *track) error {
	if isTRex(arrays) {
		return readTRex(arrays, out)
	}
	var all []series
	var crowds []string
	unread := ""
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		switch array := arrays[name]; {
		case array.Unreadable != "":
			unread = array.Unreadable
		case len(array.Shape) == 3 && array.Shape[2] == 2:
			crowds = append(crowds, name)
		case len(array.Shape) == 1 || len(array.Shape) == 2:
			all = appendSeries(all, name, append(slices.Clone(array.Shape), 1)[:2], func(axis, width int) scanner {
				columns := make([][]int, width)
				for i := range columns {
					columns[i] = []int{i, i}
				}
				return array.Scan(axis, columns...)
			})
		}
	}
	if len(arrays) == 1 && len(crowds) == 1 {
		return n.readCrowd(arrays[crowds[0]], out)
	}
	if found, err := readSeries(all, out); found || err != nil {
		return err
	}
	if unread != "" {
		return problem(0, "the file holds "+unread+", which are not read",
			"save the positions as a plain array of numbers; from idtracker.ai, use its trajectories.h5")
	}
	return problem(0, "no positions are recognised among the arrays "+listed(slices.Sorted(maps.Keys(arrays))),
		"save vectors t, x and y, a matrix of those columns, or one array of frames × individuals × 2, or "+out.setColumns())
}

func (numPy) readCrowd(array *npy.Array, out *track) error {
	individual, err := out.chooseIndividual(numbered(array.Shape[1]))
	if err := together(out.countFrames(0, "NumPy arrays hold no frame rate"), err); err != nil {
		return err
	}
	a := arrayTrack{feeds: []*feed{{scanner: array.Scan(0, []int{0, individual, 0}, []int{0, individual, 1}), length: array.Shape[0], roles: []role{xRole, yRole}}}}
	return a.read(out)
}

// isTRex knows TRex's export of one animal by names such as "X#wcentroid", or by its flags of lost frames.
func isTRex(arrays map[string]*npy.Array) bool {
	return arrays["X#wcentroid"] != nil || arrays["X#pcentroid"] != nil || arrays["X#centroid"] != nil ||
		arrays["X"] != nil && arrays["missing"] != nil && arrays["frame"] != nil
}

func readTRex(arrays map[string]*npy.Array, out *track) error {
	out.log.Format, out.log.Units = "TRex (NumPy)", "cm"
	out.note("the centimetres are those of TRex's cm_per_pixel")
	isVector := func(name string) bool { return arrays[name] != nil && len(arrays[name].Shape) == 1 }
	var points, endings []string
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		if ending, ok := strings.CutPrefix(name, "X"); ok && (ending == "" || ending[0] == '#') && isVector(name) && isVector("Y"+ending) {
			// A bare X and Y are the head.
			points, endings = append(points, text.String([]byte(strings.TrimPrefix(ending, "#")))), append(endings, ending)
			if ending == "" {
				points[len(points)-1] = "head"
			}
		}
	}
	if len(points) == 0 || !isVector("time") && !isVector("frame") {
		return problem(0, "this TRex file lacks X and Y, or both time and frame", "export again with those among the output fields")
	}
	chosen, err := out.choosePointName(points, "wcentroid")
	clock := "time"
	if !isVector(clock) {
		clock, err = "frame", together(out.countFrames(0, "this TRex file holds no times"), err)
	}
	if err != nil {
		return err
	}
	var a arrayTrack
	for r, name := range []string{xRole: "X" + endings[chosen], yRole: "Y" + endings[chosen], clockRole: clock} {
		if name != "" {
			a.feeds = append(a.feeds, &feed{scanner: arrays[name].Scan(0, []int{0}), length: arrays[name].Shape[0], roles: []role{role(r)}})
		}
	}
	return a.read(out)
}
