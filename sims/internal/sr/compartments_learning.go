package sr

import (
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

const (
	epochSteps = 50
	// sessions is how often the eigenvectors are recorded while the compartments are told apart.
	sessions = 20
)

// twinRooms is two square compartments side by side, each with a doorway to a corridor along their south side.
type twinRooms struct {
	room
	side, corridor float64
	// west and east list the compartments' states in corresponding order.
	west, east []int
}

func (r *run) twinRooms() (twinRooms, error) {
	side, corridor := float64(r.Compartments.Size), float64(r.Compartments.Size/2)
	m, err := r.room(arena.Rectangle(2*side, corridor+side).WithWalls(
		wall(side, corridor, side, corridor+side),
		wall(0, corridor, 1, corridor), wall(side-1, corridor, side+1, corridor), wall(2*side-1, corridor, 2*side, corridor)))
	t := twinRooms{room: m, side: side, corridor: corridor}
	for state, p := range m.Points {
		if p.Y > corridor+1e-9 && p.X < side {
			t.west, t.east = append(t.west, state), append(t.east, m.Nearest(point(p.X+side, p.Y)))
		}
	}
	return t, err
}

// unfold shares each western entry of a vector equally with its eastern twin.
func (t twinRooms) unfold(vector []float64) {
	for i, state := range t.west {
		vector[state] /= 2
		vector[t.east[i]] = vector[state]
	}
}

// learnGrids returns the learnt eigenvectors at the start of the second phase and after each of its sessions.
// In the first phase each eastern state is mistaken for its western twin, and unless they are toldApart, in the second too.
func (t twinRooms) learnGrids(s data.SRCompartmentsSettings, toldApart bool, random *rand.Rand, progress func(float64)) [][][]float64 {
	actual := each(t.Len(), func(state int) int { return state })
	perceived := slices.Clone(actual)
	for i, state := range t.east {
		perceived[state] = t.west[i]
	}
	policy, learner := t.RandomWalk(), graph.NewLearner(t.Len(), s.Gamma, min(1, 10*s.Rate))
	pca := spectral.CCIPCA{Rate: s.PCARate, Components: each(s.Modes, func(int) []float64 {
		component := make([]float64, t.Len())
		for _, state := range perceived {
			component[state] = 0.001 * random.NormFloat64()
		}
		return component
	})}
	done := 0
	train := func(until int) {
		for ; done < until; done++ {
			path := policy.Walk(random.IntN(t.Len()), epochSteps, random)
			for step := range epochSteps {
				learner.Observe(perceived[path[step]], perceived[path[step+1]])
				pca.Observe(learner.M.RawRowView(perceived[path[step]]))
			}
		}
		progress(float64(done) / float64(2*s.Epochs))
	}
	train(s.Epochs / 2)
	learner.Rate = s.Rate
	train(s.Epochs)

	if toldApart {
		for state, twin := range perceived {
			learner.M.SetRow(state, learner.M.RawRowView(twin))
		}
		for state := range t.Len() {
			t.unfold(learner.M.RawRowView(state))
		}
		for _, component := range pca.Components {
			t.unfold(component)
		}
		perceived = actual
	}
	return each(sessions+1, func(session int) [][]float64 {
		train(s.Epochs + s.Epochs*session/sessions)
		return apply(pca.Components, func(component []float64) []float64 {
			shown := slices.Clone(component)
			if !toldApart {
				t.unfold(shown)
			}
			return shown
		})
	})
}
