package matfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
)

// The storage types of data elements, as MathWorks' "MAT-File Format" names them.
const (
	miInt8       = 1
	miUint8      = 2
	miInt16      = 3
	miUint16     = 4
	miInt32      = 5
	miUint32     = 6
	miSingle     = 7
	miDouble     = 9
	miInt64      = 12
	miUint64     = 13
	miMatrix     = 14
	miCompressed = 15
	miUTF8       = 16
	miUTF16      = 17
	miUTF32      = 18
)

var errTooLarge = &FormatError{fmt.Sprintf("the MAT file's variables exceed the limit of %d MiB", maxMemory>>20)}

type decoder struct {
	order binary.ByteOrder
	budget
	inflated int64
	chunk    [1 << 15]byte
}

// budget holds how many more bytes the decoded arrays may take.
type budget struct{ memory int64 }

// spend reserves memory for count values of the given size.
func (b *budget) spend(count, size int64) error {
	if count > b.memory/size {
		return errTooLarge
	}
	b.memory -= count * size
	return nil
}

// element reads the content of one tagged data element.
type element struct {
	io.LimitedReader
	kind    uint32
	padding int64
}

func (d *decoder) element(r io.Reader) (*element, error) {
	var tag [8]byte
	if _, err := io.ReadFull(r, tag[:]); err != nil {
		return nil, err
	}
	kind := d.order.Uint32(tag[:])
	// Up to four bytes of content are packed into the tag itself.
	if size := kind >> 16; size != 0 {
		if size > 4 {
			return nil, damaged("a small element claims %d bytes", size)
		}
		return &element{LimitedReader: io.LimitedReader{R: bytes.NewReader(tag[4:]), N: int64(size)}, kind: kind & 0xffff}, nil
	}
	e := &element{LimitedReader: io.LimitedReader{R: r, N: int64(d.order.Uint32(tag[4:]))}, kind: kind}
	if kind != miCompressed {
		e.padding = -e.N & 7
	}
	return e, nil
}

// finish skips what is left of the element. Some writers leave out the last padding.
func (e *element) finish() error {
	if _, err := io.CopyN(io.Discard, e, e.N); err != nil {
		return err
	}
	if _, err := io.CopyN(io.Discard, e.R, e.padding); err != nil && err != io.EOF { //nolint:errorlint // CopyN returns io.EOF itself
		return err
	}
	return nil
}

// bytes returns the content of the next element, which is known to be short.
func (d *decoder) bytes(r io.Reader) ([]byte, error) {
	e, err := d.element(r)
	if err != nil {
		return nil, err
	}
	if e.N > 1<<20 {
		return nil, damaged("a name or size takes %d bytes", e.N)
	}
	if err := d.spend(e.N, 1); err != nil {
		return nil, err
	}
	content := make([]byte, e.N)
	if _, err := io.ReadFull(e, content); err != nil {
		return nil, err
	}
	return content, e.finish()
}

// storage returns the size and the decoding of one number of a storage type; the size is 0 for other types.
func (d *decoder) storage(kind uint32) (int, func([]byte) float64) {
	switch kind {
	case miInt8:
		return 1, func(b []byte) float64 { return float64(int8(b[0])) }
	case miUint8, miUTF8:
		return 1, func(b []byte) float64 { return float64(b[0]) }
	case miInt16:
		return 2, func(b []byte) float64 { return float64(int16(d.order.Uint16(b))) }
	case miUint16, miUTF16:
		return 2, func(b []byte) float64 { return float64(d.order.Uint16(b)) }
	case miInt32:
		return 4, func(b []byte) float64 { return float64(int32(d.order.Uint32(b))) }
	case miUint32, miUTF32:
		return 4, func(b []byte) float64 { return float64(d.order.Uint32(b)) }
	case miSingle:
		return 4, func(b []byte) float64 { return float64(math.Float32frombits(d.order.Uint32(b))) }
	case miDouble:
		return 8, func(b []byte) float64 { return math.Float64frombits(d.order.Uint64(b)) }
	case miInt64:
		return 8, func(b []byte) float64 { return float64(int64(d.order.Uint64(b))) }
	case miUint64:
		return 8, func(b []byte) float64 { return float64(d.order.Uint64(b)) }
	}
	return 0, nil
}

// numbers decodes a whole element, which MATLAB stores in the narrowest type that holds its values.
func (d *decoder) numbers(e *element) ([]float64, error) {
	size, decode := d.storage(e.kind)
	if size == 0 || e.N%int64(size) != 0 {
		return nil, damaged("%d bytes of type %d are not numbers", e.N, e.kind)
	}
	count := e.N / int64(size)
	if err := d.spend(count, 8); err != nil {
		return nil, err
	}
	var numbers []float64
	for e.N > 0 {
		chunk := d.chunk[:min(e.N, int64(len(d.chunk)))]
		if _, err := io.ReadFull(e, chunk); err != nil {
			return nil, err
		}
		// Allocating only now spares the memory that a short, damaged file claims.
		numbers = slices.Grow(numbers, int(count)-len(numbers))
		for ; len(chunk) > 0; chunk = chunk[size:] {
			numbers = append(numbers, decode(chunk))
		}
	}
	return numbers, e.finish()
}
