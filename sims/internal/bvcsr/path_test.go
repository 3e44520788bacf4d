package bvcsr

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/sims/internal/arena"
)

func samples(txy ...float64) (log []data.Sample) {
	for i := 0; i < len(txy); i += 3 {
		log = append(log, data.Sample{T: txy[i], X: txy[i+1], Y: txy[i+2], Confidence: math.NaN()})
	}
	return log
}

func TestRecordingsAreConvertedResampledAndBrokenAtGaps(t *testing.T) {
	grid := must(arena.NewGrid(arena.Rectangle(10, 10), 1))
	s := defaults().Recording
	s.Origin, s.Scale, s.YDown, s.MaxOutside = []float64{100, 300}, 0.1, true, 0.2
	log := samples(0, 105, 285, 0.5, math.NaN(), math.NaN(), 0.7, 900, 900, 0.8, 195, math.NaN(), 1, 145, 285,
		5, 210, 205, 5, 210, 205, 5.25, 185, 205)
	got := must(Place(log, grid, s, 4))
	if want := (Path{10, 11, 12, 13, 14, Lost, 99, 98}); !slices.Equal(got.Path, want) || got.Missing != 2 || got.Outside != 1 {
		t.Errorf("got %+v, want %v with 2 missing and 1 outside", got, want)
	}
}

func TestUnusableRecordingsAreExplained(t *testing.T) {
	grid := must(arena.NewGrid(arena.Rectangle(10, 10), 1))
	for want, log := range map[string][]data.Sample{
		"1 of 2 samples lie more than 2 cm outside it, the first at 0.1 s at (40, 5)": samples(0, 5, 5, 0.1, 40, 5),
		"goes back in time":            samples(1, 5, 5, 0.5, 6, 5),
		"no move":                      samples(0, 5, 5, 20, 6, 5, 40, 7, 5),
		"among its 0 usable samples; ": nil,
	} {
		if _, err := Place(log, grid, defaults().Recording, 50); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
