// Package bvc holds the experiments of de Cothi and Barry (2020), one to a file.
package bvc

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// Experiments returns the experiments in the order of the paper.
func Experiments() []experiment.Experiment {
	var experiments []experiment.Experiment
	for _, d := range []design{openField(), stretch(), barrier(), geometry(), hairpin(), reward()} {
		experiments = append(experiments, experiment.Experiment{
			Name: d.name, Title: d.title, Paper: "de Cothi and Barry (2020)",
			Uses: func(in experiment.Input) any { return d.uses(in.Settings) },
			Recording: func(s data.SimsSettings) (file, rig string) {
				recording := d.uses(s).Model.Recording
				return recording.File, recording.Rig
			},
			Run: d.perform,
		})
	}
	return experiments
}

// design is one experiment.
type design struct {
	name, title string
	// scope says what the experiment reads, besides the model's settings.
	scope func(s data.BVCSettings) scope
	build func(r *run) (page.Page, error)
}

// scope is an experiment's share of the settings.
type scope struct {
	table any
	// own says that it takes the study's arena and recording, if there are any,
	// and changed names the further arenas that it takes.
	own     bool
	changed []string
}

// usage is everything that an experiment's outcome depends on.
type usage struct {
	Model  data.BVCSettings
	Table  any
	Arenas map[string]data.ArenaSettings
}

func (d design) uses(settings data.SimsSettings) usage {
	s, sc := settings.BVC, d.scope(settings.BVC)
	s.OpenField, s.Stretch, s.Barrier = data.BVCOpenField{}, data.BVCStretch{}, data.BVCBarrier{}
	s.Geometry, s.Hairpin, s.Reward = data.BVCGeometry{}, data.BVCHairpin{}, data.BVCReward{}
	if !sc.own {
		s.Arena = ""
	}
	if !sc.own || s.Recording.File == "" {
		s.Recording = data.RecordingSettings{}
	}
	arenas := map[string]data.ArenaSettings{}
	for _, name := range append([]string{s.Arena}, sc.changed...) {
		if name != "" {
			arenas[name] = settings.Arenas[name]
		}
	}
	return usage{s, sc.table, arenas}
}

func (d design) perform(in experiment.Input) (experiment.Output, error) {
	used := d.uses(in.Settings)
	r := &run{in: in, s: in.Settings.BVC}
	r.s.Arena, r.s.Recording = used.Model.Arena, used.Model.Recording
	p, err := d.build(r)
	if err != nil {
		return experiment.Output{}, err
	}
	if len(used.Arenas) > 0 {
		dropClaims(p)
		p.Sections[0].Warnings = append(p.Sections[0].Warnings, "This run uses the study's own arena, about which the paper says nothing, so it gives no verdicts.")
	}
	r.in.Progress(1)
	return r.output(p), nil
}

func dropClaims(p page.Page) {
	for _, section := range p.Sections {
		for i, r := range section.Results {
			section.Results[i] = page.Result{Key: r.Key, Label: r.Label, Value: r.Value, Detail: r.Detail}
		}
	}
}
