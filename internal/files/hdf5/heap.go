package hdf5

import "math/bits"

// globalObject reads a reference to the global heap, which holds whatever has a variable length.
func (f *File) globalObject(reference *cursor) []byte {
	address, index := reference.address(), reference.int(4)
	if f.heaps[address] == nil {
		prefix := roundUp(8+f.lengthSize, 8)
		c := f.at(address, int64(prefix)).expect("GCOL")
		c.skip(4)
		c = f.at(address, int64(c.length()))
		c.skip(prefix)
		objects := map[int][]byte{}
		for c.left() >= prefix {
			entry := f.over(c.bytes(prefix))
			number := entry.int(2)
			if number == 0 { // the free space
				break
			}
			entry.skip(6)
			size := entry.length()
			objects[number] = c.bytes(roundUp(size, 8))[:size]
		}
		f.heaps[address] = objects
	}
	content, found := f.heaps[address][index]
	if !found {
		panic(damaged("an item is missing from the global heap"))
	}
	f.spend(int64(len(content)))
	return content
}

// fractalHeap holds the links or attributes of an object that has many. Its space is a table of
// blocks whose size doubles from row to row; those too large to hold data are tables themselves.
type fractalHeap struct {
	file                           *File
	idSize, offsetSize, lengthSize int
	width, firstSize, largestSize  int
	checksummed                    bool
	root                           int64
	rootRows                       int
	blocks                         map[int64][]byte
	// huge holds the address and size of each object that is stored apart.
	huge map[int][2]int64
}

func (f *File) fractalHeap(address int64) *fractalHeap {
	c := f.atMost(address, 160).expect("FRHP")
	c.version("the fractal heap", 0, 0)
	h := &fractalHeap{file: f, idSize: c.int(2), blocks: map[int64][]byte{}, huge: map[int][2]int64{}}
	if c.int(2) != 0 {
		panic(unsupported("compressed groups"))
	}
	h.checksummed = c.int(1)&2 != 0
	largestObject := c.int(4)
	c.skip(f.lengthSize)
	hugeIndex := c.address()
	c.skip(9*f.lengthSize + f.addressSize)
	h.width, h.firstSize, h.largestSize, h.offsetSize = c.int(2), c.length(), c.length(), ceilDiv(c.int(2), 8)
	c.skip(2)
	h.root, h.rootRows = c.address(), c.int(2)
	c.checksum()
	if bits.OnesCount(uint(h.width)) != 1 || bits.OnesCount(uint(h.firstSize)) != 1 || h.largestSize < h.firstSize {
		panic(damaged("a fractal heap has an impossible shape"))
	}
	h.lengthSize = min(ceilDiv(log2(h.largestSize), 8), bytesFor(largestObject))
	if hugeIndex != undefined && !h.namesHugeDirectly() {
		f.eachRecord(hugeIndex, func(record *cursor) {
			place := [2]int64{record.address(), int64(record.length())}
			h.huge[record.length()] = place
		})
	}
	return h
}

func (h *fractalHeap) namesHugeDirectly() bool {
	return h.idSize > h.file.addressSize+h.file.lengthSize
}

// object reads an identifier, and returns what it stands for.
func (h *fractalHeap) object(c *cursor) []byte {
	const managed, huge, tiny = 0, 1, 2
	id := h.file.over(c.bytes(h.idSize))
	switch first := id.int(1); {
	case first>>4 == managed:
		block, size := h.locate(id.int(h.offsetSize)), id.int(h.lengthSize)
		h.file.spend(int64(size))
		return block.bytes(size)
	case first>>4 == huge && h.namesHugeDirectly():
		return h.file.at(id.address(), int64(id.length())).content
	case first>>4 == huge:
		place := h.huge[id.int(min(id.left(), 8))]
		return h.file.at(place[0], place[1]).content
	case first>>4 == tiny:
		return id.bytes(first&0x0f + 1)
	}
	panic(damaged("a fractal heap has an unknown kind of item"))
}

// locate returns the block that holds an offset, read up to there.
func (h *fractalHeap) locate(offset int) *cursor {
	f := h.file
	prefix := 5 + f.addressSize + h.offsetSize
	address, size := h.root, h.firstSize
	for rows := h.rootRows; rows > 0; {
		if h.blocks[address] == nil {
			h.blocks[address] = f.at(address, int64(prefix+rows*h.width*f.addressSize+4)).expect("FHIB").beforeChecksum().content
		}
		row := 0
		for size = h.firstSize; offset >= product(size, h.width); row++ {
			if offset -= size * h.width; row > 0 {
				size *= 2
			}
		}
		if row >= rows {
			panic(damaged("an item lies outside its fractal heap"))
		}
		table := f.over(h.blocks[address])
		table.skip(prefix - len("FHIB") + (row*h.width+offset/size)*f.addressSize)
		if address, offset, rows = table.address(), offset%size, 0; size > h.largestSize {
			rows = log2(size) - log2(h.firstSize) - log2(h.width) + 1
		}
	}
	if h.blocks[address] == nil {
		c := f.at(address, int64(size))
		c.expect("FHDB").skip(prefix - len("FHDB"))
		if h.checksummed {
			stored := uint32(c.uint(4))
			clear(c.content[prefix:c.place])
			f.verify(lookup3(c.content), stored)
		}
		h.blocks[address] = c.content
	}
	block := f.over(h.blocks[address])
	block.skip(offset)
	return block
}
