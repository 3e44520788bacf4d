package bvc

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/internal/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// reward is the revaluation that the paper's discussion proposes.
func reward() design {
	return design{
		name: "bvc-reward", title: "A value map, and moving its goal",
		scope: func(s data.BVCSettings) scope { return scope{table: []any{s.OpenField, s.Reward}, own: true} },
		build: buildReward,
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
}

func buildReward(r *run) (page.Page, error) {
	s, err := r.trainAtHome("latent", r.s.OpenField.Side, r.stage(0, 0.3))
	if err != nil {
		return page.Page{}, err
	}
	first, err := r.placeGoal("first", "goal", r.s.Reward.Goal, 0.25, s.basis.Grid)
	if err != nil {
		return page.Page{}, err
	}
	moved, err := r.placeGoal("moved", "moved_goal", r.s.Reward.MovedGoal, 0.75, s.basis.Grid)
	if err != nil {
		return page.Page{}, err
	}
	r.findTruth(s, first, moved)
	valuer := s.model.NewValuer(s.basis)
	for i, g := range []*goal{first, moved} {
		r.in.Progress(0.6 + 0.2*float64(i))
		if err := r.learnValue(s, valuer, g); err != nil {
			return page.Page{}, err
		}
	}
	values := r.valueSection(s.basis.Grid, first, moved)
	summary := values.Finding
	if !math.IsNaN(first.final() + moved.final()) {
		summary = fmt.Sprintf("After the goal moves, relearning the reward weights alone gives a value map that correlates with the true one by %s.", page.Number(moved.final()))
	}
	return page.Page{Summary: summary, Sections: []page.Section{values, r.learningSection(s)}}, nil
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
		g.reward = append(g.reward, indicator(p.Distance(g.centre) <= r.s.Reward.Radius && grid.Arena.Clear(p, g.centre)))
	}
	if rewarded := len(where(g.reward, 1)); rewarded == 0 || rewarded == len(g.reward) {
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

// learnValue goes on learning the reward weights, now for this goal, and stores the outcome.
func (r *run) learnValue(s session, valuer *bvcsr.Valuer, g *goal) error {
	const checkpoints = 60
	way := r.rewardRoute(s, g.name)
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
	r.storeMaps(g.name+".value", g.learnt)
	r.storeMaps(g.name+".true_value", g.truth)
	r.measure(bvcModel, g.name, "reward_weight", len(valuer.Weights), func(cell int) float64 { return valuer.Weights[cell] })
	return nil
}

// results says how good a goal's learnt map is; claim is what the paper proposes about it.
func (g *goal) results(grid *arena.Grid, claim string) []page.Result {
	miss, reached := math.NaN(), 0
	if peak, top := g.learnt.Peak(); top > 0 {
		miss = grid.Centre(grid.States[peak]).Distance(g.centre)
	}
	for _, basin := range g.learnt.Watershed() {
		if basin.Rate > 0 && g.reward[grid.States[basin.Peak]] > 0 {
			reached += len(basin.Bins)
		}
	}
	squares := make([]float64, len(g.truth.Values))
	for bin, value := range g.truth.Values {
		squares[bin] = (g.learnt.Values[bin] - value) * (g.learnt.Values[bin] - value)
	}
	return []page.Result{
		page.Measured(g.name+".correlation", "Correlation with the true value, "+g.name+" goal", g.final(), g.extent()).Above(claim, 0, 0.7),
		page.Measured(g.name+".rms_error", "Root mean square error of the value, "+g.name+" goal", math.Sqrt(stat.Mean(squares)),
			"the true value has an SD of "+page.Number(stat.Summarise(g.truth.Values).SD)),
		page.Measured(g.name+".peak_error", "Distance of the map's peak from the "+g.name+" goal (cm)", miss, "the goal is at "+g.centre.String()),
		share(g.name+".uphill_share", "Bins from which climbing the map ends at the "+g.name+" goal", reached, len(grid.Bins)),
	}
}

// extent says where the true value is known: only near the bins that a path visited.
func (g *goal) extent() string { return "over " + page.Count(len(stat.Defined(g.truth.Values)), "bin") }

func (g *goal) final() float64 { return g.curve.Y[len(g.curve.Y)-1] }

func (r *run) valuePanel(title string, grid *arena.Grid, m cellmetric.Map, g *goal) page.Panel {
	const sides = 36
	var ring []arena.Point
	for i := range sides + 1 {
		p := arena.Heading(2 * math.Pi * float64(i) / sides)
		ring = append(ring, arena.Point{X: g.centre.X + r.s.Reward.Radius*p.X, Y: g.centre.Y + r.s.Reward.Radius*p.Y})
	}
	panel := cellpage.ArenaPanel(title, grid, m)
	panel.Heat.Label = "value"
	panel.Series = append(panel.Series, cellpage.Trail(page.Accent, ring))
	return panel
}

func (r *run) valueSection(grid *arena.Grid, first, moved *goal) page.Section {
	s, stale := r.s.Reward, moved.curve.Y[0]
	truth := fmt.Sprintf("%d further simulated paths", truthPaths)
	if r.s.Recording.File != "" {
		truth = "the recording itself, joined across its gaps"
	}
	section := page.Section{
		Title: "Relearning the reward weights alone",
		Finding: fmt.Sprintf("The learnt value map correlates with the true one by %s. Moving the goal makes that %s, and relearning the reward weights with M held fixed makes it %s.",
			page.Number(first.final()), page.Number(stale), page.Number(moved.final())),
		Figures: []page.Figure{{
			Name: "value-maps", Columns: 4, Caption: "Learnt and true value for each goal. The ring is the rewarded area.",
			Panels: []page.Panel{
				r.valuePanel("first goal, learnt", grid, first.learnt, first), r.valuePanel("first goal, true", grid, first.truth, first),
				r.valuePanel("moved goal, relearnt", grid, moved.learnt, moved), r.valuePanel("moved goal, true", grid, moved.truth, moved),
			},
		}},
		Results: append(append(first.results(grid, "successor features learnt without reward support a value map (eq. 5 and 7; proposed, not simulated)"),
			page.Measured("moved.stale_correlation", "Correlation just after the goal moves", stale, moved.extent())),
			moved.results(grid, "changing the reward weights alone adapts to a new goal (discussion; proposed, not simulated)")...),
		Method: fmt.Sprintf("M is learnt without reward and then held fixed. Each sample within %g cm of the goal, and in sight of it, earns 1. "+
			"The reward weights start at 0, learn by the paper's eq. 7 with α = %g, and carry over when the goal moves. "+
			"The animal moves as it did before, whatever it has learnt, so the value is that of its foraging. "+
			"The true value is the mean discounted return from each bin over %s, smoothed. The paper only proposes this experiment, so all of these are assumptions.",
			s.Radius, s.Alpha, truth),
	}
	if math.IsNaN(first.final() + moved.final()) {
		section.Finding = "The path never reached one of the goals, so there is no value map to judge."
		return section
	}
	section.Figures = append(section.Figures, page.Figure{
		Name: "learning-curves", Caption: "How well the value map matches the true value while the reward weights learn.",
		Panels: []page.Panel{{X: page.Axis{Label: "time with this goal (min)"}, Y: page.Axis{Label: "correlation with true value"}, Series: []page.Series{first.curve, moved.curve}}},
	})
	return section
}
