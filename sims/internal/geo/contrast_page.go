package geo

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// The order of the theories that report is given.
const (
	bvcAtOnce = iota
	bvcRelearnt
	standardSR
	geodesicModel
)

func (s *scene) report(theories []theory) (out experiment.Output) {
	responses := parallel.Map(len(theories), func(i int) response { return s.respond(theories[i]) })
	shown := s.shownCells()
	for _, r := range responses {
		for when, condition := range [2]string{"before", "after"} {
			var maps []cellmetric.Map
			for _, cell := range shown {
				maps = append(maps, r.place[when][cell])
			}
			out.Arrays = append(out.Arrays, cellpage.Arrays(key(r.key, "place", condition), maps)...)
			out.Cells = slices.Concat(out.Cells,
				cellpage.Metrics(r.key, condition, "place_behind", r.behind[when]), cellpage.Metrics(r.key, condition, "grid_continuity", r.continuity[when]))
		}
		out.Cells = slices.Concat(out.Cells, cellpage.Metrics(r.key, "after", "place_stability", r.stability),
			cellpage.Metrics(r.key, "after", "place_peak_ratio", r.peak), cellpage.Metrics(r.key, "after", "place_duplicated", r.duplicated))
	}
	where, spread := s.disagreementSection(responses[bvcRelearnt:])
	out.Arrays = append(out.Arrays, cellpage.Arrays("disagreement", []cellmetric.Map{spread})...)
	places := s.placeSection(responses, shown)
	out.Page.Sections, out.KeyFigure = []page.Section{places, where, s.gridSection(responses)}, "place-cells"
	if len(places.Results) == 0 {
		out.Find("place cells at a barrier", places.Finding)
		return out
	}
	for _, sign := range signatures() {
		out.Find(sign.topic, s.tell(sign, responses), key(responses[sign.theory].key, sign.key))
	}
	return out
}

// shownCells picks cells by their rank in distance from the barrier's middle: the nearest, and others spaced through the nearer half.
func (s *scene) shownCells() []int {
	middle, order := s.barrier.A, make([]int, len(s.centres))
	middle.X, middle.Y = (middle.X+s.barrier.B.X)/2, (middle.Y+s.barrier.B.Y)/2
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(middle.Distance(s.centres[a]), middle.Distance(s.centres[b])) })
	shown := cellpage.Spaced((len(order)+1)/2, (s.settings.BVC.Gallery+1)/2)
	for i, rank := range shown {
		shown[i] = order[rank]
	}
	return shown
}

// galleryRow draws one cell of each theory before and after. sharedScale gives each theory one colour scale.
func (s *scene) galleryRow(number int, responses []response, sharedScale bool, cell func(r response, when int) cellmetric.Map) (panels []page.Panel) {
	add := func(title string, r response, when int) {
		panel := cellpage.ArenaPanel(fmt.Sprintf("%d: %s", number, title), s.fine[when], cell(r, when))
		panels = append(panels, panel)
	}
	add("BVC-SR before", responses[bvcAtOnce], before)
	add("BVC-SR at once", responses[bvcAtOnce], after)
	add("BVC-SR relearnt", responses[bvcRelearnt], after)
	add("SR before", responses[standardSR], before)
	add("SR relearnt", responses[standardSR], after)
	add("Geodesic before", responses[geodesicModel], before)
	add("Geodesic at once", responses[geodesicModel], after)
	if sharedScale {
		for _, own := range [][]page.Panel{panels[:3], panels[3:5], panels[5:]} {
			highest := 0.0
			for _, panel := range own {
				highest = max(highest, slices.Max(stat.Defined(panel.Heat.Values)))
			}
			for _, panel := range own {
				panel.Heat.Max = highest
			}
		}
	}
	return panels
}

const galleryColumns = 7

func (r response) sample(values []float64) cellpage.Sample {
	colour := map[string]string{"bvc_sr_at_once": "at once", "bvc_sr": "bvc-sr"}[r.key]
	return cellpage.Sample{Name: r.name, Colour: cmp.Or(colour, r.key), Values: values}
}

func meansOf(title, label string, responses []response, values func(response) []float64) page.Panel {
	var samples []cellpage.Sample
	for _, r := range responses {
		samples = append(samples, r.sample(values(r)))
	}
	return cellpage.Means(title, label, samples...)
}

func (s *scene) placeSection(responses []response, shown []int) page.Section {
	gallery := page.Figure{
		Name: "place-cells", Columns: galleryColumns,
		Caption: "Each number is one spot, with the cell that each theory puts there, before and after the barrier. A cell's panels share a colour scale. " +
			"Spot 1 is nearest to the barrier's middle; the others are evenly spaced in rank through the nearer half of the cells.",
	}
	for i, cell := range shown {
		gallery.Panels = append(gallery.Panels, s.galleryRow(i+1, responses, true, func(r response, when int) cellmetric.Map { return r.place[when][cell] })...)
	}
	contrast, nearby := s.settings.Geo.Contrast, len(s.near(responses[0].peak))
	section := page.Section{
		Title: "Place cells", Finding: "No place cell peaks near the barrier, so the theories cannot be compared there.", Figures: []page.Figure{gallery},
		Method: fmt.Sprintf("The barrier runs from %v to %v, in cm. The BVC-SR model forages for %g minutes, and %g more with the barrier. For each of its %s, the other "+
			"theories get one at its peak. The standard SR, at γ = %g, is solved exactly in each arena; it would show no change at once. Geodesic cells, on a grid %d across, "+
			"keep their centres and sizes while the coordinates change, and would not change further. Near cells peak within %s cm of the barrier. A field is a region above %s of "+
			"the peak, of a least size and height; one that the barrier merely cuts in two is no duplicate. Each theory's control is the rival that comes nearest to its prediction, "+
			"and if that shows half of the effect or more, the verdict is inconclusive. No paper makes this comparison, and the theories' fields differ in size by their settings.",
			s.barrier.A, s.barrier.B, s.settings.BVC.Minutes, contrast.Minutes, page.Count(len(s.centres), "place cell"), contrast.SRGamma, contrast.Cells,
			page.Number(s.nearReach()), page.Percent(s.settings.BVC.FieldLevel)),
	}
	if nearby == 0 {
		return section
	}
	section.Figures = append(section.Figures, page.Figure{
		Name: "place-measures", Columns: 2, Caption: fmt.Sprintf("Means over the %s near the barrier, with 95 %% intervals.", page.Count(nearby, "cell")),
		Panels: []page.Panel{
			meansOf("Stability", "Correlation of before and after", responses, func(r response) []float64 { return s.near(r.stability) }),
			meansOf("Peak rate", "After over before", responses, func(r response) []float64 { return s.near(r.peak) }),
			meansOf("Duplicated fields", "Share of cells", responses, func(r response) []float64 { return s.near(r.duplicated) }),
			meansOf("Firing behind the barrier", "Share of firing", responses, func(r response) []float64 { return s.near(r.behind[after]) }),
		},
	})
	section.Results = s.placeResults(responses)
	section.Finding = ""
	return section
}

func (s *scene) disagreementSection(responses []response) (page.Section, cellmetric.Map) {
	byBin, byCell := disagreement(responses)
	spread := responses[0].place[after][0]
	spread.Values = byBin
	where := cellpage.ArenaPanel("By place", s.fine[after], spread)
	where.Heat.Label = "Range of predicted change"
	dots := page.Series{Mark: page.Points, Colour: page.Ink, Size: 0.6}
	for cell, centre := range s.centres {
		dots.Add(s.barrier.Distance(centre), byCell[cell])
	}
	bin, highest := spread.Peak()
	spot := s.fine[after].Centre(s.fine[after].States[bin])
	results := []page.Result{page.Measured("disagreement.peak", "Highest mean range of the predicted changes", highest, fmt.Sprintf("at %v, as a share of a cell's peak", spot))}
	for i, a := range responses {
		for _, b := range responses[i+1:] {
			var agreement []float64
			for cell := range a.change {
				agreement = append(agreement, stat.Pearson(a.change[cell], b.change[cell]).R)
			}
			results = append(results, cellpage.Mean(key("agreement", a.key, b.key), fmt.Sprintf("Correlation of near cells' changes: %s with %s", a.name, b.name), s.near(agreement)))
		}
	}
	return page.Section{
		Title:   "Where the theories disagree",
		Finding: fmt.Sprintf("The predictions differ most at %v, %s cm from the barrier.", spot, page.Number(s.barrier.Distance(spot))),
		Figures: []page.Figure{{
			Name: "disagreement", Columns: 2, Caption: "Where to record: the range of the three theories' predicted changes, averaged over cells at each place, and over the arena for each cell.",
			Panels: []page.Panel{where, {
				Title: "By cell", Series: []page.Series{dots},
				X: page.Axis{Label: "From the cell's peak to the barrier (cm)"}, Y: page.Axis{Label: "Range of predicted change"},
			}},
		}},
		Results: results,
		Method: "A cell's change is its map after the barrier less its map before, as a share of its peak before; for BVC-SR, after relearning. " +
			"Cells lie where the BVC-SR model puts them, which is not evenly.",
	}, spread
}

func (s *scene) gridSection(responses []response) page.Section {
	gallery := page.Figure{
		Name: "grid-cells", Columns: galleryColumns,
		Caption: "Grid cells from coarse to fine, each on its own colour scale. A cell is the same cell at once; after relearning it is the eigenvector of the same rank, which may be another pattern.",
	}
	for i, cell := range cellpage.Spaced(len(responses[bvcAtOnce].grid[before]), 3) {
		gallery.Panels = append(gallery.Panels, s.galleryRow(i+1, responses, false, func(r response, when int) cellmetric.Map { return r.grid[when][cell] })...)
	}
	var results []page.Result
	for _, r := range responses {
		result := cellpage.Mean(key(r.key, "grid_continuity"), r.name+": correlation of grid rates across the barrier", r.continuity[after])
		result.Detail += "; " + page.Number(stat.Mean(r.continuity[before])) + " before it went in"
		results = append(results, result)
	}
	across := func(i int) string { return page.Number(stat.Mean(responses[i].continuity[after])) }
	return page.Section{
		Title: "Grid cells", Figures: []page.Figure{gallery}, Results: results,
		Finding: fmt.Sprintf("Across the barrier, grid rates correlate by %s in the relearnt BVC-SR model, %s in the standard SR and %s in the geodesic model.",
			across(bvcRelearnt), across(standardSR), across(geodesicModel)),
		Method: fmt.Sprintf("The SR models give up to %d leading eigenvectors after the first, and the geodesic model as many cells, evenly spaced through its basis. "+
			"Rates are paired at the centres of geodesic states that face each other across the barrier.", gridCells),
	}
}
