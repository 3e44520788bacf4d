package classify

import (
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// Summarise returns each navigator's mean measures, and histograms of each
// source's paths. The bins depend only on the lag, so histograms made
// separately can be added up.
func Summarise(table []data.MeasureRow, settings data.MeasureSettings) ([]data.MeasureMeanRow, []data.MeasureBinRow) {
	all := pointersTo(table)
	var means []data.MeasureMeanRow
	for _, own := range rows.GroupBy(all, func(r *data.MeasureRow) data.Navigator { return r.Navigator }) {
		means = append(means, meanMeasures(own))
	}
	var bins []data.MeasureBinRow
	for _, source := range rows.GroupBy(all, func(r *data.MeasureRow) [3]string { return [3]string{r.Group, r.Source, r.Subject} }) {
		for column, scale := range binScales(settings.Lag) {
			bins = append(bins, histogram(source, column, scale)...)
		}
	}
	return means, bins
}

func meanMeasures(table []*data.MeasureRow) data.MeasureMeanRow {
	var means [6]mean
	for _, row := range table {
		for column, value := range row.Values() {
			means[column].add(value)
		}
	}
	var values [6]float64
	paths := 0
	for column, m := range means {
		values[column], paths = m.value(), max(paths, m.count)
	}
	return data.MeasureMeanRow{Navigator: table[0].Navigator, Paths: int32(paths), Measures: data.NewMeasures(values)}
}

// binsPerRange is the number of bins of a measure that has bounds.
const binsPerRange = 24

// binScale holds the bounds of a measure. One without an upper bound gets
// three bins for each doubling from low. Edges longer than a unit take
// diffusivity beyond its bound, where the bins go on at the same width.
type binScale struct{ low, high float64 }

// binScales is in the order of data.MeasureNames.
func binScales(lag int) [6]binScale {
	delta := float64(lag)
	return [6]binScale{{-math.Pi / delta, math.Pi / delta}, {0, delta}, {1, math.Inf(1)}, {-1, 1}, {-1, 1}, {0, math.Pi}}
}

func (s binScale) bin(value float64) int {
	// Grid paths often fall exactly on an edge, where rounding must not decide.
	const nudge = 1e-9
	if math.IsInf(s.high, 1) {
		return int(3*math.Log2(value/s.low) + nudge)
	}
	bin := int(binsPerRange*(value-s.low)/(s.high-s.low) + nudge)
	if value > s.high+nudge {
		return bin
	}
	return min(bin, binsPerRange-1)
}

func (s binScale) edge(bin int) float64 {
	if math.IsInf(s.high, 1) {
		return s.low * math.Exp2(float64(bin)/3)
	}
	return s.low + (s.high-s.low)*float64(bin)/binsPerRange
}

func histogram(table []*data.MeasureRow, column int, scale binScale) []data.MeasureBinRow {
	counts := map[int]int64{}
	for _, row := range table {
		if value := row.Values()[column]; !math.IsNaN(value) {
			counts[scale.bin(value)]++
		}
	}
	var bins []data.MeasureBinRow
	for _, bin := range slices.Sorted(maps.Keys(counts)) {
		bins = append(bins, data.MeasureBinRow{
			Group: table[0].Group, Source: table[0].Source, Subject: table[0].Subject, Measure: data.MeasureNames()[column],
			Low: scale.edge(bin), High: scale.edge(bin + 1), Paths: counts[bin],
		})
	}
	return bins
}
