package sims

import (
	"reflect"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
)

// departures returns the keys, below [sims], of the settings that the experiment's
// verdicts rest on and that differ from their defaults.
func (e Experiment) departures(in Input) (keys []string) {
	usual := defaultSettings()
	in.Settings, _ = withTables(in.Settings)
	all, settings := eachSetting(&in.Settings)
	_, defaults := eachSetting(&usual)
	used := e.Uses(in)
	for _, key := range all {
		setting := settings[key]
		given := setting.Interface()
		if e.definition.Incidental.Match(key) || reflect.DeepEqual(given, defaults[key].Interface()) {
			continue
		}
		if setting.Set(defaults[key]); !reflect.DeepEqual(e.Uses(in), used) {
			keys = append(keys, key)
		}
		setting.Set(reflect.ValueOf(given))
	}
	return keys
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
