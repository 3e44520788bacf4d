package sr

import (
	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

func rewardModes(r *run) error {
	m, all, err := r.rewardRoom()
	if err != nil {
		return err
	}
	s, goal := r.Reward, m.Nearest(all[0].middle())
	tilted, ok := m.Tilted(m.OptimalValue(graph.Task{Reward: r.rewardAt(m.Len(), goal), Gamma: s.ModeGamma}), s.ModeBeta)
	if !ok {
		return settingError("reward", "mode_beta", text("is %v, at which the policy is too nearly deterministic to have eigenvectors",
			s.ModeBeta), "lower it")
	}
	radius := float64(s.Size) / 4
	isNear := func(state int) bool { return m.Points[state].Distance(m.Points[goal]) <= radius }
	var modes [2]spectral.Modes
	var near [2][]float64
	var panels []page.Panel
	for i, g := range []*graph.Graph{m.Graph, tilted} {
		if modes[i], err = spectral.Weighted(g, s.Modes); err != nil {
			return err
		}
		near[i] = apply(modes[i].Vectors, func(vector []float64) float64 { return floats.Dot(where(vector, isNear), where(vector, isNear)) })
		fields := m.gridFields(modes[i].Vectors)
		panels = append(panels, m.gallery([]string{"Random", "Reward"}[i], fields, 1)...)
		r.keepMaps([]string{"modes_random", "modes_reward"}[i], fields...)
	}
	gain := stat.WelchT(near[1], near[0])
	shared, ratio := captured(modes[1].Vectors, modes[0].Vectors), stat.Mean(near[1])/stat.Mean(near[0])
	r.out.Find("grid warping by reward", text("When the animal seeks a reward, %s of the grid patterns' weight lies near it, against %s under a random walk.",
		page.Percent(stat.Mean(near[1])), page.Percent(stat.Mean(near[0]))), "modes.*")
	r.add(page.Section{
		Title: "Eigenvectors under a rewarded policy",
		Figures: []page.Figure{figure("modes", "Evenly spaced eigenvectors, thresholded at 0, under a random walk and with a reward in the middle.",
			6, panels...)},
		Results: []page.Result{
			cellpage.Mean("modes.shared", "Share of each eigenvector that the random walk's can express", shared).
				Below("The reward warps the eigenvectors (figure S19)", 0.99, 0.9),
			page.Measured("modes.near", "Weight near the reward, relative to a random walk", ratio, text("%d eigenvectors", s.Modes)).
				Between(1+gain.Low/stat.Mean(near[0]), 1+gain.High/stat.Mean(near[0])).
				Above("Places that are visited more often are over-represented (Methods)", 1, 1.25),
		},
		Method: text("The first %d eigenvectors, with one rewarded state, γ = %v, β = %v and no absorption. Near means within %v steps. Each state's entry is multiplied by the root "+
			"of how often it is visited: the plain eigenvectors of this policy are dominated by corners that it almost never reaches, and cannot be computed accurately.",
			s.Modes, s.ModeGamma, s.ModeBeta, radius),
	})
	return nil
}
