package hdf5

import "slices"

type chunk struct {
	address int64
	size    int
	// skipped has a bit for each filter that was not applied.
	skipped uint32
}

// The kinds of chunk index. Layouts before version 4 have only the first.
const (
	oldTreeIndex = iota
	singleIndex
	implicitIndex
	fixedIndex
	extensibleIndex
	newTreeIndex
)

func (s *storage) readIndex(c *cursor, version int) {
	const plainEdges, singleIsFiltered = 1, 2
	flags, kind, address := 0, oldTreeIndex, int64(undefined)
	if version == 3 {
		rank := c.int(1)
		address = c.address()
		s.readChunkShape(c, rank, 4)
	} else {
		flags = c.int(1)
		s.readChunkShape(c, c.int(1), c.int(1))
		kind = c.int(1)
	}
	s.plainEdges, s.chunks, s.numbering = flags&plainEdges != 0, map[int]chunk{}, strides(s.grid(s.shape), 1)
	single := chunk{size: s.chunkSize}
	if kind > newTreeIndex {
		panic(unsupported("chunk index type %d", kind))
	} else if kind == singleIndex && flags&singleIsFiltered != 0 {
		single = chunk{size: c.length(), skipped: uint32(c.uint(4))}
	}
	if version > 3 {
		// The index repeats these parameters in its own header.
		c.skip(map[int]int{fixedIndex: 1, extensibleIndex: 5, newTreeIndex: 6}[kind])
		address = c.address()
	}
	if address == undefined {
		return
	}
	switch kind {
	case oldTreeIndex:
		s.readOldTree(address)
	case singleIndex:
		single.address = address
		s.add(0, single)
	case implicitIndex:
		s.numberByLimits()
		for number := range product(1, s.grid(s.limits)...) {
			s.add(number, chunk{address: address + int64(number*s.chunkSize), size: s.chunkSize})
		}
	case fixedIndex:
		s.numberByLimits()
		s.file.eachFixedEntry(address, s.addEntry)
	case extensibleIndex:
		s.numberByLimits()
		s.file.eachExtensibleEntry(address, s.addEntry)
	case newTreeIndex:
		s.file.eachRecord(address, func(record *cursor) {
			found := s.readEntry(s.file.over(record.bytes(record.left() - 8*len(s.shape))))
			s.addAt(record, slices.Repeat([]int{1}, len(s.shape)), found)
		})
	}
}

// readChunkShape reads a shape whose last axis is the size of an element.
func (s *storage) readChunkShape(c *cursor, rank, width int) {
	for range rank {
		s.chunk = append(s.chunk, c.int(width))
	}
	if rank < 2 || rank != len(s.shape)+1 || slices.Contains(s.chunk, 0) || s.chunk[rank-1] != s.datatype.size {
		panic(damaged("the chunks of %q do not fit its shape", s.path))
	}
	if s.chunkSize, s.chunk = product(1, s.chunk...), s.chunk[:rank-1]; s.chunkSize > maxHeld {
		panic(exceeds("%d MiB for a chunk, in %q", maxHeld>>20, s.path))
	}
}

// numberByLimits numbers chunks as if the dataset had grown all it may, with an unlimited axis the slowest.
func (s *storage) numberByLimits() {
	grid, unlimited := s.grid(s.limits), slices.Index(s.limits, undefined)
	if unlimited >= 0 {
		grid[unlimited] = 1
	}
	if s.numbering = strides(grid, 1); unlimited >= 0 {
		s.numbering[unlimited] = product(1, grid...)
	}
}

func (s *storage) readOldTree(root int64) {
	s.file.eachLeaf(root, 8+8*(len(s.shape)+1), func(key *cursor, address int64) {
		s.addAt(key, s.chunk, chunk{address, key.int(4), uint32(key.uint(4))})
	})
}

// addAt reads a chunk's coordinates, in these units. Those beyond a dataset that has shrunk are passed over.
func (s *storage) addAt(coordinates *cursor, units []int, found chunk) {
	number := 0
	for axis, unit := range units {
		coordinate := coordinates.int(8)
		if coordinate%unit != 0 {
			panic(damaged("a chunk of %q is out of place", s.path))
		}
		if coordinate/unit >= ceilDiv(s.shape[axis], s.chunk[axis]) {
			return
		}
		number += coordinate / unit * s.numbering[axis]
	}
	s.add(number, found)
}

// readEntry reads an address and, for a filtered chunk, a size that takes whatever room the mask leaves.
func (s *storage) readEntry(c *cursor) chunk {
	found := chunk{address: c.address(), size: s.chunkSize}
	if c.left() > 0 && found.address != undefined {
		found.size, found.skipped = c.int(c.left()-4), uint32(c.uint(4))
	}
	return found
}

func (s *storage) addEntry(number int, entry *cursor) { s.add(number, s.readEntry(entry)) }

func (s *storage) add(number int, found chunk) {
	if found.address == undefined {
		return
	}
	s.file.within(found.address, int64(found.size))
	_, twice := s.chunks[number]
	switch s.claimed += int64(found.size); {
	case twice || s.claimed > s.file.size:
		panic(damaged("the chunks of %q overlap", s.path))
	case found.size > 2*s.chunkSize+1024:
		panic(damaged("a chunk of %q has %d bytes instead of %d", s.path, found.size, s.chunkSize))
	case s.chunkSize/maxRatio > found.size:
		panic(exceeds("%d times compression, in %q", maxRatio, s.path))
	case len(s.chunks) == maxChunks:
		panic(exceeds("%d chunks, in %q", maxChunks, s.path))
	}
	s.chunks[number] = found
}
