package hdf5

import "slices"

// Column picks one number from each step along an axis of a dataset.
type Column struct {
	// At holds an index for each axis; that of the scanned one is ignored. Those left out are 0.
	At []int
	// Field and Item pick the number out of a record, and out of a fixed array.
	Field string
	Item  int
}

// Scanner reads columns of a dataset. It touches only the chunks that hold them, and holds only one of each.
type Scanner struct {
	*storage
	axis int
	// piece is the shape of a chunk, or of a stretch of a dataset without chunks.
	piece  []int
	stride int
	lanes  []*lane
	// loads is how many more pieces may be read, so that jumping about cannot take for ever.
	loads int
}

// lane is a row of pieces along the axis, with the columns that lie in it.
type lane struct {
	place   []int
	content []byte
	buffers chunkBuffers
	picks   []pick
}

type pick struct {
	column, offset int
	*datatype
}

// flatPiece is small enough to stay in the processor's cache.
const flatPiece = 128 << 10

// Scan prepares to read columns along an axis.
func (o *Object) Scan(axis int, columns ...Column) *Scanner {
	s := &Scanner{storage: &storage{Object: o}, axis: axis}
	o.try(func() {
		if s.storage = o.stored(); axis < 0 || axis >= len(s.shape) {
			panic(mismatch("%q has %d axes", o.path, len(s.shape)))
		}
		if s.shape[axis] == 0 {
			return
		}
		if s.piece = s.chunk; s.chunk == nil {
			s.piece = slices.Concat(slices.Repeat([]int{1}, axis+1), s.shape[axis+1:])
			step := max(product(s.datatype.size, s.piece...), 1)
			if s.piece[axis] = max(flatPiece/step, 1); step > maxHeld {
				panic(exceeds("%d MiB for a row, in %q", maxHeld>>20, o.path))
			}
		}
		s.stride = strides(s.piece, s.datatype.size)[axis]
		for i, column := range columns {
			s.addColumn(i, column)
		}
		const passes, freeBytes = 4, 4 << 30
		s.loads = passes*len(s.lanes)*ceilDiv(s.shape[axis], s.piece[axis]) + freeBytes/max(product(s.datatype.size, s.piece...), flatPiece)
	})
	return s
}

func (s *Scanner) addColumn(number int, column Column) {
	p := pick{column: number, datatype: s.datatype}
	if column.Field != "" {
		m := s.datatype.as(Record).member(column.Field)
		p.offset, p.datatype = m.offset, m.datatype
	}
	item := p.as(Number)
	outside := column.Item < 0 || column.Item >= p.size/item.size || len(column.At) > len(s.shape)
	at := append(slices.Clone(column.At), make([]int, len(s.shape))...)[:len(s.shape)]
	at[s.axis] = 0
	place, apart := make([]int, len(at)), strides(s.piece, s.datatype.size)
	for axis, index := range at {
		if outside || index < 0 || index >= s.shape[axis] {
			panic(mismatch("%q has the shape %v", s.path, s.shape))
		}
		place[axis] = index / s.piece[axis]
		p.offset += index % s.piece[axis] * apart[axis]
	}
	p.offset, p.datatype = p.offset+column.Item*item.size, item
	i := slices.IndexFunc(s.lanes, func(l *lane) bool { return slices.Equal(l.place, place) })
	if i < 0 {
		i, s.lanes = len(s.lanes), append(s.lanes, &lane{place: place})
	}
	s.lanes[i].picks = append(s.lanes[i].picks, p)
}

// Read fills a slice for each column, all of one length, with the steps from first on. It returns the file's error.
func (s *Scanner) Read(first int, into ...[]float64) error {
	if s.Object == nil {
		return mismatch("a dataset is missing").error
	}
	s.try(func() {
		count := len(into[0])
		if first < 0 || first > s.shape[s.axis]-count {
			panic(mismatch("%q has only %d rows", s.path, s.shape[s.axis]))
		}
		for done := 0; done < count; {
			piece, within := (first+done)/s.piece[s.axis], (first+done)%s.piece[s.axis]
			n := min(count-done, s.piece[s.axis]-within)
			for _, l := range s.lanes {
				if l.content == nil || l.place[s.axis] != piece {
					l.place[s.axis] = piece
					l.content = s.loadPiece(l)
				}
				for _, p := range l.picks {
					p.gather(into[p.column][done:done+n], l.content[p.offset+within*s.stride:], s.stride)
				}
			}
			done += n
		}
	})
	return s.file.err
}

func (s *Scanner) loadPiece(l *lane) []byte {
	if s.loads--; s.loads < 0 {
		panic(exceeds("four passes over %q", s.path))
	}
	if s.chunk != nil {
		return s.load(l.place, &l.buffers)
	}
	corner := slices.Clone(l.place)
	corner[s.axis] *= s.piece[s.axis]
	size := min(s.piece[s.axis], s.shape[s.axis]-corner[s.axis]) * s.stride
	l.content = slices.Grow(l.content[:0], size)[:size]
	s.readFlat(l.content, dot(corner, strides(s.shape, s.datatype.size)))
	return l.content
}
