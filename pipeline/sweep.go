package pipeline

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/sims"
)

// repeat is one run of an experiment: a seed, and perhaps one setting swept to another value.
type repeat struct {
	settings data.SimsSettings
	seed     int
	setting  string
	value    *float64
}

func (r repeat) first() bool { return r.seed == 1 && r.setting == "" }

func (r repeat) label() string {
	label := ""
	if r.setting != "" {
		label = fmt.Sprintf(", %s = %g", r.setting, *r.value)
	}
	if r.seed > 1 {
		label += fmt.Sprintf(", seed %d", r.seed)
	}
	return label
}

// repeatsOf lists an experiment's runs, beginning with the study's own
// settings. Sweeps of settings that the experiment does not use are left out.
func repeatsOf(experiment sims.Experiment, study data.Settings, mazes []data.Maze) ([]repeat, error) {
	uses := func(settings data.SimsSettings) any {
		return experiment.Uses(sims.Input{Settings: settings, Mazes: mazes})
	}
	variants := []repeat{{settings: study.Sims}}
	for _, key := range slices.Sorted(maps.Keys(study.Sims.Sweep)) {
		swept, err := sweep(study, key)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(swept, func(r repeat) bool { return !reflect.DeepEqual(uses(r.settings), uses(study.Sims)) }) {
			variants = append(variants, swept...)
		}
	}
	var repeats []repeat
	for _, variant := range variants {
		for variant.seed = 1; variant.seed <= study.Sims.Seeds; variant.seed++ {
			repeats = append(repeats, variant)
		}
	}
	return repeats, nil
}

// sweep returns a repeat for each value that [sims.sweep] lists for key.
func sweep(study data.Settings, key string) (repeats []repeat, err error) {
	values := slices.Compact(slices.Sorted(slices.Values(study.Sims.Sweep[key])))
	swept, err := wiring.Sweep(study.Sims, key, values)
	for i, settings := range swept {
		repeats = append(repeats, repeat{settings: settings, setting: key, value: &values[i]})
	}
	return repeats, err
}
