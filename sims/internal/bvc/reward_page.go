package bvc

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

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
	judged := func(r float64) page.Result {
		return page.Measured(g.name+".correlation", "Correlation with the true value, "+g.name+" goal", r, g.extent()).Above(claim, 0, 0.7)
	}
	return []page.Result{
		experiment.Control{Name: "no successor matrix", Rest: bvcsAlone}.Beside(judged(g.final()), judged(g.control)),
		page.Measured(g.name+".rms_error", "Root mean square error of the value, "+g.name+" goal", math.Sqrt(stat.Mean(squares)),
			"the true value has an SD of "+page.Number(stat.Summarise(g.truth.Values).SD)),
		page.Measured(g.name+".peak_error", "Distance of the map's peak from the "+g.name+" goal (cm)", miss, "the goal is at "+g.centre.String()),
		page.Measured(g.name+".uphill_share", "Bins from which climbing the map ends at the "+g.name+" goal",
			float64(reached)/float64(len(grid.Bins)), fmt.Sprintf("%d of %d", reached, len(grid.Bins))),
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
			"The control learns the same way from the BVCs' own rates, scaled to the size of the successor features so that α means the same. "+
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
