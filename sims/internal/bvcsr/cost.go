package bvcsr

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func cells(s data.BVCSettings) float64 { return experiment.Product(s.Directions, len(s.Distances)) }

// MapValues counts the values in the rate maps of all cells over an area in cm².
func MapValues(s data.BVCSettings, area float64) float64 {
	return area / s.BinSize / s.BinSize * cells(s)
}

// MapsCost is the term for those rate maps.
func MapsCost(s data.BVCSettings, seconds, megabytes, area float64) experiment.Term {
	return experiment.Takes(seconds, megabytes, "sims.bvc.bin_size, the arena's size and the number of cells", MapValues(s, area))
}

// LearningCost is the term for updating the successor matrix, at every sample of the first foraging and of any more minutes.
func LearningCost(s data.BVCSettings, seconds, moreMinutes float64) experiment.Term {
	return experiment.Takes(seconds, 0, "sims.bvc.minutes and the number of cells", (s.Minutes+moreMinutes)*s.Foraging.Rate*(cells(s)+100)*cells(s))
}
