// Package experimenttest holds the checks that every experiment's output must pass.
package experimenttest

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// Run runs an experiment and any parts, with its own table at the defaults.
func Run(e experiment.Experiment, in experiment.Input) (experiment.Output, error) {
	if in.Table = e.Defaults; e.Parts != nil {
		for _, part := range e.Parts(in) {
			arrays, err := e.RunPart(in, part)
			if err != nil {
				return experiment.Output{}, err
			}
			in.Parts = append(in.Parts, arrays...)
		}
	}
	return e.Run(in)
}

// CheckOpening demands one to three topics and the key figure. Each verdict must count towards exactly one
// topic, so that the opening hides none, and have a control unless its key is among the uncontrolled.
func CheckOpening(t *testing.T, out experiment.Output, uncontrolled ...string) {
	t.Helper()
	if n := len(out.Topics); n < 1 || n > 3 {
		t.Errorf("the page has %d topics", n)
	}
	if !slices.ContainsFunc(out.Page.Sections, func(s page.Section) bool {
		return slices.ContainsFunc(s.Figures, func(f page.Figure) bool { return f.Name == out.KeyFigure })
	}) {
		t.Errorf("there is no key figure %q", out.KeyFigure)
	}
	for _, r := range out.Page.Results() {
		if !r.Conclusive() && r.Verdict != page.Inconclusive {
			continue
		}
		if topics := slices.DeleteFunc(slices.Clone(out.Topics), func(topic experiment.Topic) bool { return !topic.Keys.Match(r.Key) }); len(topics) != 1 {
			t.Errorf("%s counts towards %d topics", r.Key, len(topics))
		}
		if r.Control == nil && !experiment.Keys(uncontrolled).Match(r.Key) {
			t.Errorf("%s has no control", r.Key)
		}
	}
}
