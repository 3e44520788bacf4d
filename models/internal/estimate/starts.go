package estimate

import (
	"math"
	"slices"

	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/learner"
)

// starts returns where a model's climbs begin. They include the best fit of the model without its
// latest extension, so that it can never fit worse than that. floor is the best of such simpler fits.
func (f *Fitter) starts(model choice.Model) (starts []choice.Parameters, floor float64) {
	floor = math.Inf(-1)
	contained := func(simpler choice.Model) Result {
		result := f.Fit(simpler)
		floor = max(floor, result.Best().Value)
		return result
	}
	switch {
	case len(model.Learners) == 0:
		return []choice.Parameters{choice.Neutral()}, floor
	case len(model.Learners) == 2:
		starts = hybridStarts(model, contained)
	case model.Habits&^choice.Sticky == 0:
		// Keeping straight on is no model by itself, and starts from 0.
		starts = spread(model, choice.Neutral())
	default:
		starts = spread(model, contained(choice.Model{Habits: model.Habits}).Parameters)
	}
	simpler := model
	switch {
	case model.Conventions.Traces || model.Conventions.Gradual:
		simpler.Conventions.Traces, simpler.Conventions.Gradual = false, false
	case model.Habits == choice.Sticky:
		simpler.Habits = 0
	default:
		return starts, floor
	}
	starts = slices.Insert(starts, 0, contained(simpler).Parameters)
	return starts, floor
}

// spread returns starts in the regions where peaks lie: slow and fast learning, near and far sight.
func spread(model choice.Model, p choice.Parameters) []choice.Parameters {
	var starts []choice.Parameters
	corners := [][2]float64{{0.6, 0.8}, {0.05, 0.4}, {0.9, 0.4}, {0.01, 0.9}}
	if alpha, _ := model.Learners[0].Uses(model.Conventions); !alpha {
		corners = [][2]float64{{1, 0.85}, {1, 0.4}}
	}
	for _, corner := range corners {
		p[choice.Alpha], p[choice.Gamma], p[choice.Lambda], p[choice.Beta] = corner[0], corner[1], 0.5, 5
		starts = append(starts, p)
	}
	return starts
}

// hybridStarts joins the separate fits of the two learners in equal parts, and
// takes the better alone. Hybrids also peak where one learner has stopped
// learning and supplies a far-sighted pull to the goal, so each gets a start in that part.
func hybridStarts(model choice.Model, fit func(choice.Model) Result) []choice.Parameters {
	var alone [2]Result
	for part, kind := range model.Learners {
		single := model
		single.Learners, single.Conventions.Traces, single.Conventions.Gradual = []learner.Kind{kind}, false, false
		alone[part] = fit(single.With(model.Conventions.Traces, model.Conventions.Gradual))
	}
	one, two := alone[0].Parameters, alone[1].Parameters
	better := join(one, two, 1)
	if alone[1].Best().Value > alone[0].Best().Value {
		better = join(one, two, 0)
	}
	quick, still := one, one
	quick[choice.Alpha], quick[choice.Gamma], quick[choice.Beta] = 0.75, 0.85, 5
	still[choice.Alpha], still[choice.Gamma], still[choice.Beta] = 0, 0.97, 30
	return []choice.Parameters{join(one, two, 0.5), join(quick, still, 0.2), join(still, quick, 0.8), better}
}

// join makes a hybrid's parameters from those of two single learners.
func join(first, second choice.Parameters, weight float64) choice.Parameters {
	p := first
	for _, rate := range []choice.Parameter{choice.Alpha, choice.Gamma, choice.Lambda} {
		p[rate.Second()] = second[rate]
	}
	for _, shared := range append(choice.AllHabits.Weights(), choice.Beta) {
		p[shared] = weight*first[shared] + (1-weight)*second[shared]
	}
	p[choice.Weight] = weight
	return p
}
