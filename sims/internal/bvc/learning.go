package bvc

import (
	"fmt"
	"strings"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// learningSection shows what the sessions learnt from, and states the model. It ends every page.
func (r *run) learningSection(sessions ...session) page.Section {
	const poorCoverage = 0.5
	section := page.Section{Title: "What the model learnt from", Method: r.modelMethod() + r.foragingMethod()}
	figure := page.Figure{
		Name: "occupancy", Columns: 3,
		Caption: "Where the path that M was learnt from went: the time spent in each bin, smoothed like a rate map.",
	}
	var sources, shares []string
	for _, s := range sessions {
		grid, visited := s.basis.Grid, 0
		for _, samples := range s.route.path.Occupancy(grid) {
			if samples > 0 {
				visited++
			}
		}
		coverage := float64(visited) / float64(len(grid.Bins))
		panel := cellpage.ArenaPanel(s.name, grid, r.occupancy(s).Smooth(r.sigma()))
		panel.Heat.Label = "time (s)"
		figure.Panels = append(figure.Panels, panel)
		sources, shares = append(sources, s.route.source), append(shares, page.Percent(coverage))
		section.Results = append(section.Results, page.Measured(s.name+".coverage", "Share of bins visited, "+s.name, coverage,
			fmt.Sprintf("%d of %d", visited, len(grid.Bins))))
		section.Warnings = append(section.Warnings, s.route.warnings...)
		if coverage < poorCoverage {
			section.Warnings = append(section.Warnings, fmt.Sprintf(
				"The path visited only %s of the bins (%s). Rates elsewhere are extrapolated from the BVCs.", page.Percent(coverage), s.name))
		}
	}
	// Sessions either follow one another in one model, or each give a model of their own the same foraging.
	if sessions[0].model != sessions[len(sessions)-1].model {
		sources = []string{sources[0] + " in each arena"}
	}
	section.Finding = fmt.Sprintf("M was learnt from %s, which visited %s of the bins.", strings.Join(sources, " and then "), page.List(shares))
	section.Figures = []page.Figure{figure}
	return section
}

func (r *run) modelMethod() string {
	s := r.s
	return fmt.Sprintf("%d boundary vector cells (BVCs): %d directions at %s, with σ_ang = %g°, β = %g and ξ = %g cm. "+
		"Each responds to the nearest wall along %d rays from the centre of each %g cm bin, and is scaled to a peak of 1. "+
		"The successor matrix M starts with every entry at %g and learns by the paper's eq. 6 at %g Hz, with α = %g and γ = %g. "+
		"Rate maps are smoothed by a Gaussian of SD %g cm that neither crosses inner walls nor dims the edges. "+
		"The control without prediction scales M's start down as much as its final entries. Cells are numbered from 0, as in the stored tables. Tests treat the cells of one run as independent, as the paper does.",
		s.Directions*len(s.Distances), s.Directions, page.Count(len(s.Distances), "distance"), s.AngularWidth, s.Beta, s.Xi,
		s.Rays, s.BinSize, s.Initial, s.Foraging.Rate, s.Alpha, s.Gamma, s.Smoothing)
}

func (r *run) foragingMethod() string {
	s := r.s.Foraging
	atWall := "At a wall it stands until it faces open floor, as in the path that the paper's authors released."
	if s.AtWall == "follow" {
		atWall = fmt.Sprintf("Within %g cm of a wall and heading at it, it turns along the wall and slows. It therefore seldom enters the bins that touch a wall, "+
			"where the weakest eigenvectors then tend to peak; with at_wall = \"wait\" it moves like the path that the paper's authors released.", s.WallRange)
	}
	return fmt.Sprintf(" A simulated animal draws a Rayleigh speed of scale %g cm/s and a normal turn of SD %g rad for each sample. %s", s.Speed, s.Turn, atWall)
}

func (r *run) placeMethod() string {
	return fmt.Sprintf("A BVC-SR place cell is the sum of the BVCs weighted by one row of M, thresholded at %s of its peak and then smoothed. "+
		"%s", page.Percent(r.s.PlaceThreshold), r.fieldMethod())
}

func (r *run) fieldMethod() string {
	return fmt.Sprintf("A field is a connected region above %s of the map's peak that covers at least %g cm² and reaches at least %s of that peak. ",
		page.Percent(r.s.FieldLevel), r.s.FieldMinArea, page.Percent(r.s.FieldMinPeak))
}

func (r *run) scalingMethod() string {
	if r.s.Scaling == "first" {
		return "In a changed arena each BVC keeps the gain that it had in the first, so it may peak above or below 1. "
	}
	return "In a changed arena each BVC is scaled afresh to a peak of 1; the paper does not say which scaling it kept. "
}

const (
	gridMethod = "A BVC-SR grid cell is the sum of the BVCs weighted by one right eigenvector of M, smoothed and then thresholded at zero. " +
		"Eigenvectors are ordered by the real part of their eigenvalue, and signed so that the map's largest excursion is positive; " +
		"a complex pair gives its real and its imaginary part. "
	gridnessMethod = "Gridness is min(r60, r120) − max(r30, r90, r150) on the ring of the autocorrelogram that holds the six nearest peaks; " +
		"it is undefined for a map whose autocorrelogram has no peak outside its central field. " +
		"The annulus score, as in opexebo and BNT, is the best such value over annuli of growing radius, and so tends to be higher. "
)
