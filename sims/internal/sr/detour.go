package sr

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

// maxCorrelation keeps the Fisher z of an unchanged field finite.
const maxCorrelation = 0.999

func detour() experiment.Experiment {
	return define("sr-detour", "Local remapping in the Tolman detour maze", "fields", func(r *run) []any { return []any{r.Detour} },
		unpredictive(detourRemapping, func(r *run) *float64 { return &r.Detour.Gamma }))
}

// detourMaze runs from A to the reward at B. A barrier parts the two states marked e (early) or l (late).
func detourMaze() plan {
	return fromPlan('B',
		"##.......###########",
		"##.#####.###########",
		"##.#####.###########",
		"A....ee.....ll.....B",
		"##.#############.###",
		"##.#############.###",
		"##.#############.###",
		"##.#############.###",
		"##.#############.###",
		"##...............###",
	)
}

// detourFields returns every cell's field when the edge between two states, if any, is blocked.
func (r *run) detourFields(maze plan, blocked []int) [][]float64 {
	edges := slices.DeleteFunc(maze.Edges(), func(e graph.Edge) bool { return slices.Equal([]int{e.From, e.To}, blocked) })
	task := graph.Task{Reward: indicator(maze.Len(), maze.marks['B'][0]), Gamma: r.Detour.Gamma}
	return each(maze.Len(), graph.New(maze.Len(), edges).Softmax(task, r.Detour.Beta).Successor(task.Gamma).Column)
}

func detourRemapping(r *run) error {
	maze := detourMaze()
	before := r.detourFields(maze, nil)
	r.keepMaps("fields_open", apply(before, maze.Map)...)
	var results []page.Result
	var examples, charts []page.Panel
	var effects []float64
	var means []any
	for _, name := range []string{"early", "late"} {
		ends := maze.marks[name[0]]
		after, left, right := r.detourFields(maze, ends), maze.Hops(ends[0]), maze.Hops(ends[1])
		z := each(maze.Len(), func(cell int) float64 {
			return math.Atanh(min(stat.Pearson(before[cell], after[cell]).R, maxCorrelation))
		})
		isNear := func(cell int) bool { return min(left[cell], right[cell]) < r.Detour.Near }
		near, far := where(z, isNear), where(z, func(cell int) bool { return !isNear(cell) })
		effect, test := stat.Mean(far)-stat.Mean(near), stat.WelchT(far, near)
		effects, means = append(effects, effect), append(means, stat.Mean(near), stat.Mean(far))
		results = append(results,
			page.Measured(name+".far_minus_near", text("Similarity of far minus near fields, %s barrier (Fisher z)", name), effect,
				text("%d near and %d far cells", len(near), len(far))).Between(test.Low, test.High).
				Above("Fields near the barrier change more than distant ones (figure 5F)", 0, 0.5),
			cellpage.Mean(name+".near", text("Similarity of near fields, %s barrier (Fisher z)", name), near),
			cellpage.Mean(name+".far", text("Similarity of far fields, %s barrier (Fisher z)", name), far))

		x, y := maze.Maze.X[maze.Nodes[ends[0]]]+0.5, maze.Maze.Y[maze.Nodes[ends[0]]]
		barrier := coloured(page.Accent, line("", []float64{x, x}, []float64{y - 1, y + 1}))
		remote := maze.Farthest(ends[0])
		examples = append(examples,
			maze.panel("Near cell, open", before[ends[1]]), maze.panel(text("Near cell, %s barrier", name), after[ends[1]], barrier),
			maze.panel("Far cell, open", before[remote]), maze.panel(text("Far cell, %s barrier", name), after[remote], barrier))
		everyCell := maze.panel(text("Every cell, %s barrier", name), z, barrier)
		everyCell.Heat.Label = "Similarity (Fisher z)"
		charts = append(charts, everyCell, cellpage.Means(text("Means, %s barrier", name), "Similarity (Fisher z)",
			cellpage.Sample{Name: "Near", Values: near}, cellpage.Sample{Name: "Far", Values: far}))
		r.keepMaps("fields_"+name, apply(after, maze.Map)...)
		r.keepMetric(name, "similarity_z", z)
	}
	r.out.Find("local remapping at a detour", text("After an early barrier forces a detour, near fields keep a similarity of %v to their old selves, and far ones %v. "+
		"After a late barrier, they keep %v and %v (Fisher z).", means...), "*")
	r.add(page.Section{
		Title: "Near and far fields",
		Figures: []page.Figure{
			figure("fields", "The cell just beyond each barrier, and the cell farthest from it. The start is to the west and the reward to the east.",
				4, examples...),
			figure("similarity", "Each field's similarity before and after, drawn at its cell's state, and the means with 95 % intervals over cells.",
				2, charts...),
		},
		Results: append(results, page.Measured("early_minus_late", "Effect of the early minus the late barrier (Fisher z)", effects[0]-effects[1], exact).
			Above("The effect is more pronounced with the early barrier (figure 5F)", 0, 0.1)),
		Method: text("A softmax-optimal policy (γ = %v, β = %v) is found anew for each barrier. Similarity is the Fisher z of the correlation between a "+
			"cell's fields, with r capped at %v because an unchanged field has no finite z. The paper gives only the 20 × 10 box: the alleys, the "+
			"barriers and the near zone (the %d states on each side of a barrier, along any alley; all others are far) are designed here.",
			r.Detour.Gamma, r.Detour.Beta, maxCorrelation, r.Detour.Near),
	})
	return nil
}
