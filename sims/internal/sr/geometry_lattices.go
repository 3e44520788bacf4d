package sr

import (
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/sr/internal/lattice"
)

func geometryLattices(r *run) error {
	// The paper's 862 points lie at least 0.02 of the width apart.
	const width, height, scattered, gap = 29, 30, 862, 0.02 * 29
	box, number := arena.Rectangle(width, height), r.Geometry.LatticeModes
	keys, names := []string{"triangular", "square", "scattered"}, []string{"Triangular", "Square", "Scattered"}
	var binned [][][]float64
	var panels []page.Panel
	for i, states := range []*lattice.Room{lattice.Triangular(box), lattice.Square(box), lattice.Scattered(box, scattered, gap, 1, r.random("points"))} {
		m, err := newRoom(states)
		if err != nil {
			return err
		}
		modes, err := m.modes(number, "geometry", "lattice_modes")
		if err != nil {
			return err
		}
		binned = append(binned, apply(modes.Vectors, func(vector []float64) []float64 { return m.Map(vector).Values }))
		panels = append(panels, m.gallery(names[i], m.gridFields(modes.Vectors), 1)...)
		r.keepMaps("lattice_"+keys[i], m.gridFields(modes.Vectors)...)
	}
	reference, chance := orthonormal(binned[0]), float64(number)/(width*height)
	var results []page.Result
	var shared []float64
	for i := 1; i < len(keys); i++ {
		spanned := captured(binned[i][1:], reference)
		best := apply(binned[i][1:], func(m []float64) float64 { return bestMatch(m, binned[0][1:]) })
		shared = append(shared, stat.Mean(spanned))
		results = append(results,
			cellpage.Mean("lattice."+keys[i]+".shared", text("Share of each %s eigenvector that the triangular ones can express", keys[i]), spanned).
				Above("Eigenvectors depend little on the discretisation (figure S18)", chance, 0.8),
			cellpage.Mean("lattice."+keys[i]+".match", text("Correlation of each %s eigenvector with its best triangular match", keys[i]), best))
	}
	r.out.Find("grids that do not depend on the lattice", text("The triangular lattice's patterns can express %s of the square lattice's, and %s of those of scattered points; chance is %s.",
		page.Percent(shared[0]), page.Percent(shared[1]), page.Percent(chance)), "lattice.*")
	r.add(page.Section{
		Title:   "The effect of the lattice",
		Figures: []page.Figure{figure("lattices", "Eigenvectors of the same rank under three discretisations, thresholded at 0.", 6, panels...)},
		Results: results,
		Method: text("The first %d eigenvectors in a %d × %d box, compared on common bins. Close eigenvalues swap places and mix, so the verdict is on their span. "+
			"The %d scattered points lie in that same box, joined with weight exp(−d²/2σ²) out to 3σ. The paper gives no σ, and writes the weight both with and "+
			"without the 2; σ is one step here.", number, width, height, scattered),
	})
	return nil
}
