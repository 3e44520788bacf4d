package track

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// anchorMiss is how far from its node the fitted projection may leave an anchor.
const anchorMiss = 0.35

// fromAnchors fits, by least squares, the richest map that the anchors decide: a homography,
// else an affine map, else, for a maze that is a straight line, a rotation and a scale.
func fromAnchors(anchors map[string][]float64, world *maze.World) (Projection, error) {
	names := slices.Sorted(maps.Keys(anchors))
	var logged, places []point
	for _, name := range names {
		node := world.Node(name)
		if len(anchors[name]) != 2 {
			return Projection{}, wrongAnchors("lack an [x, y] pair for "+name, "write anchors = { NODE = [x, y], ... } in the log's units")
		}
		if node == maze.None {
			return Projection{}, wrongAnchors(fmt.Sprintf("name %q, which is no node of the maze%s", name, suggest.Hint(name, world.Names)), "correct the name")
		}
		logged, places = append(logged, point{x: anchors[name][0], y: anchors[name][1]}), append(places, centre(world, node))
	}
	from, fromSize := spread(logged)
	to, toSize := spread(places)
	// Each row of a model gives the unknowns' shares in u, then in v, and then builds the matrix.
	models := []struct {
		rows   func(x, y, u, v float64) []float64
		matrix func(k []float64) [3][3]float64
	}{
		{
			func(x, y, u, v float64) []float64 {
				return []float64{x, y, 1, 0, 0, 0, -u * x, -u * y, 0, 0, 0, x, y, 1, -v * x, -v * y}
			},
			func(k []float64) [3][3]float64 {
				return [3][3]float64{{k[0], k[1], k[2]}, {k[3], k[4], k[5]}, {k[6], k[7], 1}}
			},
		}, {
			func(x, y, _, _ float64) []float64 { return []float64{x, y, 0, 0, 0, 0, x, y} },
			func(k []float64) [3][3]float64 { return [3][3]float64{{k[0], k[1], 0}, {k[2], k[3], 0}, {0, 0, 1}} },
		}, {
			func(x, y, _, _ float64) []float64 { return []float64{x, -y, y, x} },
			func(k []float64) [3][3]float64 { return [3][3]float64{{k[0], -k[1], 0}, {k[1], k[0], 0}, {0, 0, 1}} },
		},
	}
	if len(world.Hull()) > 2 {
		models = models[:2]
	}
	for _, model := range models {
		var design, ideal, targets []float64
		for i, p := range logged {
			u, v := (places[i].x-to.x)/toSize, (places[i].y-to.y)/toSize
			design = append(design, model.rows((p.x-from.x)/fromSize, (p.y-from.y)/fromSize, u, v)...)
			ideal, targets = append(ideal, model.rows(u, v, u, v)...), append(targets, u, v)
		}
		// The nodes, unlike the measured positions, are exactly in line when they decide too little.
		if solve(ideal, targets) == nil {
			continue
		}
		if k := solve(design, targets); k != nil {
			p := Projection{originX: from.x, originY: from.y, matrix: model.matrix(k), scaleX: toSize, scaleY: toSize, shiftX: to.x, shiftY: to.y}
			for row := range p.matrix {
				p.matrix[row][0], p.matrix[row][1] = p.matrix[row][0]/fromSize, p.matrix[row][1]/fromSize
			}
			return p, checkAnchors(&p, world, names, logged, places)
		}
	}
	return Projection{}, wrongAnchors("are too few, or lie along one line", "give three or more nodes that are far apart and not in a line")
}

func checkAnchors(p *Projection, world *maze.World, names []string, logged, places []point) error {
	worst, miss := 0, 0.0
	for i, at := range logged {
		if distance := p.apply(at.x, at.y).distance(places[i]); distance > miss {
			worst, miss = i, distance
		}
	}
	for node := 0; node < world.Nodes() && miss <= anchorMiss; node++ {
		if place := centre(world, node); p.apply(p.invert(place)).distance(place) > anchorMiss {
			return wrongAnchors("fit no view of the whole maze", "check that no two are swapped")
		}
	}
	if miss <= anchorMiss {
		return nil
	}
	return wrongAnchors(fmt.Sprintf("disagree with each other: the best fit misses node %q by %.2g edge lengths", names[worst], miss), "check each position, and that no two are swapped")
}

func wrongAnchors(cause, remedy string) error {
	return &data.SettingError{Cause: cause, Remedy: remedy}
}

// spread returns the mean of some points, and their root mean square distance from it.
func spread(points []point) (mean point, size float64) {
	x, xVariance := stat.PopMeanVariance(rows.Column(points, func(p point) float64 { return p.x }), nil)
	y, yVariance := stat.PopMeanVariance(rows.Column(points, func(p point) float64 { return p.y }), nil)
	return point{x: x, y: y}, math.Sqrt(xVariance + yVariance)
}

// solve returns the least-squares solution, or nil if the equations barely decide it.
func solve(design, targets []float64) []float64 {
	const worstCondition = 100
	rows, columns := len(targets), len(design)/len(targets)
	if rows < columns || slices.ContainsFunc(design, math.IsNaN) {
		return nil
	}
	a := mat.NewDense(rows, columns, design)
	var solution mat.VecDense
	if !(mat.Cond(a, 2) < worstCondition) || solution.SolveVec(a, mat.NewVecDense(rows, targets)) != nil {
		return nil
	}
	return solution.RawVector().Data
}
