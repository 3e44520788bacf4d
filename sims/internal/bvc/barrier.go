package bvc

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// barrier is figure 4.
func barrier() design {
	return design{
		name: "bvc-barrier", title: "Place cells when a barrier is put in",
		scope: func(s data.BVCSettings) scope {
			return scope{s.Barrier, s.Barrier.Changed != "", []string{s.Barrier.Changed}}
		},
		build: buildBarrier,
	}
}

// phases are the same place cells at each stage of the barrier experiment.
type phases struct{ before, inserted, learnt, removed placeCells }

func buildBarrier(r *run) (page.Page, error) {
	walled, err := r.barrierArena()
	if err != nil {
		return page.Page{}, err
	}
	first, err := r.trainAtHome("before", r.s.Barrier.Side, r.stage(0, 0.5))
	if err != nil {
		return page.Page{}, err
	}
	second := session{name: "learnt", model: first.model}
	if second.basis, err = first.basis.In(walled); err != nil {
		return page.Page{}, err
	}
	record := func(name string, in session) placeCells {
		return r.measurePlaces(bvcModel, name, in.basis.Grid, in.model.PlaceCells(in.basis))
	}
	p := phases{before: record(first.name, first), inserted: record("inserted", second)}
	second.route = r.forage(second.name, second.basis.Grid, r.s.Barrier.Minutes)
	if err := r.learn(second, r.stage(0.6, 0.9)); err != nil {
		return page.Page{}, err
	}
	p.learnt, p.removed = record(second.name, second), record("removed", first)
	doubled, kept, lost := r.duplicates(p)
	return page.Page{
		Summary:  fmt.Sprintf("The barrier at once gives %s of place cells a field on each side of it.", page.Percent(float64(len(doubled))/float64(len(p.before.maps)))),
		Sections: []page.Section{r.duplicationSection(p, kept, lost), r.removalSection(p), r.learningSection(first, second)},
	}, nil
}

func (r *run) barrierArena() (*arena.Arena, error) {
	s := r.s.Barrier
	if s.Changed != "" {
		return arena.Named(r.in.Settings.Arenas, s.Changed, "sims", "bvc", "barrier", "changed")
	}
	return arena.Rectangle(s.Side, s.Side).WithWalls(arena.Segment{A: arena.Point{X: s.Side / 2}, B: arena.Point{X: s.Side / 2, Y: s.Length}}), nil
}

// duplicated reports whether a cell has gained a field, and has two that only the barrier hides from each other.
func duplicated(before, after placeCells, cell int) bool {
	fields := after.fields[cell]
	return len(fields) > len(before.fields[cell]) && slices.ContainsFunc(fields, func(a cellmetric.Field) bool {
		return slices.ContainsFunc(fields, func(b cellmetric.Field) bool {
			from, to := after.peak(a), after.peak(b)
			return before.grid.Arena.Clear(from, to) && !after.grid.Arena.Clear(from, to)
		})
	})
}

// duplicates returns the cells that duplicate at once, and those of them that keep and lose the duplicate.
func (r *run) duplicates(p phases) (doubled, kept, lost []int) {
	n := len(p.before.maps)
	flag := func(after placeCells) []float64 {
		return r.measure(bvcModel, after.name, "duplicated", n, func(cell int) float64 { return indicator(duplicated(p.before, after, cell)) })
	}
	doubled = where(flag(p.inserted), 1)
	later := pick(flag(p.learnt), doubled)
	return doubled, pick(doubled, where(later, 1)), pick(doubled, where(later, 0))
}

func (r *run) duplicationSection(p phases, kept, lost []int) page.Section {
	n, doubled := len(p.before.maps), len(kept)+len(lost)
	finding := fmt.Sprintf("%d of %d cells duplicate a field before any learning with the barrier.", doubled, n)
	if doubled > 0 {
		finding += fmt.Sprintf(" After %g more minutes of learning, %d of those have lost the duplicate.", r.s.Barrier.Minutes, len(lost))
	}
	return page.Section{
		Title: "Duplicated fields", Finding: finding,
		Figures: slices.Concat(r.phaseGallery("kept", "Cells whose duplicate lasts", kept, p), r.phaseGallery("lost", "Cells that lose a duplicate", lost, p)),
		Results: []page.Result{
			share("duplicated_share", "Place cells that duplicate a field", doubled, n).
				Against("23 %, given as 32 of 160, which is 20 % (figure 4a)", 0.23, 0.1, 0),
			share("lost_share", "Duplicates lost with further learning", len(lost), doubled).
				Against("19 %, given as 7 of 32, which is 22 %; the other 81 % persist (figure 4b)", 0.19, 0.15, 0),
		},
		Method: r.placeMethod() + "A cell has duplicated when it has more fields than before, and the barrier stands between the peaks of two of them; " +
			"this includes a field that the barrier cuts in two. The paper gives neither its criterion nor, in words, the barrier's place: " +
			"by default it runs north from the middle of the south wall. " + r.scalingMethod() + "Foraging with the barrier is always simulated.",
	}
}

func (r *run) phaseGallery(name, which string, cells []int, p phases) []page.Figure {
	var rows []row
	for _, phase := range []placeCells{p.before, p.inserted, p.learnt, p.removed} {
		rows = append(rows, mapRow(phase.name, phase.grid, phase.maps))
	}
	caption := which + " (columns): before the barrier, just after it is inserted, after learning with it, and once it is removed (rows)."
	return gallery(name, caption+evenly, r.among(cells), rows...)
}

func (r *run) removalSection(p phases) page.Section {
	n := len(p.before.maps)
	likeness := r.measure(bvcModel, p.removed.name, "correlation", n, func(cell int) float64 {
		return cellmetric.Correlation(p.before.maps[cell], p.removed.maps[cell])
	})
	return page.Section{
		Title:   "Removing the barrier",
		Finding: fmt.Sprintf("Once the barrier is removed, a cell's map correlates with its first map by a mean of %s.", page.Number(stat.Mean(likeness))),
		Figures: r.phaseGallery("all", "Cells from the whole population", r.spaced(n), p),
		Results: []page.Result{cellpage.Mean("restored_correlation", "Correlation of maps before the barrier and after its removal", likeness).
			Above("cells revert more or less to their first fields (results)", 0, 0.8)},
		Method: "The maps after removal use the first arena's BVCs and M as it was after learning with the barrier.",
	}
}
