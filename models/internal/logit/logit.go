// Package logit holds the inner loops of fitting: the log-likelihood of choices whose
// softmax inputs are a weighted sum of columns, and its derivatives by the weights.
//
// Choices are taken four at a time, side by side, whatever the number of moves. Each
// move that was not chosen is a row, and a column holds its term less that of the
// chosen move. With z the weighted sum, log P(chosen) = -log(1 + Σ exp z).
// logit_amd64.s has a faster twin of each loop in portable.go.
package logit

import (
	"math"
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
)

// Width is the number of choices in a group. MaxGroups is the most groups in a Batch,
// which keeps its work in the processor's nearest caches.
const (
	Width     = 4
	MaxGroups = 32
)

// Lanes holds a number for each choice of a group.
type Lanes [Width]float64

// Pairs holds, for each choice of a group, the places in a table of a row's move and of the chosen move.
type Pairs [Width][2]int32

// Batch is the shape of some choices. A group's rows are consecutive.
type Batch struct {
	// Depths holds the number of rows of each group, which is at least 1.
	Depths []uint8
	Rows   int
	// barred lists the lanes, as row × Width + lane, where a choice has fewer rows than its group.
	barred []uint16
}

// NewBatch takes the number of moves that were not chosen at each choice, the largest first.
func NewBatch(rivals []uint8) (b Batch) {
	b.Depths = make([]uint8, 0, (len(rivals)+Width-1)/Width)
	for group := range slices.Chunk(rivals, Width) {
		for place := range int(group[0]) * Width {
			if lane := place % Width; lane >= len(group) || place/Width >= int(group[lane]) {
				b.barred = append(b.barred, uint16(b.Rows*Width+place))
			}
		}
		b.Depths, b.Rows = append(b.Depths, group[0]), b.Rows+int(group[0])
	}
	return b
}

// bar gives the lanes without a move an input of -Inf.
func (b Batch) bar(z []Lanes) {
	for _, place := range b.barred {
		z[place/Width][place%Width] = math.Inf(-1)
	}
}

// Columns are the values of a learner and their derivatives by α, γ and λ, in that order.
type Columns [4][]Lanes

// Gather fills the first len(pairs) rows of into with the differences of pairs of the table's entries.
func Gather(into *Columns, table []dual.Number, pairs []Pairs) { gather(into, table, pairs) }

// LogLik returns the log-likelihood of the choices whose lane of scored is 1 and not 0. It leaves
// in probabilities, which must have a place for each row, those of their rows, and 0 for the others.
func LogLik(b Batch, columns [][]Lanes, weights []float64, scored, probabilities []Lanes) float64 {
	return logLik(b, columns, weights, scored, probabilities[:b.Rows])
}

// The sums of Moments are taken in tiles of this many columns by this many.
const tileHeight, tileWidth = 3, 4

// Moments adds up, over choices, the expected value of each of some columns under the rows'
// probabilities, and their products. Minus that expectation is the derivative of
// log P(chosen) by the column's weight.
type Moments struct {
	// expected[0] holds ones, and expected[1+i] column i's expectations for the latest batch.
	expected [][MaxGroups]Lanes
	tiles    [][][tileHeight][tileWidth]Lanes
}

// NewMoments prepares for a number of columns.
func NewMoments(columns int) *Moments {
	m := &Moments{expected: make([][MaxGroups]Lanes, 1+columns+tileWidth)}
	for group := range MaxGroups {
		m.expected[0][group] = Lanes{1, 1, 1, 1}
	}
	for first := 1; first <= columns; first += tileHeight {
		last := min(first+tileHeight-1, columns)
		m.tiles = append(m.tiles, make([][tileHeight][tileWidth]Lanes, last/tileWidth+1))
	}
	return m
}

// Clear sets the sums to 0.
func (m *Moments) Clear() {
	for _, band := range m.tiles {
		clear(band)
	}
}

// Add takes in a batch, with the probabilities that LogLik left.
func (m *Moments) Add(b Batch, columns [][]Lanes, probabilities []Lanes) {
	for i, column := range columns {
		expect(&m.expected[1+i], b.Depths, probabilities, column[:b.Rows])
	}
	for i, band := range m.tiles {
		for j := range band {
			multiply(&band[j], m.expected[1+i*tileHeight:][:tileHeight], m.expected[j*tileWidth:][:tileWidth], len(b.Depths))
		}
	}
}

// Sum is that of column i's expectations.
func (m *Moments) Sum(i int) float64 { return m.Product(i, -1) }

// Product is the sum of the products of two columns' expectations.
func (m *Moments) Product(i, j int) float64 {
	i, j = max(i, j), min(i, j)+1
	sums := &m.tiles[i/tileHeight][j/tileWidth][i%tileHeight][j%tileWidth]
	return (sums[0] + sums[1]) + (sums[2] + sums[3])
}
