package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
	"github.com/predmap/predmap/sims/internal/sr/internal/lattice"
)

// wavelength is twice the mean distance between a vector's zero crossings, of which it needs two.
func wavelength(vector []float64) float64 {
	var crossings []float64
	for i := 1; i < len(vector); i++ {
		if (vector[i-1] > 0) != (vector[i] > 0) {
			crossings = append(crossings, float64(i)-vector[i]/(vector[i]-vector[i-1]))
		}
	}
	return 2 * (crossings[len(crossings)-1] - crossings[0]) / float64(len(crossings)-1)
}

// moduleRatios groups scales that differ by less than 1 %, and returns the ratios between the four largest groups.
func moduleRatios(scales []float64) []float64 {
	sorted := slices.Sorted(slices.Values(scales))
	slices.Reverse(sorted)
	modules := slices.CompactFunc(sorted, func(a, b float64) bool { return math.Abs(a/b-1) < 0.01 })
	return each(3, func(i int) float64 { return modules[i] / modules[i+1] })
}

// planeScales returns the mean and the harmonic mean of the wavelengths along x and y of each
// eigenvector of a square that is no stripe pattern, and how much of every eigenvector those waves explain.
func planeScales(size int) (mean, harmonic, purity []float64, err error) {
	const modes, mostHalfWaves = 40, 8
	side := float64(size)
	square := lattice.Square(arena.Rectangle(side, side))
	found, err := spectral.Walk(square.Reflecting(), modes)
	if err != nil {
		return nil, nil, nil, err
	}
	waves := each(mostHalfWaves*mostHalfWaves, func(i int) []float64 {
		wave := cosine(square.Points, side, side, i%mostHalfWaves, i/mostHalfWaves)
		return floats.ScaleTo(wave, 1/floats.Norm(wave, 2), wave)
	})
	for _, vector := range found.Vectors {
		power := apply(waves, func(wave []float64) float64 { return math.Pow(floats.Dot(wave, vector), 2) })
		best := floats.MaxIdx(power)
		a, b := best%mostHalfWaves, best/mostHalfWaves
		// A wave and its transpose share an eigenvalue and a scale, and come mixed.
		explained := power[best]
		if a != b {
			explained += power[a*mostHalfWaves+b]
		}
		purity = append(purity, explained)
		if a > 0 && b > 0 {
			mean, harmonic = append(mean, side/float64(a)+side/float64(b)), append(harmonic, 4*side/float64(a+b))
		}
	}
	return mean, harmonic, purity, nil
}

func spectrumModules(r *run) error {
	size := r.Spectrum.ModuleSize
	onTrack, err := spectral.Walk(graph.Path(size).Reflecting(), 10)
	if err != nil {
		return err
	}
	scales := apply(onTrack.Vectors[2:], wavelength)
	mean, harmonic, purity, err := planeScales(size)
	if err != nil {
		return err
	}
	r.keepVectors("scales_track", scales)
	r.keepVectors("scales_square", mean, harmonic)
	published, ranks := []float64{1.5, 1.33, 1.25}, count(1, 3)
	track, plane, planeHarmonic := moduleRatios(scales), moduleRatios(mean), moduleRatios(harmonic)
	gap := func(key, label string, ratios []float64) page.Result {
		return page.Measured("modules."+key, "Largest gap from the ratios 1.5, 1.33 and 1.25, "+label, floats.Distance(ratios, published, math.Inf(1)),
			text("ratios %v, %v and %v", ratios[0], ratios[1], ratios[2]))
	}
	judged := func(claim string, result page.Result) page.Result {
		return result.Judged(claim, "agrees at 0.02 or less", *result.Value <= 0.02, false)
	}
	ratios := chart("Ratios", "Pair of adjacent modules", "Ratio of scales", line("Track", ranks, track), line("Square, mean", ranks, plane),
		dots("Square, harmonic mean", ranks, planeHarmonic))
	r.out.Find("modules of grid scale", text("The largest modules of a track stand in the ratios %v, %v and %v.", track[0], track[1], track[2]), "modules.*")
	r.add(page.Section{
		Title: "Modules",
		Finding: text("In a square the ratios are %v, %v and %v with the paper's mean of the two wavelengths, and %v, %v and %v with their harmonic mean.",
			plane[0], plane[1], plane[2], planeHarmonic[0], planeHarmonic[1], planeHarmonic[2]),
		Figures: []page.Figure{figure("modules", "The scale of each eigenvector, and the ratios between the four largest modules.", 3,
			chart("Track", "Eigenvector", "Wavelength (states)", coloured(page.Ink, dots("", count(3, len(scales)), scales))),
			chart("Square", "Eigenvector, stripes left out", "Mean wavelength (states)", coloured(page.Ink, dots("", count(1, len(mean)), mean))), ratios)},
		Results: []page.Result{
			judged("Adjacent modules of a track have ratios 1.5, 1.33, 1.25 (supplement, section 7)", gap("track", "on a track", track)).AsIdentity(),
			judged("The same ratios occur in a rectangle, with scale (sx + sy)/2 (figure S11C; that holds for the harmonic mean, not for this one)", gap("square", "in a square", plane)).AsPaperError(),
			gap("square_harmonic", "in a square, by the harmonic mean", planeHarmonic),
			page.Measured("modules.mean_ratio", "Mean of the track's three ratios", stat.Mean(track), exact).
				Against("The ratios are near the 1.4 of recorded grid cells (supplement, section 7)", 1.4, 0.1, math.NaN()),
			cellpage.Mean("modules.purity", "Share of each of the square's eigenvectors that its wave explains", purity),
		},
		Method: text("A track of %d states and a square lattice of that side, on which a step into a wall stays put. On the track a wavelength is measured between zero crossings. "+
			"In the square it is that of the product of cosines that fits best, among the first 40 eigenvectors; stripes have no finite mean wavelength and are left out. "+
			"Scales within 1 %% of one another are one module.", size),
	})
	return nil
}
