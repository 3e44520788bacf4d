package pipeline

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/suggest"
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

// sweep returns the settings at each value that [sims.sweep] lists for key.
func sweep(study data.Settings, key string) ([]repeat, error) {
	refuse := func(cause, remedy string) error {
		return &data.SettingError{Key: []string{"sims", "sweep", key}, Cause: cause, Remedy: remedy}
	}
	fields := map[string]reflect.Value{}
	numericFields(reflect.ValueOf(&study.Sims).Elem(), "", fields)
	field, known := fields[key]
	if !known {
		return nil, refuse("is not a numeric setting below [sims]"+suggest.Hint(key, slices.Sorted(maps.Keys(fields))), `write it as in "bvc.gamma" = [0.99, 0.995]`)
	}
	var repeats []repeat
	for _, value := range slices.Compact(slices.Sorted(slices.Values(study.Sims.Sweep[key]))) {
		switch {
		case field.CanFloat():
			field.SetFloat(value)
		case value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32:
			field.SetInt(int64(value))
		default:
			return nil, refuse(fmt.Sprintf("holds %g", value), "this setting takes whole numbers")
		}
		if err := study.Validate(); err != nil {
			return nil, refuse(fmt.Sprintf("holds %g", value), err.Error())
		}
		repeats = append(repeats, repeat{settings: study.Sims, setting: key, value: &value})
	}
	return repeats, nil
}

// numericFields collects the numbers of a settings struct under their dotted keys.
func numericFields(table reflect.Value, prefix string, into map[string]reflect.Value) {
	for i := range table.NumField() {
		field := table.Field(i)
		name, _, _ := strings.Cut(table.Type().Field(i).Tag.Get("toml"), ",")
		switch {
		case field.Kind() == reflect.Struct && name == "":
			numericFields(field, prefix, into)
		case field.Kind() == reflect.Struct:
			numericFields(field, prefix+name+".", into)
		case field.CanFloat() || field.CanInt():
			into[prefix+name] = field
		}
	}
}
