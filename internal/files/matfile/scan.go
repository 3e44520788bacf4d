package matfile

import "github.com/predmap/predmap/internal/files/hdf5"

// Scanner fills a slice for each of some columns, all of one length, from a row on.
type Scanner interface {
	Read(first int, into ...[]float64) error
}

// Scan reads a numeric matrix down its columns if axis is 0, or along its rows if it is 1.
func (a *Array) Scan(axis int) Scanner {
	if a.stored == nil {
		return heldMatrix{a, axis}
	}
	columns := make([]hdf5.Column, a.Dims[1-axis])
	for i := range columns {
		columns[i].At = []int{i, i}[:len(a.stored.Shape())]
	}
	return a.stored.Scan(len(a.stored.Shape())-1-axis, columns...)
}

type heldMatrix struct {
	*Array
	axis int
}

func (m heldMatrix) Read(first int, into ...[]float64) error {
	along, across := 1, m.Dims[0]
	if m.axis == 1 {
		along, across = across, along
	}
	for column, values := range into {
		for i := range values {
			values[i] = m.Numbers[(first+i)*along+column*across]
		}
	}
	return nil
}
