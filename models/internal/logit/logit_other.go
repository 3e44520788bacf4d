//go:build !amd64 || purego

package logit

import "github.com/predmap/predmap/models/internal/dual"

func gather(into *Columns, table []dual.Number, pairs []Pairs) { portableGather(into, table, pairs) }

func logLik(b Batch, columns [][]Lanes, weights []float64, scored, z []Lanes) float64 {
	return portableLogLik(b, columns, weights, scored, z)
}

func expect(into *[MaxGroups]Lanes, depths []uint8, probabilities, column []Lanes) {
	portableExpect(into, depths, probabilities, column)
}

func multiply(tile *[tileHeight][tileWidth]Lanes, left, right [][MaxGroups]Lanes, groups int) {
	portableMultiply(tile, left, right, groups)
}
