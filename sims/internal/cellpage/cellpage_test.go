package cellpage

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

func TestSpacedRunsFromFirstToLast(t *testing.T) {
	if got := Spaced(10, 4); !slices.Equal(got, []int{0, 3, 6, 9}) {
		t.Errorf("4 of 10: %v", got)
	}
	if got := Spaced(2, 8); !slices.Equal(got, []int{0, 1}) || len(Spaced(0, 8)) != 0 {
		t.Errorf("8 of 2: %v", got)
	}
}

func TestArraysKeepValuesZerosAndNulls(t *testing.T) {
	row := Arrays("a", []cellmetric.Map{{Rows: 1, Columns: 5, Values: []float64{0, -1.5, math.NaN(), 0, 0.1}}})[0]
	got := row.Floats()
	if got[2] = 7; row.Values[2] != nil || !slices.Equal(got, []float64{0, -1.5, 7, 0, float64(float32(0.1))}) {
		t.Errorf("stored %v", row.Floats())
	}
}

func TestAThinnedAutocorrelogramKeepsItsCentre(t *testing.T) {
	lags := cellmetric.Blank(61, 243)
	lags.Values[len(lags.Values)/2] = 1
	if heat := LagPanel("", lags).Heat; heat.Columns > 100 || len(heat.Values) != heat.Rows*heat.Columns || heat.Values[len(heat.Values)/2] != 1 {
		t.Errorf("%d × %d lags lost the centre", heat.Rows, heat.Columns)
	}
}

func TestHistogramsCountEveryDefinedValue(t *testing.T) {
	bars := Histogram("", page.Axis{}, "cells", 2, Sample{Values: []float64{1, 1.5, 5, math.NaN()}}).Series[0]
	if !slices.Equal(bars.X, page.Floats{2, 4}) || !slices.Equal(bars.Y, page.Floats{2, 1}) {
		t.Errorf("bars of %v at %v", bars.Y, bars.X)
	}
}
