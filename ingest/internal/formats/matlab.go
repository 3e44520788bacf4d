package formats

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/predmap/predmap/internal/files/hdf5"
	"github.com/predmap/predmap/internal/files/matfile"
)

// matlab is a MAT file of vectors or matrices.
type matlab struct{}

const exportMAT = "in MATLAB, load it and save the positions again with save('track.mat', 't', 'x', 'y', '-v7')"

func (matlab) name() string { return "MAT" }

func (matlab) recognises(in *input) bool { return matfile.Is(in.start) }

func (m matlab) read(in *input, out *track) error {
	variables, err := m.variables(in)
	if format, ok := errors.AsType[*matfile.FormatError](err); ok {
		return problem(0, format.Cause, exportMAT)
	} else if err != nil {
		return err
	}
	// Flydra's z is height, and its smoothed track stands beside the raw observations.
	if variables["kalman_obj_id"] != nil {
		out.log.Format, out.Point, out.usualFloor = "Flydra (MAT)", cmp.Or(out.Point, "kalman"), "xy"
	}
	if found, err := readSeries(numericVariables(nil, "", variables), out); found || err != nil {
		return explainHDF5(err, exportMAT)
	}
	return problem(0, "no positions are recognised among the variables "+listed(slices.Sorted(maps.Keys(variables))),
		"save vectors t, x and y, or a matrix of those columns (MATLAB's tables are not read), or "+in.setColumns())
}

func (matlab) variables(in *input) (map[string]*matfile.Array, error) {
	if !hdf5.Is(in.start) {
		return matfile.Read(in.stream)
	}
	source, err := in.whole()
	if err != nil {
		return nil, err
	}
	return matfile.Browse(source)
}

// numericVariables appends vectors and narrow matrices by name, those in structures included.
func numericVariables(all []series, prefix string, variables map[string]*matfile.Array) []series {
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		array := variables[name]
		fields := map[string]*matfile.Array{}
		for field, values := range array.Fields {
			if len(values) == 1 {
				fields[field] = values[0]
			}
		}
		if all = numericVariables(all, prefix+name+".", fields); array.Kind == matfile.Numeric && len(array.Dims) == 2 {
			all = appendSeries(all, prefix+name, array.Dims, func(axis, _ int) scanner { return array.Scan(axis) })
		}
	}
	return all
}
