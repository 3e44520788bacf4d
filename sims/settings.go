package sims

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/conform"
	"github.com/predmap/predmap/internal/helpers/check"
	"github.com/predmap/predmap/internal/helpers/suggest"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// withTables returns the settings with Experiments filled in: for each experiment that has Defaults, a pointer to a
// new struct of that type, in which what was written lies over the defaults. The error joins a *data.SettingError for each mistake.
func withTables(s data.SimsSettings) (data.SimsSettings, error) {
	var fields []reflect.StructField
	defaults := map[string]any{}
	for i, d := range definitions() {
		if d.Defaults != nil {
			defaults[d.Name] = d.Defaults
			fields = append(fields, reflect.StructField{Name: fmt.Sprint("Table", i), Type: reflect.TypeOf(d.Defaults), Tag: reflect.StructTag(`toml:"` + d.Name + `"`)})
		}
	}
	// As the fields of one struct, they are read as the rest of study.toml is.
	tables, written := reflect.New(reflect.StructOf(fields)), map[string]any{}
	root := check.Table{Key: []string{"sims", "experiments"}}
	problems := []error{conform.Overlay(s.Experiments, &written)}
	problems = append(problems, conform.Prune(written, tables.Type().Elem(), root.Key...)...)
	problems = append(problems, conform.Overlay(defaults, tables.Interface()), conform.Overlay(written, tables.Interface()))
	root.Report = func(key []string, cause, remedy string) {
		problems = append(problems, &data.SettingError{Key: key, Cause: cause, Remedy: remedy})
	}
	s.Experiments = map[string]any{}
	for field, table := range tables.Elem().Fields() {
		name := field.Tag.Get("toml")
		table.Interface().(experiment.Table).Validate(root.In(name))
		s.Experiments[name] = table.Addr().Interface()
	}
	return s, errors.Join(problems...)
}

// defaultSettings are those of an empty study.toml.
func defaultSettings() data.SimsSettings {
	s, _ := withTables(data.DefaultSettings().Sims) // A test holds the defaults to their own limits.
	return s
}

// eachSetting returns the settings that withTables gave, each under its dotted key below [sims], in their order.
func eachSetting(s *data.SimsSettings) (keys []string, settings map[string]reflect.Value) {
	settings = map[string]reflect.Value{}
	var walk func(key string, value reflect.Value)
	walk = func(key string, value reflect.Value) {
		switch {
		case key == "experiments":
			for _, name := range slices.Sorted(maps.Keys(s.Experiments)) {
				walk(key+"."+name, reflect.ValueOf(s.Experiments[name]).Elem())
			}
		case value.Kind() == reflect.Struct:
			for field, inner := range value.Fields() {
				if name, _, _ := strings.Cut(field.Tag.Get("toml"), ","); field.IsExported() {
					walk(strings.Trim(key+"."+name, "."), inner)
				}
			}
		default:
			keys, settings[key] = append(keys, key), value
		}
	}
	walk("", reflect.ValueOf(s).Elem())
	return keys, settings
}

// sweep returns valid settings at each of some values of one of them.
func sweep(base data.SimsSettings, key string, values []float64) (swept []data.SimsSettings, err error) {
	refuse := func(cause, remedy string) error {
		return &data.SettingError{Key: []string{"sims", "sweep", key}, Cause: cause, Remedy: remedy}
	}
	study := data.DefaultSettings()
	if study.Sims, err = withTables(base); err != nil {
		return nil, err
	}
	keys, settings := eachSetting(&study.Sims)
	keys = slices.DeleteFunc(keys, func(key string) bool { return !settings[key].CanFloat() && !settings[key].CanInt() })
	if !slices.Contains(keys, key) {
		return nil, refuse("is not a numeric setting below [sims]"+suggest.Hint(key, slices.Sorted(slices.Values(keys))), `write it as in "bvc.gamma" = [0.99, 0.995]`)
	}
	for _, value := range values {
		switch setting := settings[key]; {
		case setting.CanFloat():
			setting.SetFloat(value)
		case value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32:
			setting.SetInt(int64(value))
		default:
			return nil, refuse(fmt.Sprintf("holds %g", value), "this setting takes whole numbers")
		}
		copied, err := withTables(study.Sims)
		if err = errors.Join(study.Validate(), err); err != nil {
			return nil, refuse(fmt.Sprintf("holds %g", value), err.Error())
		}
		swept = append(swept, copied)
	}
	return swept, nil
}
