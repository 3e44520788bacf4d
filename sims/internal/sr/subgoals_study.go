package sr

import (
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/floor"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

const trafficNote = "Traffic is the number of shortest routes between other states that pass through a state, and its rank runs from 0 (least) to 1 (most); 0.5 is chance."

// bottlenecks is the best single cut of a connected graph of three or more states.
type bottlenecks struct {
	spectral.Cut
	vector []float64
	// traffic is the subgoals' mean rank in betweenness.
	traffic float64
	// arbitrary marks a repeated second eigenvalue, as symmetry gives: other cuts are then as good.
	arbitrary bool
}

func findBottlenecks(g *graph.Graph) (bottlenecks, error) {
	modes, err := spectral.Walk(g, 3)
	if err != nil {
		return bottlenecks{}, err
	}
	cut, betweenness := spectral.CutBy(g, modes.Vectors[1]), apply(g.Betweenness(), rounded)
	ranks := apply(cut.Subgoals, func(subgoal int) float64 {
		below := share(g.Len(), func(state int) bool { return betweenness[state] < betweenness[subgoal] })
		return below + share(g.Len(), func(state int) bool { return betweenness[state] == betweenness[subgoal] })/2
	})
	return bottlenecks{cut, modes.Vectors[1], stat.Mean(ranks), modes.Values[1]-modes.Values[2] < 1e-9}, nil
}

func subgoalsMazes(r *run) error {
	if len(r.mazes) == 0 {
		return nil
	}
	set, err := maze.New(r.mazes)
	if err != nil {
		return err
	}
	section := page.Section{Title: "The study's mazes", Method: "The first normalised cut of a random walk over the connected part of each maze that holds its goal or, " +
		"without a fixed goal, over the largest part. " + trafficNote + " The paper makes no claim about these mazes, so there is no verdict."}
	table := page.Table{Name: "maze-subgoals", Caption: "Each maze's first cut; a lower cost is a narrower bottleneck.", Header: []string{"Maze", "Subgoals", "Cost",
		"Rank in traffic"}}
	traffic := slices.Repeat([]float64{math.NaN()}, len(r.mazes))
	var panels []page.Panel
	var symmetric, oneWay []string
	for i, m := range set.Mazes {
		f, number := floor.Main(m), text("%d", m.Number)
		if m.Number == data.AnyMaze {
			number = "all"
		}
		if f.Len() < 3 {
			section.Warnings = append(section.Warnings, "Maze "+number+" has too few connected places to cut.")
			continue
		}
		b, err := findBottlenecks(f.Graph)
		if err != nil {
			return err
		}
		if traffic[i] = b.traffic; b.arbitrary {
			symmetric = append(symmetric, number)
		}
		if f.OneWay > 0 {
			oneWay = append(oneWay, number)
		}
		panel := f.Panel(strings.Replace("Maze "+number, "Maze all", "The maze", 1), b.vector)
		panel.Heat.Diverging, panel.Series = true, append(panel.Series, f.Mark(page.Points, page.Ink, b.Subgoals...))
		panels = append(panels, panel)
		table.Rows = append(table.Rows, []string{number, page.List(f.Names(b.Subgoals...)), page.Number(b.Cost), page.Number(b.traffic)})
		r.keepMaps("maze_"+number, f.Map(b.vector))
	}
	in := func(numbers []string) string {
		if len(set.Mazes) == 1 {
			return "the study's maze."
		}
		return "maze " + page.List(numbers) + "."
	}
	if len(symmetric) > 0 {
		section.Warnings = append(section.Warnings, "The cut shown is one of several equally good ones in "+in(symmetric))
	}
	if len(oneWay) > 0 {
		section.Warnings = append(section.Warnings, "A normalised cut needs moves that go both ways, so one-way edges count as two-way in "+in(oneWay))
	}
	section.Finding = "No maze is large enough to cut."
	if len(panels) > 0 {
		section.Finding = text("Over %s of the study, the subgoals' mean rank in traffic is %v, where chance is 0.5 and the busiest place 1.", page.Count(len(panels), "maze"), stat.Mean(traffic))
		section.Figures = []page.Figure{figure("mazes", "The second eigenvector of each maze. Dots are subgoals.", min(5, len(panels)), panels...)}
		section.Tables = []page.Table{table}
	}
	section.Results = []page.Result{cellpage.Mean("mazes.traffic", "Subgoals' rank in traffic, over mazes", traffic)}
	r.out.Find("subgoals in the study's mazes", section.Finding)
	r.add(section)
	return nil
}

func subgoalsOwn(r *run, own ownGraph) error {
	b, err := findBottlenecks(own.Graph)
	if err != nil {
		return err
	}
	partition, err := spectral.Divide(own.Graph, r.Subgoals.Cuts)
	if err != nil {
		return err
	}
	drawn, err := own.draw("", partition.Part)
	parts := each(slices.Max(partition.Part)+1, func(part int) []string {
		return []string{text("%d", part+1), page.List(where(own.names, func(state int) bool { return partition.Part[state] == part }))}
	})
	section := page.Section{
		Finding: text("The first cut's subgoals are %s.", page.List(rows.Pick(own.names, b.Subgoals))),
		Figures: []page.Figure{figure("own", "The graph, coloured by part after recursive cutting.", 1, drawn)},
		Results: []page.Result{
			page.Measured("own.cost", "Cost of the first normalised cut", b.Cost, exact),
			page.Measured("own.traffic", "Subgoals' rank in traffic", b.traffic, page.Count(len(b.Subgoals), "subgoal")),
		},
		Tables: []page.Table{{Name: "own-parts", Caption: "The parts after recursive cutting.", Header: []string{"Part", "States"}, Rows: parts}},
		Method: "Normalised cuts of the random walk, as above. " + trafficNote,
	}
	if b.arbitrary {
		section.Warnings = []string{"The second eigenvalue repeats, so the first cut is one of several equally good ones."}
	}
	r.keepVectors("own_eigenvector", b.vector)
	r.add(section)
	return err
}
