package cost

import (
	"maps"
	"slices"
	"testing"

	"github.com/predmap/predmap/sims"
)

func TestEveryEstimateIsOfAnExperiment(t *testing.T) {
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(bvcTerms)), maps.Keys(otherTerms)) {
		if _, err := sims.Find(name); err != nil {
			t.Error(err)
		}
	}
}

func TestTimesAreRough(t *testing.T) {
	for seconds, want := range map[float64]string{74: "70 seconds", 100: "2 minutes", 1000: "17 minutes", 9500: "3 hours", 4e6: "50 days"} {
		if got := Time(seconds); got != want {
			t.Errorf("%g s: got %s, want %s", seconds, got, want)
		}
	}
}
