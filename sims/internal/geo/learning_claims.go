package geo

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// claim is about the ratio of the steps that two bases take, for place cells and for grid cells.
type claim struct {
	key, label, text string
	pairs            [2][2]basis
	// late takes the last trials only.
	late bool
	// The claim is that the ratio lies beyond threshold, on its side of 1.
	threshold float64
	// noWorse instead claims only that the ratio is at most threshold.
	noWorse bool
}

var (
	euclideanToTabular  = [2][2]basis{{euclideanPlace, tabular}, {euclideanGrid, tabular}}
	geodesicToEuclidean = [2][2]basis{{geodesicPlace, euclideanPlace}, {geodesicGrid, euclideanGrid}}
	geodesicToTabular   = [2][2]basis{{geodesicPlace, tabular}, {geodesicGrid, tabular}}

	spatialBeatsTabular = claim{
		key: "spatial_beats_tabular", label: "Euclidean over tabular steps", pairs: euclideanToTabular, threshold: 0.8,
		text: "Place and grid bases learn much faster than a tabular one in simple worlds (figure 1).",
	}
	euclideanFails = claim{
		key: "euclidean_fails", label: "Euclidean over tabular steps, late trials", pairs: euclideanToTabular, late: true, threshold: 1.25,
		text: "With narrow halls or openings, Euclidean bases do worse than a tabular one (figure 3).",
	}
	geodesicRecovers = claim{
		key: "geodesic_recovers", label: "Geodesic over Euclidean steps, late trials", pairs: geodesicToEuclidean, late: true, threshold: 0.8,
		text: "Geodesic bases recover the learning that Euclidean ones lose (figure 3).",
	}
	geodesicKeepsUp = claim{
		key: "geodesic_keeps_up", label: "Geodesic over tabular steps", pairs: geodesicToTabular, threshold: 1.05, noWorse: true,
		text: "Geodesic bases “learn at least as fast as” a tabular one (figure 3), and tend to do best in all six worlds.",
	}
)

// comparison is a claim's ratio for one kind of cell in one world.
type comparison struct {
	world, cell string
	ratio       float64
	test        stat.TTest
	// low and high bound the ratio at 95 %.
	low, high float64
}

func (c claim) compare(worlds []trained) (all []comparison) {
	for _, t := range worlds {
		for i, pair := range c.pairs {
			a, b := t.outcomes[pair[0]].overall, t.outcomes[pair[1]].overall
			if c.late {
				a, b = t.outcomes[pair[0]].late, t.outcomes[pair[1]].late
			}
			test, base := stat.WelchT(a, b), stat.Mean(b)
			// Scaling the difference's interval keeps the ratio's in step with the test.
			all = append(all, comparison{t.name, [2]string{"place", "grid"}[i], stat.Mean(a) / base, test, 1 + test.Low/base, 1 + test.High/base})
		}
	}
	return all
}

// expectsMore reports whether a higher ratio is the more favourable to the claim.
func (c claim) expectsMore() bool { return c.threshold > 1 && !c.noWorse }

func (c claim) holds(in comparison) (agrees, sameDirection bool) {
	switch {
	case c.noWorse:
		return in.ratio <= c.threshold, false
	case c.expectsMore():
		return in.ratio >= c.threshold && in.test.P < 0.05, in.ratio > 1
	default:
		return in.ratio <= c.threshold && in.test.P < 0.05, in.ratio < 1
	}
}

func (c claim) rule() string {
	switch {
	case c.noWorse:
		return fmt.Sprintf("agrees if every ratio is %g or less", c.threshold)
	case c.expectsMore():
		return fmt.Sprintf("agrees if every ratio is %g or more, at p < 0.05; same direction if every one is above 1", c.threshold)
	default:
		return fmt.Sprintf("agrees if every ratio is %g or less, at p < 0.05; same direction if every one is below 1", c.threshold)
	}
}

// results gives each comparison's ratio.
func (c claim) results(all []comparison) (results []page.Result) {
	for _, in := range all {
		detail := page.TTest(in.test.T, in.test.DF, in.test.P)
		if math.IsNaN(in.ratio) {
			detail = "a basis diverged"
		}
		results = append(results, page.Measured(key(in.world, c.key, in.cell), fmt.Sprintf("%s: %s, %s cells", c.label, in.world, in.cell), in.ratio, detail))
	}
	return results
}

// verdict judges the least favourable ratio.
func (c claim) verdict(all []comparison) page.Result {
	worst, agreeing, sameDirection := all[0], 0, true
	for _, in := range all {
		agrees, same := c.holds(in)
		if agrees {
			agreeing++
		}
		sameDirection = sameDirection && same
		if math.IsNaN(in.ratio) || c.expectsMore() && in.ratio < worst.ratio || !c.expectsMore() && in.ratio > worst.ratio {
			worst = in
		}
	}
	detail, null := fmt.Sprintf("%s cells in %s; %d of %d comparisons meet the rule", worst.cell, worst.world, agreeing, len(all)), 1.0
	if math.IsNaN(worst.ratio) {
		detail = "a basis diverged: " + detail
	}
	if c.noWorse {
		null = c.threshold
	}
	return page.Measured(c.key, c.label+": the least favourable", worst.ratio, detail).Between(worst.low, worst.high).
		Judged(c.text, c.rule(), agreeing == len(all), sameDirection).Excluding(null)
}

// span gives the range of the ratios, as in "0.2 to 0.5".
func span(all []comparison) string {
	var ratios []float64
	for _, in := range all {
		ratios = append(ratios, in.ratio)
	}
	if ratios = stat.Defined(ratios); len(ratios) == 0 {
		return "an undefined number of"
	}
	return fmt.Sprintf("%.2f to %.2f", slices.Min(ratios), slices.Max(ratios))
}

// ratios returns the comparisons in the worlds of one kind, and a sentence on them.
func ratios(k kind, worlds []trained) (results []page.Result, finding string) {
	claims := map[kind][]claim{
		open: {spatialBeatsTabular, geodesicKeepsUp}, narrow: {euclideanFails, geodesicRecovers, geodesicKeepsUp},
		own: {spatialBeatsTabular, euclideanFails, geodesicRecovers, geodesicKeepsUp},
	}[k]
	for _, c := range claims {
		results = append(results, c.results(c.compare(worlds))...)
	}
	if k == open {
		return results, fmt.Sprintf("In open worlds, Euclidean place and grid cells take %s times the steps of a tabular basis, and geodesic ones %s times.",
			span(spatialBeatsTabular.compare(worlds)), span(geodesicKeepsUp.compare(worlds)))
	}
	return results, fmt.Sprintf("On late trials in %s worlds, Euclidean cells take %s times the steps of a tabular basis, and geodesic cells %s times those of Euclidean ones.",
		strings.Replace(string(k), "own", "the study's", 1), span(euclideanFails.compare(worlds)), span(geodesicRecovers.compare(worlds)))
}
