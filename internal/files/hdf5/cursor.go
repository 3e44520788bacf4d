package hdf5

import (
	"bytes"
	"math"
	"math/bits"
)

// undefined is the address of what was never stored, and the length of what has no limit.
const undefined = -1

// cursor reads the little-endian fields of one piece of structure.
type cursor struct {
	file    *File
	content []byte
	place   int
}

func (f *File) over(content []byte) *cursor { return &cursor{file: f, content: content} }

func (c *cursor) left() int { return len(c.content) - c.place }

func (c *cursor) bytes(size int) []byte {
	if size < 0 || size > c.left() {
		panic(damaged("a piece of its structure is cut short"))
	}
	c.place += size
	return c.content[c.place-size : c.place : c.place]
}

func (c *cursor) skip(size int) { c.bytes(size) }

func (c *cursor) skipIf(flag, size int) {
	if flag != 0 {
		c.skip(size)
	}
}

func (c *cursor) uint(size int) (value uint64) {
	for i, b := range c.bytes(size) {
		value |= uint64(b) << (8 * i)
	}
	return value
}

// int reads a count or size. No real one comes near the limit, which keeps their sums from overflowing.
func (c *cursor) int(size int) int {
	value := c.uint(size)
	if value > min(1<<56, math.MaxInt) {
		panic(damaged("it states a size of %d", value))
	}
	return int(value)
}

func (c *cursor) orUndefined(size int) int64 {
	if rest := c.content[c.place:]; len(rest) >= size && bytes.Count(rest[:size], []byte{0xff}) == size {
		c.skip(size)
		return undefined
	}
	return int64(c.int(size))
}

func (c *cursor) address() int64 { return c.orUndefined(c.file.addressSize) }

func (c *cursor) length() int { return c.int(c.file.lengthSize) }

// name reads text that ends in a zero, padded to a multiple of align.
func (c *cursor) name(align int) string {
	name, _, _ := bytes.Cut(c.content[c.place:], []byte{0})
	c.skip(roundUp(len(name)+1, align))
	return string(name)
}

func (c *cursor) expect(mark string) *cursor {
	if string(c.bytes(len(mark))) != mark {
		panic(damaged("a block that should start with %q does not", mark))
	}
	return c
}

func (c *cursor) version(what string, least, most int) int {
	version := c.int(1)
	if version < least || version > most {
		panic(unsupported("version %d of %s", version, what))
	}
	return version
}

// checksum verifies all that was read so far against the next field.
func (c *cursor) checksum() {
	covered := c.content[:c.place]
	c.file.verify(lookup3(covered), uint32(c.uint(4)))
}

func (f *File) verify(computed, stored uint32) {
	if computed != stored && !f.trusting {
		panic(damaged("a checksum does not match"))
	}
}

func ceilDiv(n, unit int) int { return (n + unit - 1) / unit }

func roundUp(n, unit int) int { return ceilDiv(n, unit) * unit }

func log2(n int) int { return bits.Len(uint(n)) - 1 }

// bytesFor is the width of a field that can count up to n.
func bytesFor(n int) int { return max(log2(n), 0)/8 + 1 }

// product multiplies sizes, and refuses a result that no file could have.
func product(first int, others ...int) int {
	for _, factor := range others {
		high, low := bits.Mul64(uint64(first), uint64(factor))
		if high != 0 || low > min(1<<56, math.MaxInt) {
			panic(damaged("it declares an impossible size"))
		}
		first = int(low)
	}
	return first
}
