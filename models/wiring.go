package models

import "github.com/predmap/predmap/internal/wiring"

func init() {
	wiring.DescribePerformance, wiring.CheckModels, wiring.MapMisfit = describePerformance, checkModels, mapMisfit
}
