package bvc

import (
	"cmp"
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// reward is the revaluation that the paper's discussion proposes.
func reward() design {
	return design{
		name: "bvc-reward", title: "A value map, and moving its goal",
		scope: func(s data.BVCSettings) scope { return scope{table: []any{s.OpenField, s.Reward}, own: true} },
		build: buildReward, keyFigure: "value-maps", spares: experiment.SpareSeeds,
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			area := arena.BoxArea(in.Settings.Arenas, s.Arena, s.OpenField.Side)
			return []experiment.Term{bvcsr.MapsCost(s, 0.5, 62, area), bvcsr.LearningCost(s, 2.4, 2*s.Reward.Minutes)}
		},
	}
}

// goal is one place of the reward, and what was learnt about it.
type goal struct {
	name   string
	centre arena.Point
	// reward holds each state's reward.
	reward []float64
	// truth is the mean return, and start and learnt the value map before and after learning.
	truth, start, learnt cellmetric.Map
	// curve is the value map's correlation with truth over the minutes of learning.
	curve page.Series
	// control is the correlation that the BVCs reach by themselves.
	control float64
}

func buildReward(r *run) ([]page.Section, error) {
	s, err := r.trainAtHome("latent", r.s.OpenField.Side, r.stage(0, 0.3))
	if err != nil {
		return nil, err
	}
	first, err := r.placeGoal("first", "goal", r.s.Reward.Goal, 0.25, s.basis.Grid)
	if err != nil {
		return nil, err
	}
	moved, err := r.placeGoal("moved", "moved_goal", r.s.Reward.MovedGoal, 0.75, s.basis.Grid)
	if err != nil {
		return nil, err
	}
	r.findTruth(s, first, moved)
	bare := []goal{*first, *moved}
	valuer, control := s.model.NewValuer(s.basis), s.model.Unpredictive(s.basis).NewValuer(s.basis)
	for i, g := range []*goal{first, moved} {
		r.in.Progress(0.6 + 0.2*float64(i))
		way := r.rewardRoute(s, g.name)
		if err := cmp.Or(r.learnValue(way, valuer, g), r.learnValue(way, control, &bare[i])); err != nil {
			return nil, err
		}
		g.control = bare[i].final()
		r.storeMaps(g.name+".value", g.learnt)
		r.storeMaps(g.name+".true_value", g.truth)
		r.measure(bvcModel, g.name, "reward_weight", len(valuer.Weights), func(cell int) float64 { return valuer.Weights[cell] })
	}
	values := r.valueSection(s.basis.Grid, first, moved)
	r.out.Find("a value map that follows a moved goal", values.Finding, "*")
	return []page.Section{values, r.learningSection(s)}, nil
}

// placeGoal puts a goal where its setting says, or else at the state nearest a share of the way along the diagonal.
func (r *run) placeGoal(name, key string, at []float64, along float64, grid *arena.Grid) (*goal, error) {
	low, high := grid.Arena.Bounds()
	g := &goal{name: name, centre: grid.Centre(grid.Locate(arena.Point{X: low.X + along*(high.X-low.X), Y: low.Y + along*(high.Y-low.Y)}))}
	if len(at) > 0 {
		g.centre = arena.Point{X: at[0], Y: at[1]}
	}
	if !grid.Arena.Contains(g.centre) {
		return nil, bvcsr.SettingError("reward."+key, fmt.Sprintf("is %v, outside the arena or on a wall", g.centre),
			fmt.Sprintf("choose a point on the floor, which spans %v to %v", low, high))
	}
	for state := range grid.Bins {
		p := grid.Centre(state)
		g.reward = append(g.reward, stat.OneIf(p.Distance(g.centre) <= r.s.Reward.Radius && grid.Arena.Clear(p, g.centre)))
	}
	if rewarded := len(where(g.reward, isOne)); rewarded == 0 || rewarded == len(g.reward) {
		return nil, bvcsr.SettingError("reward.radius", fmt.Sprintf("is %g cm, which rewards %d of %d bins", r.s.Reward.Radius, rewarded, len(g.reward)),
			"use a radius larger than a bin and smaller than the arena")
	}
	return g, nil
}

// rewardRoute returns the recording if there is one, or else fresh foraging.
func (r *run) rewardRoute(s session, name string) route {
	if r.s.Recording.File != "" {
		return s.route
	}
	return r.forage(name, s.basis.Grid, r.s.Reward.Minutes)
}

// truthPaths is the number of simulated paths from which true values are estimated.
const truthPaths = 8

// findTruth maps the mean of the discounted return Σ γᵏ·reward(sₜ₊ₖ), which needs no model.
func (r *run) findTruth(s session, goals ...*goal) {
	grid, paths := s.basis.Grid, truthPaths
	if r.s.Recording.File != "" {
		paths = 1
	}
	visits, returns := make([]float64, len(grid.Bins)), vec.NewMatrix(len(goals), len(grid.Bins))
	for i := range paths {
		path := r.rewardRoute(s, fmt.Sprint("truth ", i)).path
		vec.AddScaled(visits, 1, path.Occupancy(grid))
		for j, g := range goals {
			future := 0.0
			for t := len(path) - 1; t >= 0; t-- {
				if state := path[t]; state != bvcsr.Lost {
					future = g.reward[state] + r.s.Gamma*future
					returns.Row(j)[state] += future
				}
			}
		}
	}
	weights := cellmetric.OnGrid(grid, visits).Smooth(r.sigma())
	for j, g := range goals {
		g.truth = cellmetric.OnGrid(grid, returns.Row(j)).Smooth(r.sigma())
		for bin, weight := range weights.Values {
			g.truth.Values[bin] /= weight
		}
	}
}

// learnValue goes on learning the reward weights, now for this goal.
func (r *run) learnValue(way route, valuer *bvcsr.Valuer, g *goal) error {
	const checkpoints = 60
	g.start = valuer.Map()
	g.curve = page.Series{Mark: page.Line, Name: g.name + " goal", Colour: g.name}
	g.curve.Add(0, cellmetric.Correlation(g.start, g.truth))
	steps := len(way.path) - 1
	stride := (steps*way.passes + checkpoints - 1) / checkpoints
	for pass := range way.passes {
		for from := 0; from < steps; from += stride {
			to := min(from+stride, steps)
			if err := valuer.Learn(way.path[from:to+1], g.reward); err != nil {
				return err
			}
			g.learnt = valuer.Map()
			g.curve.Add(r.minutes(pass*steps+to), cellmetric.Correlation(g.learnt, g.truth))
		}
	}
	return nil
}
