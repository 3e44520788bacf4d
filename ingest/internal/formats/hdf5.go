package formats

import (
	"bytes"
	"errors"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// hdf5File is any of the formats that use HDF5, but for MAT v7.3.
type hdf5File struct{}

// hdf5Format is one tracker's layout. Its methods need not check for faults of the file itself, which overrule what they return.
type hdf5Format interface {
	name() string
	recognises(root *hdf5.Object) bool
	read(root *hdf5.Object, out *track) error
	// export says how to get a readable file of the same track.
	export() string
}

var knownHDF5 = []hdf5Format{nwb{}, sleapAnalysis{}, sleapProject{}, movement{}, idtracker{}, deepLabCutHDF5{}}

const exportTable = "write the positions to a CSV with the columns t, x and y"

func (hdf5File) name() string { return "HDF5" }

func (hdf5File) recognises(in *input) bool { return hdf5.Is(in.start) || isOldNetCDF(in.start) }

func isOldNetCDF(start []byte) bool {
	return bytes.HasPrefix(start, []byte("CDF\x01")) || bytes.HasPrefix(start, []byte("CDF\x02"))
}

func (hdf5File) read(in *input, out *track) error {
	if isOldNetCDF(in.start) {
		return problem(0, "this is netCDF 3, and only netCDF-4 is read", "save it again as netCDF-4, or "+exportTable)
	}
	source, err := in.whole()
	if err != nil {
		return err
	}
	file, export := hdf5.Open(source, source.Size()), exportTable
	root := file.Root()
	if i := slices.IndexFunc(knownHDF5, func(f hdf5Format) bool { return f.recognises(root) }); i >= 0 {
		out.log.Format, export = knownHDF5[i].name(), knownHDF5[i].export()
		err = knownHDF5[i].read(root, out)
	} else {
		err = problem(0, "this HDF5 file is not from DeepLabCut, SLEAP, NWB, MATLAB, movement or idtracker.ai: it holds "+listed(root.Names()), exportTable)
	}
	if file.Err() != nil {
		err = file.Err()
	}
	return explainHDF5(err, export)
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
