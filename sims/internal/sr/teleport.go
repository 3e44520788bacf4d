package sr

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

func teleport() experiment.Experiment {
	return define("sr-teleport", "Spatial against temporal distance", "city", func(r *run) []any { return []any{r.Teleport} },
		unpredictive(teleportDistances, func(r *run) *float64 { return &r.Teleport.Gamma }))
}

const objectNames = "ABCDEFGHIJ"

// city has ten objects, A to J, and two teleporters, whose ends are marked p and q.
func city() plan {
	t := fromPlan('A',
		"A....#.....#....B",
		"####.#.###.#.####",
		"p....#.#C#.#....D",
		".#####.#.#.#####.",
		".......#.#.......",
		"E#######.#######.",
		".......#.F......q",
		"######.#.########",
		"G......#.......H.",
		".#############.#.",
		"q......I......J#p",
	)
	edges := t.Edges()
	for _, ends := range [][]int{t.marks['p'], t.marks['q']} {
		edges = append(edges, graph.Edge{From: ends[0], To: ends[1], Weight: 1})
	}
	t.Graph = graph.New(t.Len(), edges)
	return t
}

// residuals returns what is left of y after a linear regression on x.
func residuals(y, x []float64) []float64 {
	intercept, slope := gonum.LinearRegression(x, y, nil, false)
	return each(len(y), func(i int) float64 { return y[i] - intercept - slope*x[i] })
}

// nearMinusFar is the mean similarity of the five nearest pairs minus that of the five farthest.
func nearMinusFar(alike, distance []float64) float64 {
	order := make([]int, len(distance))
	floats.ArgsortStable(slices.Clone(distance), order)
	sorted := apply(order, func(pair int) float64 { return alike[pair] })
	return stat.Mean(sorted[:5]) - stat.Mean(sorted[len(sorted)-5:])
}

func teleportDistances(r *run) error {
	t := city()
	objects := apply([]byte(objectNames), func(name byte) int { return t.marks[name][0] })
	m := t.RandomWalk().Successor(r.Teleport.Gamma).Matrix()
	all := similarity(m)
	alike := overPairs(len(objects), func(i, j int) float64 { return all.At(objects[i], objects[j]) })
	time := overPairs(len(objects), func(i, j int) float64 { return float64(t.Hops(objects[i])[objects[j]]) })
	space := overPairs(len(objects), func(i, j int) float64 { return t.Maze.Straight(t.Nodes[objects[i]], t.Nodes[objects[j]]) })
	r.keepMatrix("sr", m)
	r.keepVectors("pair_similarity", alike)
	r.keepVectors("pair_spatial_distance", space)
	r.keepVectors("pair_temporal_distance", time)

	contrast := func(key, name string, distance []float64) page.Result {
		return page.Measured(key+".near_minus_far", "Similarity of the nearest minus the farthest pairs in "+name, nearMinusFar(alike, distance), "five pairs each").
			Above("Objects that are near in space, time or both are represented more alike (figure 8E)", 0, 0.1)
	}
	partial := func(key, label string, distance, other []float64) page.Result {
		return cellpage.Correlation(key+".partial", label, stat.Pearson(residuals(alike, other), residuals(distance, other))).
			Below("Each distance has an effect when the other is regressed out (figure 8F)", 0, -0.3)
	}
	bySpace := partial("space", "Correlation with spatial distance, time regressed out", space, time)
	byTime := partial("time", "Correlation with temporal distance, space regressed out", time, space)

	streets := page.LayoutPanel("The city", t.Maze)
	labels := t.Mark(page.Labels, page.Ink, slices.Concat(objects, t.marks['p'], t.marks['q'])...)
	labels.Text = apply([]rune(objectNames+"ppqq"), func(name rune) string { return string(name) })
	streets.Series = append(streets.Series, labels)
	r.out.Find("similarity by travel time and by distance", text("Allowing for the other distance, the similarity of two objects correlates at %v with travel time and at %v with distance in space.",
		data.OrNaN(byTime.Value), data.OrNaN(bySpace.Value)), "*")
	r.add(page.Section{
		Title: "Similarity in a city with teleporters",
		Finding: text("Taken alone, similarity correlates at %v with travel time and at %v with distance in space; the two distances correlate at %v.",
			stat.Pearson(alike, time).R, stat.Pearson(alike, space).R, stat.Pearson(space, time).R),
		Figures: []page.Figure{figure("city", "Objects A to J and the teleporters p and q, and the similarity of every pair of objects.", 3, streets,
			chart("Space", "Straight distance (tiles)", "Correlation of SR rows", coloured("sr", dots("", space, alike))),
			chart("Time", "Shortest route (steps)", "Correlation of SR rows", coloured("sr", dots("", time, alike))))},
		Results: []page.Result{
			contrast("space", "space", space), contrast("time", "time", time),
			contrast("both", "space plus time", floats.AddTo(make([]float64, len(time)), space, time)), bySpace, byTime,
		},
		Method: text("The SR of a random walk, γ = %v; a teleporter is one more edge. The paper shows its city only in a figure, so this one is designed here. "+
			"The SR knows only the edges: any effect of space beyond travel time comes from the layout, and may differ in another city. The intervals treat the pairs of objects as independent, and so are too narrow.", r.Teleport.Gamma),
	})
	return nil
}
