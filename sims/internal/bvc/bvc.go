// Package bvc holds the experiments of de Cothi and Barry (2020), one to a file.
package bvc

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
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
			Defaults: d.defaults, Incidental: experiment.Keys{"arenas", "bvc.gallery", "bvc.geometry.all_shuffles"}, Cost: d.cost, Run: d.perform,
		})
	}
	return experiments
}

// design is one experiment.
type design struct {
	name, title string
	// scope says what the experiment reads, besides the model's settings.
	scope func(s data.BVCSettings) scope
	// defaults, if set, is the experiment's own table, which a run finds in its input.
	defaults experiment.Table
	cost     func(in experiment.Input) []experiment.Term
	build    func(r *run) ([]page.Section, error)
	// keyFigure names the figure that opens the page.
	keyFigure string
	// predictive selects the claims that are tried again without prediction, and geometric those about the standard SR's eigenvectors.
	predictive, geometric experiment.Keys
	// spares is the number of further seeds, and assumed lists the other variants, that the verdicts must survive.
	spares  int
	assumed []assumption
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
	r := &run{in: in, s: in.Settings.BVC, standard: new(standardCells)}
	r.s.Arena, r.s.Recording = used.Model.Arena, used.Model.Recording
	// The checks take about as long again as the first run.
	r.in.Progress = func(share float64) { in.Progress(share / 2) }
	var err error
	if r.out.Page.Sections, err = d.build(r); err != nil {
		return experiment.Output{}, err
	}
	if r.out.KeyFigure = d.keyFigure; len(used.Arenas) > 0 {
		r.dropClaims()
	} else if err := d.check(r); err != nil {
		return experiment.Output{}, err
	}
	in.Progress(1)
	return r.output(), nil
}

func (r *run) dropClaims() {
	r.out.Revise(experiment.Keys{"*"}, func(result page.Result) page.Result {
		return page.Result{Key: result.Key, Label: result.Label, Value: result.Value, Detail: result.Detail}
	})
	first := &r.out.Page.Sections[0]
	first.Warnings = append(first.Warnings, "This run uses the study's own arena, about which the paper says nothing, so it gives no verdicts.")
}
