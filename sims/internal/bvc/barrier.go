package bvc

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// barrier is figure 4.
func barrier() design {
	return design{
		name: "bvc-barrier", title: "Place cells when a barrier is put in",
		scope: func(s data.BVCSettings) scope {
			return scope{s.Barrier, s.Barrier.Changed != "", []string{s.Barrier.Changed}}
		},
		build: buildBarrier, keyFigure: "kept", predictive: experiment.Keys{"*"}, spares: experiment.SpareSeeds, assumed: fieldAssumptions(),
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			area := arena.BoxArea(in.Settings.Arenas, s.Barrier.Changed, s.Barrier.Side)
			return []experiment.Term{bvcsr.MapsCost(s, 4.1, 115, area), bvcsr.LearningCost(s, 1.2, s.Barrier.Minutes)}
		},
	}
}

// phases are the same place cells at each stage of the barrier experiment.
type phases struct{ before, inserted, learnt, removed placeCells }

func buildBarrier(r *run) ([]page.Section, error) {
	walled, err := r.barrierArena()
	if err != nil {
		return nil, err
	}
	first, err := r.trainAtHome("before", r.s.Barrier.Side, r.stage(0, 0.5))
	if err != nil {
		return nil, err
	}
	second := session{name: "learnt", model: first.model}
	if second.basis, err = first.basis.In(walled); err != nil {
		return nil, err
	}
	record := func(name string, in session) placeCells {
		return r.measurePlaces(bvcModel, name, in.basis.Grid, in.model.PlaceCells(in.basis))
	}
	p := phases{before: record(first.name, first), inserted: record("inserted", second)}
	second.route = r.forage(second.name, second.basis.Grid, r.s.Barrier.Minutes)
	if err := r.learn(second, r.stage(0.6, 0.9)); err != nil {
		return nil, err
	}
	p.learnt, p.removed = record(second.name, second), record("removed", first)
	return []page.Section{r.duplicationSection(p), r.removalSection(p), r.learningSection(first, second)}, nil
}

func (r *run) barrierArena() (*arena.Arena, error) {
	s := r.s.Barrier
	if s.Changed != "" {
		return arena.Named(r.in.Settings.Arenas, s.Changed, "sims", "bvc", "barrier", "changed")
	}
	return arena.Rectangle(s.Side, s.Side).WithWalls(arena.Segment{A: arena.Point{X: s.Side / 2}, B: arena.Point{X: s.Side / 2, Y: s.Length}}), nil
}

// parted reports whether only the barrier hides two bins from each other.
func (p phases) parted(a, b int) bool {
	from, to := p.inserted.at(a), p.inserted.at(b)
	return p.before.grid.Arena.Clear(from, to) && !p.inserted.grid.Arena.Clear(from, to)
}

// duplicates returns the cells that keep and that lose a duplicate, and counts those whose field the barrier merely cuts.
func (r *run) duplicates(p phases) (kept, lost []int, cut int) {
	n := len(p.before.maps)
	atOnce := r.measure(bvcModel, p.inserted.name, "duplicated", n, func(cell int) float64 {
		return stat.OneIf(cellmetric.Duplicated(p.before.fields[cell], p.inserted.fields[cell], p.parted))
	})
	later := r.measure(bvcModel, p.learnt.name, "duplicated", n, func(cell int) float64 {
		return stat.OneIf(atOnce[cell] == 1 && cellmetric.AnyPair(p.learnt.fields[cell], p.parted))
	})
	for cell, fields := range p.inserted.fields {
		switch {
		case later[cell] == 1:
			kept = append(kept, cell)
		case atOnce[cell] == 1:
			lost = append(lost, cell)
		case len(fields) > len(p.before.fields[cell]) && cellmetric.AnyPair(fields, p.parted):
			cut++
		}
	}
	return kept, lost, cut
}

func (r *run) duplicationSection(p phases) page.Section {
	kept, lost, cut := r.duplicates(p)
	n, doubled := len(p.before.maps), len(kept)+len(lost)
	r.out.Find("field duplication at a barrier", fmt.Sprintf("A barrier at once gives %d of %d place cells a second field on its other side.", doubled, n), "duplicated_share")
	if doubled > 0 {
		r.out.Find("the loss of duplicates", fmt.Sprintf("After %g more minutes of learning, %d of those %d have lost one of the two.", r.s.Barrier.Minutes, len(lost), doubled), "lost_share")
	}
	return page.Section{
		Title:   "Duplicated fields",
		Finding: fmt.Sprintf("%d of %d cells duplicate a field before any learning with the barrier. In %d more, it only cuts a field in two.", doubled, n, cut),
		Figures: slices.Concat(r.phaseGallery("kept", "Cells whose duplicate lasts", kept, p), r.phaseGallery("lost", "Cells that lose a duplicate", lost, p)),
		Results: []page.Result{
			cellpage.Share("duplicated_share", "Place cells that duplicate a field", doubled, n).
				Against("23 % “form an additional field”, given as 32 of 160, which is 20 % (figure 4a)", 0.23, 0.1, 0),
			cellpage.Share("lost_share", "Duplicates lost with further learning", len(lost), doubled).
				Against("19 %, given as 7 of 32, which is 22 %; the other 81 % persist (figure 4b)", 0.19, 0.15, 0),
			cellpage.Share("cut_share", "Place cells whose field is only cut in two", cut, n),
		},
		Method: r.placeMethod() + "A cell has duplicated when it has more fields than before, and the barrier stands between two peaks that do not both lie in one of its earlier fields. " +
			"It loses the duplicate when it no longer has a field on each side. The paper gives neither its criterion nor, in words, the barrier's place: " +
			"by default it runs north from the middle of the south wall. " + r.scalingMethod() + "Foraging with the barrier is always simulated.",
	}
}

func (r *run) phaseGallery(name, which string, cells []int, p phases) []page.Figure {
	var rows []row
	for _, phase := range []placeCells{p.before, p.inserted, p.learnt, p.removed} {
		rows = append(rows, mapRow(phase.name, phase.grid, phase.maps))
	}
	caption := which + ": before the barrier, just after it is inserted, after learning with it, and once it is removed."
	return gallery(name, caption+evenly, r.among(cells), rows...)
}

func (r *run) removalSection(p phases) page.Section {
	n := len(p.before.maps)
	likeness := r.measure(bvcModel, p.removed.name, "correlation", n, func(cell int) float64 {
		return cellmetric.Correlation(p.before.maps[cell], p.removed.maps[cell])
	})
	r.out.Find("recovery after the barrier",
		fmt.Sprintf("Once the barrier is removed, a cell's map correlates with its first map by a mean of %s.", page.Number(stat.Mean(likeness))), "restored_correlation")
	return page.Section{
		Title:   "Removing the barrier",
		Figures: r.phaseGallery("all", "Cells from the whole population", r.spaced(n), p),
		Results: []page.Result{cellpage.Mean("restored_correlation", "Correlation of maps before the barrier and after its removal", likeness).
			Above("cells revert more or less to their first fields (results)", 0, 0.8)},
		Method: "The maps after removal use the first arena's BVCs and M as it was after learning with the barrier.",
	}
}
