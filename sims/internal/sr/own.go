package sr

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/files/edgelist"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/mds"
)

const noVerdict = " The paper makes no claim about this graph, so there is no verdict."

// ownGraph is the graph under [sims.sr.graph].
type ownGraph struct {
	*graph.Graph
	names []string
}

// withOwnGraph returns a stage that runs only if the study has a graph.
func withOwnGraph(stage func(*run, ownGraph) error) func(*run) error {
	return func(r *run) error {
		if r.Graph.Edges == "" {
			return nil
		}
		list, faults := edgelist.Parse(r.Graph.Edges)
		if len(faults) > 0 {
			return settingError("graph", "edges", faults[0].Cause, faults[0].Remedy)
		}
		edges := apply(list.Edges, func(edge edgelist.Edge) graph.Edge { return graph.Edge(edge) })
		own := ownGraph{graph.New(len(list.Names), edges), list.Names}
		if err := stage(r, own); err != nil {
			return err
		}
		last := &r.out.Page.Sections[len(r.out.Page.Sections)-1]
		last.Title, last.Method = "The study's own graph", last.Method+noVerdict
		last.Tables = append(last.Tables, page.Table{
			Name: "own-states", Caption: "The states, in the order of the figures and the stored arrays.", Header: []string{"State", "Name"},
			Rows: each(own.Len(), func(state int) []string { return []string{text("%d", state+1), own.names[state]} }),
		})
		return nil
	}
}

// goals returns the named states or, without any, two that lie far apart.
func (g ownGraph) goals(names []string) []int {
	if len(names) > 0 {
		return apply(names, func(name string) int { return slices.Index(g.names, name) })
	}
	return []int{g.Farthest(0), g.Farthest(g.Farthest(0))}
}

// embed places n items in the plane by metric multidimensional scaling.
func embed(n int, distance func(i, j int) float64) ([]arena.Point, error) {
	points, err := mds.Metric(n, distance)
	return apply(points, func(p r2.Vec) arena.Point { return arena.Point(p) }), err
}

// draw lays the graph out so that distances in the plane stand for numbers of edges. A small graph's states are numbered.
func (g ownGraph) draw(title string, group []int) (page.Panel, error) {
	const mostLabels = 30
	hops := each(g.Len(), g.Hops)
	points, err := embed(g.Len(), func(i, j int) float64 { return float64(hops[i][j]) })
	if err != nil {
		return page.Panel{}, err
	}
	panel := embeddingPanel(title, points, group)
	panel.Series = graphPanel(title, g.Graph, points, group).Series
	if g.Len() <= mostLabels {
		labels := page.Series{Mark: page.Labels, Colour: page.Ink}
		for state, p := range points {
			labels.Add(p.X, p.Y+(panel.Y.Max-panel.Y.Min)/25)
			labels.Text = append(labels.Text, text("%d", state+1))
		}
		panel.Series = append(panel.Series, labels)
	}
	return panel, nil
}
