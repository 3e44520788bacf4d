// Package geo holds the experiments on geodesic place and grid cells (Gustafson
// and Daw 2011), and one that sets them beside the successor representations.
package geo

import (
	"math"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/sims/internal/experiment"
)

const paper = "Gustafson and Daw (2011)"

var nan = math.NaN()

// Experiments lists the package's experiments.
func Experiments() []experiment.Experiment {
	return []experiment.Experiment{learningExperiment(), fieldsExperiment(), contrastExperiment()}
}

// settingError reports a setting below [sims.geo].
func settingError(cause, remedy string, key ...string) error {
	return &data.SettingError{Key: append([]string{"sims", "geo"}, key...), Cause: cause, Remedy: remedy}
}

func key(parts ...string) string { return strings.Join(parts, ".") }

// straightLines is the control for what geodesic coordinates are said to cause.
var straightLines = experiment.Control{Name: "Euclidean coordinates", Rest: "the cells' shapes"}
