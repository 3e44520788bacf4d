package behaviour

import (
	"testing"

	"github.com/predmap/predmap/data"
)

func TestOnlyAClearDifferenceFromTheSubjectsIsCalledOne(t *testing.T) {
	var c checked
	for model, test := range map[string][3]float64{"mf": {-0.3, -0.4, -0.2}, "mb": {-0.01, -0.015, -0.005}, "sr": {0.2, -0.1, 0.5}, heuristics: {0.2, 0.1, 0.3}} {
		c.statistics = append(c.statistics, data.StatisticRow{
			Test: "less_subjects", Group: "g", Source: model, Measure: "goal_reached", N: 6, Estimate: &test[0], Low: &test[1], High: &test[2],
		})
	}
	q := goalReaching("g", "")
	want := "MF agents do less than the subjects. MB and SR agents show no clear difference from the subjects in it. Heuristics agents do more than the subjects."
	if got := c.differences(q, c.modelsWith(q), "it", "do less", "do more"); got != want {
		t.Error(got)
	}
}
