package sr

import (
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/spectral"
)

func subgoals() experiment.Experiment {
	e := define("sr-subgoals", "Subgoals from normalised cuts", "branching", func(r *run) []any { return []any{r.Subgoals, r.Lattice, r.Graph.Edges, r.mazes} },
		controlled(subgoalsDesigned, noWalls, byTheStage), geometric("*"), subgoalsMazes, withOwnGraph(subgoalsOwn))
	e.Cost = func(in experiment.Input) []experiment.Term {
		return []experiment.Term{experiment.OnMazes(in.Mazes, func(n float64) (seconds, megabytes float64) {
			return 3e-3 + n*n*0.12e-6, 0.05 + n*600e-6 // the shortest routes between all pairs
		})}
	}
	return e
}

// landmarks is an environment with the places where subgoals are expected, and how near a subgoal must be to find one.
type landmarks struct {
	key, name, kind string
	arena           *arena.Arena
	places          []arena.Point
	reach           float64
}

// twoStepMaze is a stem that forks, each branch forking again; its channels are 5 wide (figure S13C).
func twoStepMaze() landmarks {
	corners := [][2]float64{{10, 0}, {15, 0}, {15, 10}, {20, 10}, {20, 5}, {25, 5}, {25, 20}, {20, 20}, {20, 15}, {5, 15}, {5, 20}, {0, 20}, {0, 5}, {5, 5}, {5, 10}, {10, 10}}
	outline := arena.Polygon(apply(corners, func(c [2]float64) arena.Point { return point(c[0], c[1]) })...)
	return landmarks{"two_step", "Two-step maze", "decision points", outline, []arena.Point{point(12.5, 12.5), point(2.5, 12.5), point(22.5, 12.5)}, 2.5}
}

// found gives the share of the landmarks that have a subgoal in sight and within reach, and the share of all states that do.
func (l landmarks) found(key, method string, m room, subgoals []int) (result page.Result, chance float64) {
	covered := func(places []arena.Point) float64 {
		return share(len(places), func(i int) bool {
			return slices.ContainsFunc(subgoals, func(state int) bool {
				return m.Points[state].Distance(places[i]) <= l.reach && l.arena.Clear(m.Points[state], places[i])
			})
		})
	}
	chance = covered(m.Points)
	return page.Measured(l.key+"."+key, text("%s: share of %s found by %s", l.name, l.kind, method), covered(l.places),
		text("%d %s; %s of all states are as near a subgoal", len(l.places), l.kind, page.Percent(chance))), chance
}

// judge allows for chance: with enough cuts, every state is near a subgoal.
func (l landmarks) judge(found page.Result, chance float64) page.Result {
	value, places := *found.Value, len(l.places)
	found = found.Judged("The top three eigenvectors put subgoals at or near doorways and decision points (figure S13)",
		"agrees if all are found; same direction above the share of all states", value == 1, value > chance)
	if luck := cellpage.ByChance(int(math.Round(value*float64(places))), places, chance); found.Supported() && luck >= cellpage.Significance {
		return found.Doubted("places picked at random could do as well (" + page.P(luck) + ")")
	}
	return found
}

func (m room) subgoalPanel(title string, byState []float64, subgoals []int) page.Panel {
	panel := m.panel(title, byState)
	panel.Heat.Diverging = true
	panel.Series = append(panel.Series, coloured(page.Ink, spots(rows.Pick(m.Points, subgoals))))
	return panel
}

func subgoalsDesigned(r *run) error {
	s := r.Subgoals
	environments := append(apply(houses(s.Size), func(h house) landmarks {
		return landmarks{h.key, h.name, "doorways", h.arena, h.doors, float64(s.Size) / 10}
	}), twoStepMaze())
	var section page.Section
	var places, byModes, byCuts float64
	for _, l := range environments {
		if r.isControl {
			_, corner := l.arena.Bounds()
			l.arena = arena.Rectangle(corner.X, corner.Y)
		}
		m, err := r.room(l.arena)
		if err != nil {
			return err
		}
		modes, err := m.modes(s.Cuts+1, "subgoals", "cuts")
		if err != nil {
			return err
		}
		partition, err := spectral.Divide(m.Graph, s.Cuts)
		if err != nil {
			return err
		}
		var zeros []int
		var panels []page.Panel
		for k, vector := range modes.Vectors[1:] {
			cut := spectral.CutBy(m.Graph, vector)
			zeros, panels = append(zeros, cut.Subgoals...), append(panels, m.subgoalPanel(text("Eigenvector %d", k+2), vector, cut.Subgoals))
		}
		parts := slices.Concat(groupedSpots(m.Points, partition.Part), cellpage.Walls(l.arena), []page.Series{coloured(page.Ink, spots(rows.Pick(m.Points, partition.Subgoals)))})
		panels = append(panels, page.Panel{Title: "Recursive cuts", Spatial: true, Series: parts})
		first, chance := l.found("eigenvectors", "the eigenvectors", m, zeros)
		second, _ := l.found("recursive", "recursive cuts", m, partition.Subgoals)
		section.Results = append(section.Results, l.judge(first, chance), second)
		section.Figures = append(section.Figures, figure(strings.ReplaceAll(l.key, "_", "-"), l.name+". Dark dots are subgoals.", 4, panels...))
		n := float64(len(l.places))
		places, byModes, byCuts = places+n, byModes+n**first.Value, byCuts+n**second.Value
		r.keepMaps(l.key, apply(modes.Vectors, m.Map)...)
	}
	r.out.Find("subgoals at doorways", text("The sign changes of the first %s find %v of %v doorways and decision points.",
		page.Count(s.Cuts, "non-constant eigenvector"), byModes, places), "*")
	section.Title, section.Finding = "Doorways and decision points", text("Of %v such places, the eigenvectors of the whole environment find %v, and recursive cutting finds %v.", places, byModes, byCuts)
	section.Method = text("A random walk on a %s lattice. Subgoals are the states where an eigenvector is 0, and the ends of edges along which it changes sign. Recursive cutting splits, %d times, "+
		"the part whose own second eigenvector gives the least normalised cut; the paper describes that but shows no result of it, so it has no verdict. A place is found if a subgoal is in sight within %v steps of a doorway's middle, or 2.5 of a junction's. "+
		"%s So is the two-step maze, from its stated lengths.", r.Lattice, s.Cuts, float64(s.Size)/10, housesNote)
	r.add(section)
	return nil
}
