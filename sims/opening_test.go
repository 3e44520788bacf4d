package sims

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func pageOf(t *testing.T, name string, in Input) (p page.Page) {
	t.Helper()
	if err := json.Unmarshal([]byte(mustRun(t, name, in).Page.Document), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAPageOpensWithItsFindingsAndOneFigure(t *testing.T) {
	p := pageOf(t, "sr-track", Input{Settings: data.DefaultSettings().Sims, Seed: 1})
	if len(p.Sections[0].Figures) != 1 || p.Sections[0].Folded || slices.ContainsFunc(p.Sections[1:], func(s page.Section) bool { return !s.Folded }) {
		t.Error("the page does not open with one figure and fold the rest")
	}
	if skew := p.Findings[0]; skew.Outcome != page.Reproduced || !strings.Contains(skew.Basis, "no preferred direction undoes this") {
		t.Errorf("the first finding is %+v", skew)
	}
	// Even a field that looks one step ahead cannot cross a wall.
	if leak := experiment.Lookup(p.Results(), "leak_sr"); leak.Alone != experiment.Geometry {
		t.Errorf("the leak is credited to prediction: %+v", leak)
	}
}

func TestAVerdictThatChangesWithTheSeedIsInconclusive(t *testing.T) {
	for _, c := range []struct{ setting, verdict, want string }{
		{"", page.Agrees, page.Agrees}, {"", page.SameDirection, page.Inconclusive}, {"sr.track.gamma", page.Differs, page.Agrees},
	} {
		repeat := data.SweepRow{Setting: c.setting, SettingValue: new(0.5), Seed: 2, Key: "shift", Value: new(-0.1), Verdict: &c.verdict}
		p := pageOf(t, "sr-track", Input{Settings: data.DefaultSettings().Sims, Seed: 1, Repeats: []data.SweepRow{repeat}})
		if got := experiment.Lookup(p.Results(), "shift"); got.Verdict != c.want || (got.Doubt != "") != (c.want == page.Inconclusive) {
			t.Errorf("%+v: got %s (%s)", c, got.Verdict, got.Doubt)
		}
	}
}

func TestOutcomes(t *testing.T) {
	agrees, alone := page.Result{Verdict: page.Agrees}, page.Result{Verdict: page.Agrees, Alone: "the basis"}
	differs, unsure := page.Result{Verdict: page.Differs}, page.Result{Verdict: page.Inconclusive}
	for want, judged := range map[string][]page.Result{
		"": nil, page.Reproduced: {agrees, alone}, page.WithoutMechanism: {alone}, page.InPart: {agrees, unsure},
		page.NotReproduced: {differs, unsure}, page.Inconclusive: {agrees, unsure, unsure},
	} {
		if got := outcome(judged); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
