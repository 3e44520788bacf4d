package cellpage

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Arrays returns one stored array for each map, indexed from 0. Values keep
// single precision, which halves the compressed size.
func Arrays(name string, maps []cellmetric.Map) []data.ArrayRow {
	return parallel.Map(len(maps), func(i int) data.ArrayRow {
		return data.ArrayRow{Name: name, Index: int32(i), Rows: int32(maps[i].Rows), Columns: int32(maps[i].Columns), Values: nullable(maps[i].Values)}
	})
}

// nullable rounds values and turns NaN into nil. The zeros that fill most rate maps share one value, to save memory.
func nullable(values []float64) []*float64 {
	firing := 0
	for _, value := range values {
		if math.Abs(value) > 0 {
			firing++
		}
	}
	rounded, pointers := make([]float64, 1, firing+1), make([]*float64, len(values))
	for bin, value := range values {
		if value == 0 {
			pointers[bin] = &rounded[0]
		} else if !math.IsNaN(value) {
			rounded = append(rounded, float64(float32(value)))
			pointers[bin] = &rounded[len(rounded)-1]
		}
	}
	return pointers
}

// Metrics returns one stored row for each cell's value, with cells counted from 0.
func Metrics(model, condition, metric string, values []float64) []data.CellMetricRow {
	rows := make([]data.CellMetricRow, len(values))
	for cell, value := range values {
		rows[cell] = data.CellMetricRow{Model: model, Condition: condition, Cell: int32(cell), Metric: metric, Value: data.Nullable(value)}
	}
	return rows
}
