package hdf5

import (
	"encoding/binary"
	"math/bits"
)

// lookup3 is Bob Jenkins's hash of that name with a seed of 0, which guards the newer structures.
func lookup3(content []byte) uint32 {
	start := 0xdeadbeef + uint32(len(content))
	state := [3]uint32{start, start, start}
	if len(content) == 0 {
		return start
	}
	absorb := func(block []byte) {
		for i := range state {
			state[i] += binary.LittleEndian.Uint32(block[4*i:])
		}
	}
	for ; len(content) > 12; content = content[12:] {
		absorb(content)
		for round, turn := range [...]int{4, 6, 8, 16, 19, 4} {
			a, b, c := &state[round%3], &state[(round+1)%3], &state[(round+2)%3]
			*a = (*a - *c) ^ bits.RotateLeft32(*c, turn)
			*c += *b
		}
	}
	var last [12]byte
	copy(last[:], content)
	absorb(last[:])
	for round, turn := range [...]int{14, 11, 25, 16, 4, 14, 24} {
		a, b := &state[(round+2)%3], state[(round+1)%3]
		*a = (*a ^ b) - bits.RotateLeft32(b, turn)
	}
	return state[2]
}

// fletcher32 sums big-endian words in ones' complement, so that a sum is 0 only if all words are.
func fletcher32(content []byte) uint32 {
	fold := func(sum uint64) uint64 {
		if sum == 0 {
			return 0
		}
		return (sum-1)%0xffff + 1
	}
	var low, high uint64
	for i := 0; i < len(content); i += 2 {
		if low += uint64(content[i]) << 8; i+1 < len(content) {
			low += uint64(content[i+1])
		}
		if high += low; i%(1<<16) == 0 {
			low, high = fold(low), fold(high)
		}
	}
	return uint32(fold(high)<<16 | fold(low))
}
