package sr

import (
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// again returns the results of a stage in a changed copy of the run.
func (r *run) again(s stage, change func(*run)) ([]page.Result, error) {
	other := *r
	other.out, other.progress = experiment.Output{}, func(float64) {}
	change(&other)
	err := s(&other)
	return other.out.Page.Results(), err
}

// controlled runs a stage twice, the second time with a mechanism removed, and sets each claim that has
// no control yet beside its own. Any keys name claims that are not about that mechanism.
func controlled(s stage, c experiment.Control, remove func(*run), except ...string) stage {
	return func(r *run) error {
		if err := s(r); err != nil {
			return err
		}
		without, err := r.again(s, remove)
		for _, control := range without {
			r.out.Revise(experiment.Keys{control.Key}, func(result page.Result) page.Result {
				if result.Control != nil || result.Verdict == page.Identity || experiment.Keys(except).Match(result.Key) {
					return result
				}
				return c.Beside(result, control)
			})
		}
		return err
	}
}

// unpredictive is controlled, with the discount that gamma points to lowered to next to nothing.
func unpredictive(s stage, gamma func(*run) *float64) stage {
	return controlled(s, experiment.NoPrediction(experiment.Geometry), func(r *run) { *gamma(r) = experiment.ShortGamma })
}

// byTheStage leaves the removal of a mechanism to the stage.
func byTheStage(r *run) { r.isControl = true }

// noWalls is the control for what walls are said to cause.
var noWalls = experiment.Control{Name: "no inner walls", Rest: experiment.Geometry}

// reseeded repeats a stage that has already run, with the spare seeds.
func reseeded(s stage) stage {
	return func(r *run) error {
		return r.out.Reseed(r.seed, experiment.SpareSeeds, func(seed uint64) ([]page.Result, error) {
			return r.again(s, func(other *run) { other.seed = seed })
		})
	}
}

// geometric marks the results so far in which no discount has a part.
func geometric(keys ...string) stage {
	return func(r *run) error {
		r.out.FromGeometry(keys...)
		return nil
	}
}
