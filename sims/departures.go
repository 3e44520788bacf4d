package sims

import (
	"iter"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
)

// bearsOnVerdicts is false for the settings that only add to a page, or split or lengthen its work.
func bearsOnVerdicts(key string) bool {
	return !strings.HasPrefix(key, "sr.graph.") && !slices.Contains([]string{
		"arenas", "bvc.gallery", "bvc.geometry.all_shuffles", "geo.builtin", "geo.mazes", "geo.goal", "geo.worlds", "geo.learning.runs_per_task",
	}, key)
}

// departures returns the keys, below [sims], of the settings that the experiment's
// verdicts rest on and that differ from their defaults.
func (e Experiment) departures(in Input) (keys []string) {
	used, defaults := e.Uses(in), maps.Collect(eachSetting(reflect.ValueOf(data.DefaultSettings().Sims), ""))
	for key, setting := range eachSetting(reflect.ValueOf(&in.Settings).Elem(), "") {
		given := reflect.ValueOf(setting.Interface())
		if setting.Set(defaults[key]); bearsOnVerdicts(key) && !reflect.DeepEqual(e.Uses(in), used) {
			keys = append(keys, key)
		}
		setting.Set(given)
	}
	return keys
}

// eachSetting yields the settings of a table and of the tables within it, under their dotted keys.
func eachSetting(table reflect.Value, prefix string) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		if table.Kind() != reflect.Struct {
			yield(strings.TrimPrefix(prefix, "."), table)
			return
		}
		for i := range table.NumField() {
			for key, setting := range eachSetting(table.Field(i), prefix+"."+table.Type().Field(i).Tag.Get("toml")) {
				if !yield(key, setting) {
					return
				}
			}
		}
	}
}

// noteDepartures names the changed settings on the page and in each verdict's
// rule, so that a verdict read elsewhere is not taken for a replication.
func noteDepartures(p *page.Page, keys []string) {
	if len(keys) == 0 || !slices.ContainsFunc(p.Results(), func(r page.Result) bool { return r.Verdict != "" }) {
		return
	}
	for _, section := range p.Sections {
		for i, result := range section.Results {
			if result.Verdict != "" {
				section.Results[i].Rule += "; the study changes " + page.List(keys)
			}
		}
	}
	p.Sections[0].Warnings = append(p.Sections[0].Warnings, "The study changes "+page.List(keys)+
		" under [sims]. The verdicts say whether the published claims hold with these settings, not whether they replicate.")
}
