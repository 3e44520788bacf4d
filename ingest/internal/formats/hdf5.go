package formats

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// hdf5Layout is one tracker's use of HDF5. Its methods need not check for faults of the file itself, which overrule what they return.
type hdf5Layout interface {
	name() string
	recognises(root *hdf5.Object) bool
	read(root *hdf5.Object, out *track) error
	// export says how to get a readable file of the same track.
	export() string
}

// inHDF5 makes a format of a layout.
type inHDF5 struct {
	hdf5Layout
	// ending is that of its files' names. It plays no part in detection.
	ending string
}

func (f inHDF5) recognises(in *input) bool {
	return hdf5.Is(in.start) && in.hdf5() != nil && f.hdf5Layout.recognises(in.hdf5().Root())
}

func (f inHDF5) read(in *input, out *track) error {
	err := f.hdf5Layout.read(in.hdf5().Root(), out)
	return explainHDF5(cmp.Or(in.hdf5().Err(), err), f.export())
}

// HoldsArrays reports whether files with this ending, in lower case, are a tracker's own arrays, of which a table beside them is an export.
func HoldsArrays(ending string) bool {
	return ending == ".hdf5" || ending == ".npy" || ending == ".npz" || slices.ContainsFunc(known, func(f format) bool {
		layout, ok := f.(inHDF5)
		return ok && layout.ending == ending
	})
}

// otherHDF5 explains a file that has none of the known layouts.
type otherHDF5 struct{}

const exportTable = "write the positions to a CSV with the columns t, x and y"

func (otherHDF5) name() string { return "HDF5" }

func (otherHDF5) recognises(in *input) bool {
	return hdf5.Is(in.start) || bytes.HasPrefix(in.start, []byte("CDF\x01")) || bytes.HasPrefix(in.start, []byte("CDF\x02"))
}

func (otherHDF5) read(in *input, _ *track) error {
	if !hdf5.Is(in.start) {
		return problem(0, "this is netCDF 3, and only netCDF-4 is read", "save it again as netCDF-4, or "+exportTable)
	}
	file := in.hdf5()
	if file == nil {
		return in.failure
	}
	var trackers []string
	for _, f := range known {
		if _, ok := f.(inHDF5); ok {
			tracker, _, _ := strings.Cut(f.name(), " (")
			trackers = append(trackers, tracker)
		}
	}
	unknown := problem(0, "this HDF5 file is not from "+strings.Join(slices.Compact(trackers), ", ")+" or MATLAB: it holds "+listed(file.Root().Names()), exportTable)
	return explainHDF5(cmp.Or(file.Err(), error(unknown)), exportTable)
}

// explainHDF5 gives a fault of an HDF5 file its remedy.
func explainHDF5(err error, export string) error {
	fault, ok := errors.AsType[*hdf5.FormatError](err)
	if !ok {
		return err
	} else if fault.Damaged {
		return problem(0, fault.Cause, "copy it again once it is complete, or "+export)
	}
	return problem(0, fault.Cause, export)
}

// namesIn reads a list of names, which may be numbers, or absent.
func namesIn(a *hdf5.Array) (names []string) {
	if a.Class() == hdf5.Number {
		for _, number := range a.Numbers() {
			names = append(names, plainNumber(number))
		}
		return names
	}
	for _, name := range a.Strings() {
		names = append(names, text.String([]byte(name)))
	}
	return names
}

// mostNames limits the points or individuals of one file.
const mostNames = 100_000

// readNames is namesIn for a dataset. It gives none if there are too many.
func readNames(dataset *hdf5.Object) []string {
	if shape := dataset.Shape(); len(shape) != 1 || shape[0] > mostNames {
		return nil
	}
	return namesIn(dataset.Read())
}
