package choice

import (
	"math"
	"strings"
	"testing"

	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

func named(t testing.TB, name string, c learner.Conventions, habits Habits) Model {
	t.Helper()
	kinds, known := Learners(name)
	if !known {
		t.Fatalf("no model %q", name)
	}
	c.Sight = 1
	return Model{Learners: kinds, Conventions: c, FitBeta: !c.Published, Habits: habits}
}

func rats(t testing.TB) (histories []*history.History, choices int) {
	t.Helper()
	mazes, subjects := fixture.Published(t, "rat")
	histories = fixture.Histories(t, mazes, subjects...)
	for _, h := range histories {
		choices += h.Choices
	}
	return histories, choices
}

func newSlope(n int) *Slope { return &Slope{make([]float64, n), make([]float64, n*n)} }

// The expected values come from an independent implementation, at α = 0.5 and γ = 0.8.
func TestRatsAtFixedParameters(t *testing.T) {
	histories, choices := rats(t)
	if choices != 48361 {
		t.Errorf("%d choices, want 48361", choices)
	}
	for _, c := range []struct {
		published   bool
		beta, kappa float64
		want        map[string]float64
	}{
		{true, 1, 0, map[string]float64{"mf": -55091.528510, "mb": -53890.483752, "sr": -53709.761975, "random": -55451.580430}},
		{false, 1, 0, map[string]float64{"mf": -54155.904929, "mb": -53758.431592, "sr": -53709.761975}},
		{false, 4, 0.5, map[string]float64{"mf": -48946.495218, "mb": -47403.898231, "sr": -48132.424891}},
	} {
		p := Parameters{Alpha: 0.5, Gamma: 0.8, Weight: 1, Beta: c.beta, Kappa: c.kappa}
		for name, want := range c.want {
			got := NewScorer(NewDesign(histories...), named(t, name, learner.Conventions{Published: c.published}, Sticky)).LogLik(&p, history.Everything(), nil)
			if math.Abs(got-want) > 1e-6 {
				t.Errorf("%s, published %v, β %v: %.7f, want %.6f", name, c.published, c.beta, got, want)
			}
		}
	}
}

// The authors' steps were computed at parameters about 1e-6 from those they stored, which sets the tolerance.
func TestEveryStepMatchesTheAuthors(t *testing.T) {
	histories, _ := rats(t)
	stored := fixture.Variables(t, "reference/rat_step_loglik.mat")
	for name, variable := range map[string]string{"mf": "Q_llik", "mb": "MB_llik", "sr": "SR_llik"} {
		fitted := fixture.Variables(t, "reference/rat_params_"+name+".mat")["ppt_params"]
		model, worst, compared := named(t, name, learner.Conventions{Published: true}, 0), 0.0, 0
		for rat, h := range histories {
			var x []float64
			for column := range model.Free() {
				x = append(x, fitted.Numbers[fitted.Index(rat, column)])
			}
			navigator := NewNavigator(model, Expand(model.Free(), x))
			for i, trial := range h.Trials {
				want := stored[variable].Cells[stored[variable].Index(rat, i/10, i%10)].Numbers
				navigator.Replay(&trial, func(d Decision) {
					worst = max(worst, math.Abs(d.LogLik-want[d.Index+1]))
					compared++
				})
			}
		}
		if worst > 1e-5 || compared != 48361 {
			t.Errorf("%s: off by up to %g over %d steps", name, worst, compared)
		}
	}
}

// BenchmarkLikelihood times one pass over the published rats, without and with derivatives.
func BenchmarkLikelihood(b *testing.B) {
	histories, choices := rats(b)
	p := Parameters{Alpha: 0.5, Gamma: 0.8, Alpha2: 0.5, Gamma2: 0.8, Weight: 1, Beta: 1}
	for _, name := range []string{"mf", "mb", "sr", "mb+sr", "sr+mf", "controlled-mf", "controlled-mb", "controlled-sr"} {
		learners, controlled := strings.CutPrefix(name, "controlled-")
		model := named(b, learners, learner.Conventions{Published: len(name) == 2}, 0)
		if controlled {
			model.Habits = AllHabits
		}
		scorer := NewScorer(NewDesign(histories...), model)
		scorer.LogLik(&p, history.Everything(), nil)
		for i, slope := range []*Slope{nil, newSlope(len(model.Free()))} {
			b.Run(name+[]string{"/value", "/gradient"}[i], func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					scorer.LogLik(&p, history.Everything(), slope)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*choices), "ns/choice")
			})
		}
	}
}
