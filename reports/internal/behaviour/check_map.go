package behaviour

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// A node with fewer choices than fewestMapped would show mostly noise.
const fewestMapped, mostMaps, worstListed = 10, 36, 10

// misfitBands are the colours of the map, by the share that is explained.
var misfitBands = []struct {
	below float64
	name  string
}{{0, "Worse than guessing"}, {0.15, "0 to 15 % explained"}, {0.3, "15 to 30 %"}, {0.5, "30 to 50 %"}, {math.Inf(1), "Over 50 %"}}

// misfitSections has a section if a group has rows.
func (c checked) misfitSections(set *maze.Set, all []data.MisfitRow) []page.Section {
	if len(all) == 0 {
		return nil
	}
	group, model, place := all[0].Group, nameOf(all[0].Model), c.place()
	section := page.Section{
		Title:   group + ": where " + model + " predicts worst",
		Finding: fmt.Sprintf("No %s has %d choices, so there is no map.", place, fewestMapped),
		Method: "The model is the best one by the verdict, and the heuristics alone if that is none, with its pooled parameters. A place's share is " +
			"1 − log L / log L of a random walk, over the choices made there. It is also low where the moves are equally good, and noisy where choices are few: " +
			"even a true model is worse than guessing at some places, so look for patches. The misfit table has every number.",
	}
	shown := rows.Where(all, func(r data.MisfitRow) bool { return r.Choices >= fewestMapped && set.Maze(int(r.Maze)) != nil })
	if len(shown) == 0 {
		return []page.Section{section}
	}
	figure := page.Figure{
		Name:    figureName(group, "misfit"),
		Caption: fmt.Sprintf("The share of the choices at each %s that %s explains; purple is worst. One with under %d choices has no colour.", place, model, fewestMapped),
	}
	byMaze := rows.GroupBy(shown, func(r data.MisfitRow) int32 { return r.Maze })
	if len(byMaze) > mostMaps {
		byMaze, figure.Caption = byMaze[:mostMaps], figure.Caption+fmt.Sprintf(" These are the first %d mazes.", mostMaps)
	}
	for _, own := range byMaze {
		figure.Panels = append(figure.Panels, misfitPanel("Maze "+c.mazeName(int(own[0].Maze)), set.Maze(int(own[0].Maze)), own))
	}
	// Ranked by what is lost in all, so that a few odd choices do not come first.
	slices.SortStableFunc(shown, func(a, b data.MisfitRow) int { return cmp.Compare(a.LogLik-a.Chance, b.LogLik-b.Chance) })
	worse := rows.Where(shown, func(r data.MisfitRow) bool { return r.Explained < 0 })
	section.Finding = fmt.Sprintf("%s predicts worse than guessing at %s of the %s with %d choices or more.",
		capital(model), page.Whole(len(worse)), page.Count(len(shown), place), fewestMapped)
	section.Figures, section.Tables = []page.Figure{figure}, []page.Table{{
		Name: figureName(group, "worst"), Caption: "The places where the model's log-likelihood is lowest against a random walk's.",
		Header: []string{"Maze", capital(place), "Choices", "Log-likelihood above guessing", "Explained"},
		Rows: rows.Column(shown[:min(len(shown), worstListed)], func(r data.MisfitRow) []string {
			return []string{c.mazeName(int(r.Maze)), r.Node, page.Whole(int(r.Choices)), fixed(r.LogLik-r.Chance, 1), page.Percent(r.Explained)}
		}),
	}}
	return []page.Section{section}
}

func misfitPanel(title string, layout *maze.Maze, places []data.MisfitRow) page.Panel {
	panel, mark := keyedLayout(title, layout, layout.Goal), page.Points
	if layout.IsGrid() {
		mark, panel.Series[0].Colour = page.Tiles, page.Ink
	}
	var bands []page.Series
	from := math.Inf(-1)
	for i, band := range misfitBands {
		inside := rows.Where(places, func(r data.MisfitRow) bool { return r.Explained >= from && r.Explained < band.below })
		series := page.NodeSeries(mark, page.Shade(float64(i)/float64(len(misfitBands)-1)), layout, rows.Column(inside, func(r data.MisfitRow) int { return layout.Node(r.Node) })...)
		series.Name, series.Size = band.name, 1.8
		bands, from = append(bands, series), band.below
	}
	// A grid's walls and goal go over its tiles, and a graph's edges under its nodes.
	if layout.IsGrid() {
		panel.Series = append(bands, panel.Series...)
	} else {
		panel.Series = append(panel.Series, bands...)
	}
	return panel
}
