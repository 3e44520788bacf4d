package logit

import (
	"math"

	"github.com/predmap/predmap/models/internal/dual"
)

func portableGather(into *Columns, table []dual.Number, pairs []Pairs) {
	for row := range pairs {
		for lane, pair := range &pairs[row] {
			d := table[pair[0]].Minus(table[pair[1]])
			into[0][row][lane], into[1][row][lane], into[2][row][lane], into[3][row][lane] = d.V, d.ByAlpha, d.ByGamma, d.ByLambda
		}
	}
}

// portableLogLik takes each choice's largest input out first, and so cannot overflow.
func portableLogLik(b Batch, columns [][]Lanes, weights []float64, scored, z []Lanes) float64 {
	clear(z)
	for i, column := range columns {
		for row, terms := range column[:len(z)] {
			sums, weight := &z[row], weights[i]
			*sums = Lanes{sums[0] + weight*terms[0], sums[1] + weight*terms[1], sums[2] + weight*terms[2], sums[3] + weight*terms[3]}
		}
	}
	b.bar(z)
	// Each sum is at most 32, so that the product over a batch is finite.
	leads, product := 0.0, 1.0
	for group, depth := range b.Depths {
		rows := z[:depth]
		for lane := range Width {
			top, sum := 0.0, 1.0
			for row := range rows {
				top = max(top, rows[row][lane])
			}
			if top != 0 {
				sum = math.Exp(-top)
			}
			for row := range rows {
				rows[row][lane] = math.Exp(rows[row][lane] - top)
				sum += rows[row][lane]
			}
			for row := range rows {
				rows[row][lane] *= scored[group][lane] / sum
			}
			if scored[group][lane] != 0 {
				leads, product = leads+top, product*sum
			}
		}
		z = z[depth:]
	}
	return -leads - math.Log(product)
}

func portableExpect(into *[MaxGroups]Lanes, depths []uint8, probabilities, column []Lanes) {
	row := 0
	for group, depth := range depths {
		var a, b, c, d float64
		for end := row + int(depth); row < end; row++ {
			p, terms := &probabilities[row], &column[row]
			a, b, c, d = a+p[0]*terms[0], b+p[1]*terms[1], c+p[2]*terms[2], d+p[3]*terms[3]
		}
		into[group] = Lanes{a, b, c, d}
	}
}

func portableMultiply(tile *[tileHeight][tileWidth]Lanes, left, right [][MaxGroups]Lanes, groups int) {
	for i := range tile {
		for j := range tile[i] {
			a, b, c, d := tile[i][j][0], tile[i][j][1], tile[i][j][2], tile[i][j][3]
			for group := range left[i][:groups] {
				x, y := &left[i][group], &right[j][group]
				a, b, c, d = a+x[0]*y[0], b+x[1]*y[1], c+x[2]*y[2], d+x[3]*y[3]
			}
			tile[i][j] = Lanes{a, b, c, d}
		}
	}
}
