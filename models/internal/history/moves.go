package history

import "math"

// Moves is a set of moves: bit 0 is north, then east, south and west.
type Moves uint8

// AllMoves holds all four.
const AllMoves Moves = 15

// Has reports whether the set holds move.
func (m Moves) Has(move int) bool { return m>>(move&3)&1 != 0 }

// Barred is 0 for each move of the set and -Inf for the others. Adding it to
// values rules those out without a branch, which no processor could predict.
func (m Moves) Barred() *[4]float64 { return &barred[m&AllMoves] }

var barred = func() (table [AllMoves + 1][4]float64) {
	for set := range table {
		for move := range table[set] {
			if !Moves(set).Has(move) {
				table[set][move] = math.Inf(-1)
			}
		}
	}
	return table
}()

// Largest returns the first move of the set with the largest value.
func (m Moves) Largest(north, east, south, west float64) int {
	b := m.Barred()
	values := [4]float64{north + b[0], east + b[1], south + b[2], west + b[3]}
	first, second := OneIf(values[1] > values[0]), 2+OneIf(values[3] > values[2])
	return first + (second-first)*OneIf(values[second&3] > values[first&3])
}

// OneIf turns a comparison into a number without a branch.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
