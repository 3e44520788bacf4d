package sr

import (
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/check"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

// This is a whole experiment, and a pattern for new ones. A test of the command
// builds predmap with this file in package sr and corridor() in its list.

// corridorSettings is the [sims.experiments.sr-corridor] table.
type corridorSettings struct {
	States int `toml:"states"`
	// Gamma is the discount per step.
	Gamma float64 `toml:"gamma"`
}

func (s corridorSettings) Validate(c check.Table) {
	c.Count("states", s.States, 3, 1_000_000)
	c.Within("gamma", s.Gamma, 0.01, 0.999)
}

func corridor() experiment.Experiment {
	e := define("sr-corridor", "A place field in a corridor", "field", func(*run) []any { return nil },
		controlled(corridorField, experiment.NoPrediction(experiment.Geometry), func(r *run) {
			r.table = corridorSettings{r.table.(corridorSettings).States, experiment.ShortGamma}
		}))
	e.Defaults = corridorSettings{States: 101, Gamma: 0.9}
	e.Cost = func(in experiment.Input) []experiment.Term {
		return []experiment.Term{experiment.Takes(0.01, 0.1, "sims.experiments.sr-corridor.states", float64(in.Table.(corridorSettings).States))}
	}
	return e
}

func corridorField(r *run) error {
	s := r.table.(corridorSettings)
	field := graph.Path(s.States).RandomWalk().Successor(s.Gamma).Column(s.States / 2)
	size := fieldSize(field)
	r.keepVectors("field", field)
	r.out.Find("wide fields", text("The field covers %v states.", size), "size")
	r.add(page.Section{
		Title:   "The field",
		Figures: []page.Figure{figure("field", "The middle cell's field.", 1, chart("", "State", "Rate", line("", count(1, s.States), field)))},
		Results: []page.Result{page.Measured("size", "Summed rate over peak rate (states)", size, exact).Above("A field reaches beyond its own state", 1.5, 2)},
		Method:  text("A random walk on %d states in a line, with γ = %v.", s.States, s.Gamma),
	})
	return nil
}
