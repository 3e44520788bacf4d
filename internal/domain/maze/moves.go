package maze

import (
	"iter"
	"math/bits"
)

// None stands for no node, no move and no route.
const None = -1

// The largest worlds.
const (
	MaxNodes = 40_000
	MaxMoves = 32
)

// Moves is a set of one node's slots.
type Moves uint32

// Has reports whether the set holds move, which must not be None.
func (m Moves) Has(move int) bool { return m>>(move&(MaxMoves-1))&1 != 0 }

// Count is the size of the set.
func (m Moves) Count() int { return bits.OnesCount32(uint32(m)) }

// First is the lowest move of a set that is not empty.
func (m Moves) First() int { return bits.TrailingZeros32(uint32(m)) }

// All yields the moves in ascending order.
func (m Moves) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := m; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}
