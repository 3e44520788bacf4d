package hdf5

import "slices"

// storage says where a dataset's elements are.
type storage struct {
	*Object
	datatype      *datatype
	shape, limits []int
	// fill is the element that stands for those never written. If it is empty they are zero.
	fill []byte
	// A dataset without chunks is in compact, or else at address.
	compact []byte
	address int64

	// chunk is the shape of each chunk, and chunkSize its bytes before any filter.
	chunk     []int
	chunkSize int
	filters   []filter
	// plainEdges says that chunks which overhang the dataset are not filtered.
	plainEdges bool
	// chunks holds those written, by their place in the grid times numbering.
	chunks    map[int]chunk
	numbering []int
	// claimed is the bytes that the chunks take in the file.
	claimed int64
}

// The classes of layout.
const compactLayout, flatLayout, chunkedLayout = 0, 1, 2

func (o *Object) stored() *storage {
	if o.storage != nil {
		return o.storage
	}
	layout := o.required(layoutMessage)
	if o.find(externalMessage) >= 0 {
		panic(unsupported("external storage in another file for %q", o.path))
	}
	s := &storage{Object: o, datatype: readType(o.required(typeMessage), 0)}
	s.shape, s.limits = readSpace(o.required(spaceMessage))
	s.readFill()
	size := product(s.datatype.size, s.shape...)
	unwritten := 0
	switch version, class := layout.version("the data layout", 3, 5), layout.int(1); class {
	case compactLayout:
		s.compact = o.file.over(layout.bytes(layout.int(2))).bytes(size)
	case flatLayout:
		if s.address = layout.address(); s.address == undefined {
			unwritten = size
		} else if layout.length() < size {
			panic(damaged("%q declares %d bytes, more than it stores", o.path, size))
		} else {
			o.file.within(s.address, int64(size))
		}
	case chunkedLayout:
		s.readFilters()
		s.readIndex(layout, version)
		unwritten = product(max(product(1, s.grid(s.shape)...)-len(s.chunks), 0), max(s.chunkSize, 64))
	default:
		panic(unsupported("a virtual dataset for %q", o.path))
	}
	if unwritten > maxUnwritten {
		panic(exceeds("%d MiB of data that is declared but not stored, in %q", maxUnwritten>>20, o.path))
	}
	o.storage = s
	return s
}

func (s *storage) readFill() {
	c := s.message(fillMessage)
	if c == nil {
		c = s.message(oldFillMessage)
	} else if version := c.version("the fill value", 1, 3); version == 3 && c.int(1)&0x20 == 0 || version < 3 && c.bytes(3)[2] == 0 {
		return
	}
	if c != nil {
		if size := c.int(4); size == s.datatype.size {
			s.fill = c.bytes(size)
		}
	}
}

func (s *storage) fillIn(content []byte) {
	if len(s.fill) == 0 {
		clear(content)
		return
	}
	for element := range slices.Chunk(content, len(s.fill)) {
		copy(element, s.fill)
	}
}

// readFlat reads whole elements of a dataset without chunks.
func (s *storage) readFlat(content []byte, offset int) {
	switch {
	case len(content) == 0:
	case s.compact != nil:
		copy(content, s.compact[offset:])
	case s.address == undefined:
		s.fillIn(content)
	default:
		s.file.readInto(content, s.address+int64(offset))
	}
}

// grid returns the number of chunks along each axis of a shape.
func (s *storage) grid(shape []int) []int {
	counts := make([]int, len(shape))
	for axis, length := range shape {
		counts[axis] = ceilDiv(max(length, s.shape[axis]), s.chunk[axis])
	}
	return counts
}

// load returns the content of the chunk at a place in the grid, valid until the buffers are used again.
func (s *storage) load(place []int, buffers *chunkBuffers) []byte {
	found, written := s.chunks[dot(place, s.numbering)]
	if !written {
		s.fillIn(buffers.next(s.chunkSize))
		return buffers.current
	}
	s.file.readInto(buffers.next(found.size), found.address)
	for axis := range place {
		if s.plainEdges && (place[axis]+1)*s.chunk[axis] > s.shape[axis] {
			found.skipped = ^uint32(0)
		}
	}
	for i, f := range slices.Backward(s.filters) {
		if found.skipped>>i&1 == 0 {
			s.undo(f, buffers)
		}
	}
	if len(buffers.current) != s.chunkSize {
		panic(damaged("a chunk of %q has %d bytes instead of %d", s.path, len(buffers.current), s.chunkSize))
	}
	return buffers.current
}
