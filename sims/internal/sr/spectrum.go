package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

func spectrum() experiment.Experiment {
	e := define("sr-spectrum", "Eigenvalues, modules and multiscale maps", "embeddings", func(r *run) []any { return []any{r.Spectrum, r.Lattice, r.Graph.Edges} },
		spectrumEigenvalues, spectrumModules, geometric("modules.*"), controlled(spectrumEmbeddings, noWalls, byTheStage), withOwnGraph(spectrumOwn))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Spectrum
		return []experiment.Term{
			experiment.Takes(2.1, 0, "sims.sr.spectrum.size", experiment.Power(s.Size, 6)),
			experiment.Takes(0.4, 32, "sims.sr.spectrum.module_size", experiment.Power(s.ModuleSize, 2)),
		}
	}
	return e
}

// spectra holds the SR's eigenvalues at each discount, measured by applying M to the eigenvectors of T.
type spectra struct {
	gammas []float64
	values [][]float64
	// residual is the largest ‖Mv - μv‖/μ, and miss the largest relative gap between μ and 1/(1-γλ).
	residual, miss float64
}

func measureSpectra(g *graph.Graph, gammas []float64) (spectra, error) {
	modes, err := spectral.Walk(g, g.Len())
	s := spectra{gammas: gammas}
	for _, gamma := range gammas {
		m := g.RandomWalk().Successor(gamma)
		s.values = append(s.values, each(len(modes.Values), func(k int) float64 {
			image := m.Value(modes.Vectors[k])
			value := floats.Dot(image, modes.Vectors[k])
			floats.Scale(1/value, image)
			s.residual = max(s.residual, floats.Distance(image, modes.Vectors[k], 2))
			s.miss = max(s.miss, math.Abs(value/spectral.SuccessorValue(modes.Values[k], gamma)-1))
			return value
		}))
	}
	return s, err
}

// coarse returns, for each discount, the share of the summed eigenvalues that falls on the coarsest eighth of the modes.
func (s spectra) coarse() []float64 {
	return apply(s.values, func(values []float64) float64 { return floats.Sum(values[:(len(values)+7)/8]) / floats.Sum(values) })
}

func (s spectra) panel() page.Panel {
	panel := chart("Eigenvalues", "Eigenvector, from coarse to fine", "Share of the summed eigenvalues", each(len(s.gammas), func(i int) page.Series {
		shares := floats.ScaleTo(make([]float64, len(s.values[i])), 1/floats.Sum(s.values[i]), s.values[i])
		return line(text("γ = %v", s.gammas[i]), count(1, len(shares)), shares)
	})...)
	panel.Y.Log = true
	return panel
}

func (s spectra) finding() string {
	last := len(s.gammas) - 1
	return text("The coarsest eighth of the eigenvectors carries %s of the SR at γ = %v, and %s at γ = %v.",
		page.Percent(s.coarse()[0]), s.gammas[0], page.Percent(s.coarse()[last]), s.gammas[last])
}

func spectrumEigenvalues(r *run) error {
	const side = 8
	gammas := r.Spectrum.Gammas
	s, err := measureSpectra(r.fill(arena.Rectangle(side, side)).Graph, gammas)
	if err != nil {
		return err
	}
	r.keepVectors("eigenvalues", s.values...)
	last := len(gammas) - 1
	byMode := chart("Eigenvalues by discount", "γ", "Eigenvalue", apply([]int{0, 1, 4, 16, 48}, func(k int) page.Series {
		return line(text("Eigenvector %d", k+1), gammas, column(s.values, k))
	})...)
	byMode.Y.Log = true
	r.out.Find("coarse maps at a large discount", s.finding(), "coarse_weight", "invariance", "largest")
	r.add(page.Section{
		Title: "Eigenvalues against the discount",
		Finding: text("At γ = %v the largest eigenvalue is %v, where the last step of the supplement's eq. 13 would give %v.",
			gammas[last], s.values[last][0], 1-1/gammas[last]),
		Figures: []page.Figure{figure("eigenvalues", "The same eigenvectors serve every discount; only their weights change.", 2, s.panel(), byMode)},
		Results: []page.Result{
			rises("coarse_weight", "Share of steps in γ that move weight to coarse eigenvectors",
				"A larger discount shifts weight to large scales (figure S10)", s.coarse()).AsIdentity(),
			page.Measured("invariance", "Largest residual of T's eigenvectors as eigenvectors of M", s.residual, "relative to the eigenvalue").
				Judged("The eigenvectors do not depend on the discount (supplement, section 6)", "agrees below 0.000001", s.residual < 1e-6, false).AsIdentity(),
			page.Measured("largest", text("Largest eigenvalue at γ = %v", gammas[last]), s.values[last][0], exact).
				Against("M's eigenvalue is 1 − 1/(γλ) (supplement, eq. 13, whose last step is an error)", 1-1/gammas[last], 0.01, math.NaN()).AsPaperError(),
			page.Measured("formula", "Largest relative gap between an eigenvalue and 1/(1 − γλ)", s.miss, "over all eigenvectors and discounts"),
		},
		Method: text("A random walk on a %s lattice in a square of side %d. Each eigenvalue is measured by applying (I − γT)⁻¹ to an eigenvector of T. "+
			"The correct eigenvalue, 1/(1 − γλ), is used throughout.", r.Lattice, side),
	})
	return nil
}

// embedRows scales the rows of a random walk's SR by their Euclidean distances.
func embedRows(g *graph.Graph, gamma float64) ([]arena.Point, error) {
	m := g.RandomWalk().Successor(gamma).Matrix()
	var inner mat.SymDense
	inner.SymOuterK(1, m)
	return embed(g.Len(), func(i, j int) float64 { return math.Sqrt(max(0, inner.At(i, i)+inner.At(j, j)-2*inner.At(i, j))) })
}

// betweenGroups is the share of the points' variance that lies between their groups' centres.
func betweenGroups(points []arena.Point, group []int) float64 {
	centres, middle := groupCentres(points, group), groupCentres(points, make([]int, len(points)))[0]
	var between, total float64
	for state, p := range points {
		between += math.Pow(centres[group[state]].Distance(middle), 2)
		total += math.Pow(p.Distance(middle), 2)
	}
	return between / total
}

// embeddings returns a panel for each discount, and how well each separates the groups.
func (r *run) embeddings(key string, g *graph.Graph, group []int) (panels []page.Panel, separation []float64, err error) {
	var coordinates [][]float64
	for _, gamma := range r.Spectrum.Gammas {
		points, err := embedRows(g, gamma)
		if err != nil {
			return nil, nil, err
		}
		all := spots(points)
		coordinates, separation = append(coordinates, all.X, all.Y), append(separation, betweenGroups(points, group))
		panels = append(panels, embeddingPanel(text("γ = %v", gamma), points, group))
	}
	r.keepVectors("embedding_"+key, coordinates...)
	return panels, separation, nil
}

func spectrumEmbeddings(r *run) error {
	gammas := r.Spectrum.Gammas
	section := page.Section{
		Title: "Multiscale embeddings",
		Finding: text("When states are laid out by the likeness of their predictions, the share of their spread that lies between rooms changes as γ goes from %v to %v.",
			gammas[0], gammas[len(gammas)-1]),
		Method: text("Metric scaling (least stress) of the Euclidean distances between rows of the random walk's SR, in a square of side %d on a %s lattice. "+
			"Classical scaling would show the same two eigenvectors at every discount. %s", r.Spectrum.Size, r.Lattice, housesNote),
	}
	var panels []page.Panel
	for _, h := range houses(r.Spectrum.Size) {
		if r.isControl {
			h = h.withoutWalls()
		}
		states := r.fill(h.arena)
		group := apply(states.Points, h.roomOf)
		scaled, separation, err := r.embeddings(h.key, states.Graph, group)
		if err != nil {
			return err
		}
		plan := page.Panel{Title: h.name, Spatial: true, Series: append(groupedSpots(states.Points, group), cellpage.Walls(h.arena)...)}
		panels = slices.Concat(panels, []page.Panel{plan}, scaled)
		first, last := separation[0], separation[len(gammas)-1]
		section.Finding += text(" %s: from %s to %s.", h.name, page.Percent(first), page.Percent(last))
		section.Results = append(section.Results, page.Measured("embedding."+h.key, h.name+": gain in the share of variance between rooms", last-first, text("from %v to %v",
			first, last)).
			Above("At a large discount, the states of a room cluster (figure S6)", 0, 0.1))
	}
	r.out.Find("rooms that cluster at a large discount", section.Finding, "embedding.*")
	section.Finding, section.Figures = "", []page.Figure{figure("embeddings", "Each environment and its embeddings, with states coloured by room.", len(gammas)+1, panels...)}
	r.add(section)
	return nil
}

func spectrumOwn(r *run, own ownGraph) error {
	s, err := measureSpectra(own.Graph, r.Spectrum.Gammas)
	if err != nil {
		return err
	}
	panels, _, err := r.embeddings("own", own.Graph, make([]int, own.Len()))
	r.keepVectors("own_eigenvalues", s.values...)
	r.add(page.Section{
		Finding: s.finding(),
		Figures: []page.Figure{figure("own-eigenvalues", "The SR's eigenvalues.", 1, s.panel()), figure("own-embeddings", "Scaling of the SR's rows.",
			3, panels...)},
		Results: []page.Result{page.Measured("own.coarse_weight", "Share of the SR on the coarsest eighth of the eigenvectors, at the largest γ",
			s.coarse()[len(s.gammas)-1], exact)},
		Method: "Eigenvalues and embeddings of the random walk's SR, as above.",
	})
	return err
}
