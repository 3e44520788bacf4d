package bvc

import (
	"fmt"
	"reflect"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// bvcsAlone is what is left of the model without prediction.
const bvcsAlone = "the BVC basis"

// assumption is another value for a setting that the paper leaves open.
type assumption struct {
	key    string
	value  any
	change func(*data.BVCSettings)
}

// fieldAssumptions vary what a place field is, and how a changed arena scales the BVCs.
func fieldAssumptions() []assumption {
	return []assumption{
		{"field_level", 0.1, func(s *data.BVCSettings) { s.FieldLevel = 0.1 }},
		{"field_level", 0.5, func(s *data.BVCSettings) { s.FieldLevel = 0.5 }},
		{"field_min_peak", 0, func(s *data.BVCSettings) { s.FieldMinPeak = 0 }},
		{"scaling", "each", func(s *data.BVCSettings) { s.Scaling = "each" }},
		{"scaling", "first", func(s *data.BVCSettings) { s.Scaling = "first" }},
		{"initial", 0, func(s *data.BVCSettings) { s.Initial = 0 }},
	}
}

// check repeats the first run without prediction, with spare seeds, and under other assumptions.
func (d design) check(first *run) error {
	out := &first.out
	out.FromGeometry(d.geometric...)
	if len(d.predictive) > 0 {
		s := first.s
		// M's entries grow to about 1/(1-γ). Unless its start shrinks with them, that would swamp the control.
		s.Gamma, s.Initial = experiment.ShortGamma, s.Initial*(1-s.Gamma)/(1-experiment.ShortGamma)
		without, err := d.again(first, s, first.in.Seed)
		if err != nil {
			return err
		}
		out.Control(experiment.NoPrediction(bvcsAlone), without, d.predictive...)
	}
	for _, a := range d.assumed {
		s := first.s
		if a.change(&s); reflect.DeepEqual(s, first.s) {
			continue
		}
		results, err := d.again(first, s, first.in.Seed)
		if err != nil {
			return err
		}
		out.Variants = append(out.Variants, experiment.Variant{Varies: "bvc." + a.key, To: fmt.Sprint(a.value), Results: results})
	}
	return out.Reseed(first.in.Seed, d.spares, func(seed uint64) ([]page.Result, error) { return d.again(first, first.s, seed) })
}

// again returns the results of another run, which keeps the first one's standard SR.
func (d design) again(first *run, s data.BVCSettings, seed uint64) ([]page.Result, error) {
	r := &run{in: first.in, s: s, standard: first.standard}
	r.in.Seed, r.in.Progress, r.s.Gallery = seed, func(float64) {}, 1
	var err error
	r.out.Page.Sections, err = d.build(r)
	return r.out.Page.Results(), err
}

// standardCells holds the standard SR's cells. They are the yardstick, so no check changes them.
type standardCells struct {
	places placeCells
	grids  gridCells
	alleys alleys
}
