package cellpage

import (
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Mean returns the mean of a metric over cells, and counts the cells for which it is undefined.
func Mean(key, label string, values []float64) page.Result {
	s := stat.Summarise(values)
	detail := page.Spread(s)
	switch {
	case len(values) == 0:
		detail = "no cell qualifies"
	case s.N < len(values):
		detail += fmt.Sprintf("; undefined for %d of %d", len(values)-s.N, len(values))
	}
	return page.Measured(key, label, s.Mean, detail)
}

// Arrays returns one stored array for each map, indexed from 0. Values keep
// single precision, which halves the compressed size.
func Arrays(name string, maps []cellmetric.Map) []data.ArrayRow {
	rows := make([]data.ArrayRow, len(maps))
	for i, m := range maps {
		values := make([]float64, len(m.Values))
		for bin, value := range m.Values {
			values[bin] = float64(float32(value))
		}
		rows[i] = data.NewArrayRow(name, i, m.Rows, m.Columns, values)
	}
	return rows
}

// Metrics returns one stored row for each cell's value, with cells counted from 0.
func Metrics(model, condition, metric string, values []float64) []data.CellMetricRow {
	rows := make([]data.CellMetricRow, len(values))
	for cell, value := range values {
		rows[cell] = data.CellMetricRow{Model: model, Condition: condition, Cell: int32(cell), Metric: metric, Value: data.Nullable(value)}
	}
	return rows
}
