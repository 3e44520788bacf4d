package geo

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

func fieldsExperiment() experiment.Experiment {
	return experiment.Experiment{
		Name: "geo-fields", Title: "Geodesic place and grid fields", Paper: paper,
		Uses:       func(in experiment.Input) any { return []any{worldInputs(in), in.Settings.Geo.FieldWidth} },
		Incidental: worldKeys(),
		Cost: func(in experiment.Input) []experiment.Term {
			return []experiment.Term{embeddingCost(in), experiment.Takes(1.8, 44, "the worlds under [sims.geo]", float64(len(worldSources(in))))}
		},
		Run: runFields,
	}
}

// designedNote is said of every enclosure that stands in for one of the paper's.
const designedNote = " The paper's figures were not available, so the enclosure is designed to its description."

// space is a world in both kinds of coordinates.
type space struct {
	*geodesic.World
	flat   geodesic.Layout
	warped geodesic.Embedding
}

func embed(worlds ...*geodesic.World) ([]space, error) {
	spaces := make([]space, len(worlds))
	return spaces, parallel.Try(len(worlds), func(i int) error {
		warped, err := worlds[i].Geodesic()
		spaces[i] = space{worlds[i], worlds[i].Euclidean(), warped}
		return err
	})
}

// fieldsRun gathers the sections and rows of the experiment.
type fieldsRun struct {
	experiment.Output
	width float64
}

func runFields(in experiment.Input) (experiment.Output, error) {
	worlds, err := buildWorlds(in)
	if err != nil {
		return experiment.Output{}, err
	}
	enclosures := []*geodesic.World{
		square(nil), square(twoRoomWalls()), square(bisectingWall()),
		square(detourWalls()), square(append(detourWalls(), blockingWall()...)), square(hairpinWalls()),
	}
	for _, w := range worlds {
		enclosures = append(enclosures, w.World)
	}
	spaces, err := embed(enclosures...)
	if err != nil {
		return experiment.Output{}, err
	}
	in.Progress(0.9)
	r, control := fieldsRun{width: in.Settings.Geo.FieldWidth}, fieldsRun{width: in.Settings.Geo.FieldWidth}
	r.describe(worlds, spaces)
	control.describe(worlds, rows.Column(spaces, space.unwarped))
	r.Control(straightLines, control.Page.Results(), "*_ratio", "bisected.*", "shortcut.*", "hairpin.*")
	return r.Output, nil
}

// unwarped returns the space with its Euclidean coordinates in place of the geodesic ones.
func (s space) unwarped() space {
	s.warped = geodesic.Embedding{Layout: s.flat, FirstStress: s.warped.FirstStress, Stress: s.warped.FirstStress}
	return s
}

// describe takes the spaces of the paper's six enclosures, and then those of the worlds.
func (r *fieldsRun) describe(worlds []world, spaces []space) {
	rooms, bisected, shortcut, hairpin := r.twoRooms(spaces[1]), r.bisected(spaces[0], spaces[2]), r.shortcut(spaces[3], spaces[4]), r.hairpin(spaces[5])
	r.Page.Sections = []page.Section{r.embeddings(spaces[0], worlds, spaces[len(spaces)-len(worlds):]), rooms, bisected, shortcut, hairpin}
	r.KeyFigure = "two-rooms"
	r.Find("fields that stay on their side of a wall", rooms.Finding, "*leak_ratio", "stress_ratio", "open.*")
	r.Find("fields that fade or appear at a new wall", bisected.Finding+" "+shortcut.Finding, "bisected.*", "shortcut.*")
	r.Find("grids that break up in a hairpin", hairpin.Finding, "hairpin.*")
}

// keep stores rate maps.
func (r *fieldsRun) keep(name string, s space, cells ...[]float64) {
	maps := make([]cellmetric.Map, len(cells))
	for i, rates := range cells {
		maps[i] = mapOf(s.World, rates)
	}
	r.Arrays = append(r.Arrays, cellpage.Arrays(name, maps)...)
}

// keepCoordinates stores a row of x and y for each state.
func (r *fieldsRun) keepCoordinates(name string, s space) {
	var coordinates []float64
	for _, p := range s.warped.Points {
		coordinates = append(coordinates, p.X, p.Y)
	}
	r.Arrays = append(r.Arrays, data.NewArrayRow(key(name, "coordinates"), 0, s.Len(), 2, coordinates))
}

// fieldAt returns the rates of the place cell centred on a state.
func (r *fieldsRun) fieldAt(layout geodesic.Layout, state int) []float64 {
	return layout.Place(layout.Points[state], r.width)
}

// finestGrid is the grid cell that figures show.
func finestGrid(layout geodesic.Layout) []float64 { return layout.Grid(1.0/3, 0, 0, 0) }

// leak is the share of a field's summed rate that lies behind a wall from the state at its centre.
func leak(w *geodesic.World, centre int, rates []float64) float64 {
	behind := 0.0
	for state, rate := range rates {
		if w.Behind(centre, state) {
			behind += rate
		}
	}
	return behind / floats.Sum(rates)
}

// leaks returns the leak of a field on each state that has a wall beside it.
func (r *fieldsRun) leaks(s space, layout geodesic.Layout) (leaks []float64) {
	var beside []int
	for _, pair := range s.AcrossWalls() {
		beside = append(beside, pair[:]...)
	}
	slices.Sort(beside)
	for _, state := range slices.Compact(beside) {
		leaks = append(leaks, leak(s.World, state, r.fieldAt(layout, state)))
	}
	return leaks
}

// leakRatio compares the geodesic leaks with the Euclidean ones.
func leakRatio(name, label string, flat, warped []float64) page.Result {
	detail := fmt.Sprintf("%s against %s of the firing, over %s beside walls", page.Percent(stat.Mean(warped)), page.Percent(stat.Mean(flat)), page.Count(len(flat), "field"))
	return page.Measured(name, label, stat.Mean(warped)/stat.Mean(flat), detail)
}

func (r *fieldsRun) embeddings(field space, worlds []world, spaces []space) page.Section {
	figure := page.Figure{
		Name: "embeddings", Columns: 6,
		Caption: "For each world: its geodesic coordinates, with a line for each possible move; a grid cell with the same spacing, orientation and phase in all; and a place cell at the goal." + rateScale,
	}
	table := page.Table{
		Name: "stress", Caption: "How well each layout keeps the shortest paths, and the share of firing that lies behind a wall for fields centred beside one.",
		Header: []string{"World", "Euclidean stress", "Geodesic stress", "Distortion", "Euclidean firing behind walls", "Geodesic firing behind walls"},
	}
	var flatLeaks, warpedLeaks, falls []float64
	var warnings []string
	for i, s := range spaces {
		name, grid, place := worlds[i].name, finestGrid(s.warped.Layout), r.fieldAt(s.warped.Layout, worlds[i].Goal)
		figure.Panels = append(figure.Panels, meshPanel(name, s.World, s.warped.Layout), gridPanel("Grid cell", s.World, grid), placePanel("Place cell", s.World, place))
		r.keepCoordinates(name, s)
		r.keep(key(name, "grid"), s, grid)
		r.keep(key(name, "place"), s, place)
		flat, warped := r.leaks(s, s.flat), r.leaks(s, s.warped.Layout)
		row := []string{name, page.Number(s.warped.FirstStress), page.Number(s.warped.Stress), page.Number(s.warped.Distortion), "no such wall", "no such wall"}
		if len(flat) > 0 {
			row[4], row[5] = page.Percent(stat.Mean(flat)), page.Percent(stat.Mean(warped))
		}
		table.Rows, warnings = append(table.Rows, row), slices.Concat(warnings, worlds[i].notes, foldWarnings(name, s.warped.Folded))
		// The study's own worlds count only when there are no others.
		if worlds[i].kind != own || worlds[0].kind == own {
			flatLeaks, warpedLeaks, falls = append(flatLeaks, flat...), append(warpedLeaks, warped...), append(falls, s.warped.Stress/s.warped.FirstStress)
		}
	}
	worst := floats.Max(falls)
	results := []page.Result{
		page.Measured("open.distortion", "Distortion of the open field", field.warped.Distortion, "misfit after turning and scaling, over the field's radius; both root-mean-square").
			Judged("In an open field, geodesic and Euclidean cells coincide.", "agrees at 0.1 or less", field.warped.Distortion <= 0.1, false),
		page.Measured("stress_ratio", "Geodesic over Euclidean stress: the highest", worst, "over "+page.Count(len(falls), "world")),
	}
	if len(flatLeaks) > 0 {
		results = append(results, leakRatio("leak_ratio", "Geodesic over Euclidean firing behind walls", flatLeaks, warpedLeaks))
	}
	counted := "of the study's worlds"
	// The paper claims nothing about a study's own worlds.
	if worlds[0].kind != own {
		counted = "built-in world"
		results[1] = results[1].Below("The new coordinates' distances approximate the shortest paths (figure 4A).", 1, 0.5)
		results[2] = results[2].Below("Geodesic fields tend not to cross walls (figure 4).", 1, 0.5)
	}
	finding := fmt.Sprintf("The open field maps to itself with a distortion of %s.", page.Percent(field.warped.Distortion))
	if !math.IsNaN(worst) {
		finding += fmt.Sprintf(" In each %s, Sammon mapping leaves at most %s of the Euclidean layout's stress.", counted, page.Percent(worst))
	}
	return page.Section{
		Title: "Geodesic coordinates", Finding: finding, Warnings: warnings, Figures: []page.Figure{figure}, Results: results, Tables: []page.Table{table},
		Method: fmt.Sprintf("Shortest paths by moves north, east, south and west, or along a graph's edges, are embedded by Sammon mapping; parts with no route between them keep their Euclidean distances. "+
			"Such paths are city-block distances, so even an open field is slightly warped. Place fields are Gaussians whose SD is %g of the layout's width. "+
			"A cell is behind a wall when walls add six or more moves to the way there. The built-in worlds are designed to the paper's description, since its figures were not available.", r.width),
	}
}

// twoRoomWalls makes two rooms side by side, each with a door to a corridor along the south.
func twoRoomWalls() []arena.Segment {
	return walls(10, 4, 10, 20, 0, 4, 4, 4, 6, 4, 14, 4, 16, 4, 20, 4)
}

func (r *fieldsRun) twoRooms(s space) page.Section {
	figure := page.Figure{Name: "two-rooms", Columns: 4, Caption: "Place cells centred on the same three spots, in Euclidean coordinates and then in geodesic ones." + rateScale}
	for i, layout := range []geodesic.Layout{s.flat, s.warped.Layout} {
		name := []string{"Euclidean", "Geodesic"}[i]
		figure.Panels = append(figure.Panels, meshPanel(name, s.World, layout))
		var cells [][]float64
		for j, spot := range []arena.Point{{X: 5.5, Y: 3.5}, {X: 10.5, Y: 2.5}, {X: 9.5, Y: 13.5}} {
			cells = append(cells, r.fieldAt(layout, s.Locate(spot)))
			figure.Panels = append(figure.Panels, placePanel(name+[]string{", at a door", ", in the corridor", ", beside the wall"}[j], s.World, cells[j]))
		}
		r.keep(key("two_rooms", []string{"euclidean", "geodesic"}[i]), s, cells...)
	}
	flat, warped := r.leaks(s, s.flat), r.leaks(s, s.warped.Layout)
	r.Cells = slices.Concat(r.Cells, cellpage.Metrics("euclidean", "two_rooms", "leak", flat), cellpage.Metrics("geodesic", "two_rooms", "leak", warped))
	return page.Section{
		Title: "Two rooms and a corridor", Figures: []page.Figure{figure},
		Finding: fmt.Sprintf("In two rooms joined by a corridor, a geodesic field beside a wall has %s of its firing behind it, against %s for a Euclidean one.",
			page.Percent(stat.Mean(warped)), page.Percent(stat.Mean(flat))),
		Results: []page.Result{leakRatio("two_rooms.leak_ratio", "Geodesic over Euclidean firing behind walls, two rooms", flat, warped).
			Below("Fields follow the corridor and do not cross into the other room (figure 6).", 1, 0.5)},
		Method: "One field is centred on each cell that has a wall beside it. Firing is the summed rate." + designedNote,
	}
}
