package geo

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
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
		text: "Geodesic bases learn at least as fast as a tabular one (figure 3).",
	}
)

// comparison is a claim's ratio for one kind of cell in one world.
type comparison struct {
	world, cell string
	ratio       float64
	test        stat.TTest
}

func (c claim) compare(worlds []trained) (all []comparison) {
	for _, t := range worlds {
		for i, pair := range c.pairs {
			a, b := t.outcomes[pair[0]].overall, t.outcomes[pair[1]].overall
			if c.late {
				a, b = t.outcomes[pair[0]].late, t.outcomes[pair[1]].late
			}
			all = append(all, comparison{t.name, [2]string{"place", "grid"}[i], stat.Mean(a) / stat.Mean(b), stat.WelchT(a, b)})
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

// verdict judges the least favourable ratio, and counts the comparisons that agree.
func (c claim) verdict(all []comparison) (result page.Result, agreeing int) {
	worst, sameDirection := all[0].ratio, true
	for _, in := range all {
		agrees, same := c.holds(in)
		if agrees {
			agreeing++
		}
		sameDirection = sameDirection && same
		if c.expectsMore() {
			worst = min(worst, in.ratio)
		} else {
			worst = max(worst, in.ratio)
		}
	}
	detail := fmt.Sprintf("%d of %d comparisons meet the rule", agreeing, len(all))
	if math.IsNaN(worst) {
		detail = "a basis diverged; " + detail
	}
	return page.Measured(c.key, c.label+": the least favourable", worst, detail).Judged(c.text, c.rule(), agreeing == len(all), sameDirection), agreeing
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

// judge returns the results for the worlds of one kind, their finding, and a sentence for the page's summary.
func judge(k kind, worlds []trained) (results []page.Result, finding, summary string) {
	claims := map[kind][]claim{
		open: {spatialBeatsTabular}, narrow: {euclideanFails, geodesicRecovers, geodesicKeepsUp},
		own: {spatialBeatsTabular, euclideanFails, geodesicRecovers, geodesicKeepsUp},
	}[k]
	var verdicts []page.Result
	var tallies []string
	for _, c := range claims {
		all := c.compare(worlds)
		results = append(results, c.results(all)...)
		// The paper claims nothing about a study's own worlds.
		if k != own {
			verdict, agreeing := c.verdict(all)
			verdicts, tallies = append(verdicts, verdict), append(tallies, fmt.Sprintf("%d of %d", agreeing, len(all)))
		}
	}
	if k == open {
		warped := geodesicKeepsUp.compare(worlds)
		results = append(results, geodesicKeepsUp.results(warped)...)
		summary = fmt.Sprintf("In open worlds, Euclidean place and grid cells take %s times the steps of a tabular basis.", span(spatialBeatsTabular.compare(worlds)))
		finding = fmt.Sprintf("%s They are clearly faster in %s comparisons. Geodesic cells take %s times the tabular steps.", summary, tallies[0], span(warped))
		return append(verdicts, results...), finding, summary
	}
	summary = fmt.Sprintf("On late trials in %s worlds, Euclidean cells take %s times the steps of a tabular basis, and geodesic cells %s times those of Euclidean ones.",
		strings.Replace(string(k), "own", "the study's", 1), span(euclideanFails.compare(worlds)), span(geodesicRecovers.compare(worlds)))
	if finding = summary; k == narrow {
		finding += fmt.Sprintf(" Euclidean cells clearly fail in %s comparisons; geodesic ones recover in %s, and keep up with the tabular basis in %s.", tallies[0], tallies[1], tallies[2])
	}
	return append(verdicts, results...), finding, summary
}
