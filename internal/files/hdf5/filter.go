package hdf5

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
)

// The filters that can be undone, by their registered numbers.
const deflateFilter, shuffleFilter, fletcherFilter, lzfFilter = 1, 2, 3, 32000

var otherFilters = map[int]string{
	4: "szip", 5: "n-bit", 6: "scale-offset", 305: "LZO", 307: "bzip2", 32001: "Blosc", 32004: "LZ4",
	32008: "bitshuffle", 32013: "ZFP", 32015: "Zstandard", 32026: "Blosc2",
}

type filter struct {
	id         int
	parameters []int
}

func (s *storage) readFilters() {
	c := s.message(filterMessage)
	if c == nil {
		return
	}
	version, count := c.version("the filter pipeline", 1, 2), c.int(1)
	c.skipIf(version&1, 6)
	if count > maxDepth {
		panic(damaged("%q has %d filters", s.path, count))
	}
	for range count {
		f, nameSize := filter{id: c.int(2)}, 0
		if version == 1 || f.id >= 256 {
			nameSize = c.int(2)
		}
		c.skip(2)
		parameters := c.int(2)
		c.skip(nameSize)
		f.parameters = readDims(c, parameters)
		c.skipIf(version&parameters&1, 4)
		if !slices.Contains([]int{deflateFilter, shuffleFilter, fletcherFilter, lzfFilter}, f.id) {
			name, known := otherFilters[f.id]
			if !known {
				name = fmt.Sprint("number ", f.id)
			}
			panic(unsupported("the %s filter for %q", name, s.path))
		}
		s.filters = append(s.filters, f)
	}
}

// chunkBuffers lets each filter read what the last one wrote, without allocating for every chunk.
type chunkBuffers struct {
	current, spare []byte
	inflater       io.ReadCloser
}

// next makes the spare buffer the current one, with this size.
func (b *chunkBuffers) next(size int) []byte {
	if cap(b.spare) < size {
		b.spare = make([]byte, size)
	}
	b.current, b.spare = b.spare[:size], b.current
	return b.current
}

func (s *storage) undo(f filter, buffers *chunkBuffers) {
	// An earlier filter may have added a checksum.
	in, room := buffers.current, s.chunkSize+4*len(s.filters)
	var size int
	var err error
	switch f.id {
	case deflateFilter:
		size, err = buffers.inflate(buffers.next(room), in)
	case lzfFilter:
		size, err = expandLZF(buffers.next(room), in)
	case shuffleFilter:
		size = unshuffle(buffers.next(len(in)), in, append(f.parameters, s.datatype.size)[0])
	case fletcherFilter:
		size = len(in) - 4
		s.file.verify(fletcher32(s.file.over(in).bytes(size)), binary.LittleEndian.Uint32(in[size:]))
	}
	if err != nil {
		panic(damaged("a chunk of %q cannot be decompressed (%v)", s.path, err))
	}
	buffers.current = buffers.current[:size]
}

var errOverrun = errors.New("it runs out of bounds")

func (b *chunkBuffers) inflate(out, in []byte) (size int, err error) {
	if b.inflater == nil {
		b.inflater, err = zlib.NewReader(bytes.NewReader(in))
	} else {
		err = b.inflater.(zlib.Resetter).Reset(bytes.NewReader(in), nil)
	}
	// Reading to the end verifies the checksum.
	for n := 0; err == nil; size += n {
		if size == len(out) {
			return 0, errOverrun
		}
		n, err = b.inflater.Read(out[size:])
	}
	if errors.Is(err, io.EOF) {
		return size, nil
	}
	return 0, err
}

// expandLZF reads runs of literal bytes and references back into the output.
func expandLZF(out, in []byte) (size int, err error) {
	for len(in) > 0 {
		control := int(in[0])
		length, used := control>>5, 2
		if length == 0 {
			if control+2 > len(in) || size+control+1 > len(out) {
				return 0, errOverrun
			}
			size, in = size+copy(out[size:], in[1:control+2]), in[control+2:]
			continue
		}
		if length == 7 && len(in) > 1 {
			length, used = length+int(in[1]), 3
		}
		if used > len(in) {
			return 0, errOverrun
		}
		back := control&0x1f<<8 + int(in[used-1]) + 1
		if in = in[used:]; back > size || size+length+2 > len(out) {
			return 0, errOverrun
		}
		for range length + 2 {
			out[size] = out[size-back]
			size++
		}
	}
	return size, nil
}

// unshuffle puts back together elements that were stored a byte of each at a time.
func unshuffle(out, in []byte, width int) int {
	count := len(in) / max(width, 1)
	copy(out, in)
	for b := 0; b < width && count > 1; b++ {
		for i, value := range in[b*count:][:count] {
			out[i*width+b] = value
		}
	}
	return len(in)
}
