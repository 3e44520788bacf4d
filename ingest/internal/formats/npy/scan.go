package npy

import (
	"bufio"
	"errors"
	"io"
	"math"
)

// Scanner reads columns of an array from first row to last.
type Scanner struct {
	array          *Array
	length, stride int64
	columns        []column
}

// column has a stream of its own, so that columns may lie far apart in a compressed array.
type column struct {
	start, place int64
	stream       *bufio.Reader
}

// Scan prepares to read along an axis. Each column gives an index within the shape for every axis; the scanned one's is ignored.
func (a *Array) Scan(axis int, columns ...[]int) *Scanner {
	s := &Scanner{array: a, length: int64(a.Shape[axis]), columns: make([]column, len(columns))}
	stride := int64(a.size)
	for i := range a.Shape {
		if !a.fortran {
			i = len(a.Shape) - 1 - i
		}
		if i == axis {
			s.stride = stride
		}
		for c := 0; c < len(columns) && i != axis; c++ {
			s.columns[c].start += stride * int64(columns[c][i])
		}
		stride *= int64(a.Shape[i])
	}
	return s
}

// Read fills a slice for each column, all of one length, with the rows from first on, which may not lie before any read so far.
func (s *Scanner) Read(first int, into ...[]float64) error {
	for c, values := range into {
		if err := s.read(&s.columns[c], int64(first), values); err != nil {
			return explain(err)
		}
	}
	// Reading to the end of an archive's member verifies its checksum.
	if last := s.columns[len(into)-1].stream; s.array.packed && last != nil && int64(first+len(into[0])) == s.length {
		_, err := last.WriteTo(io.Discard)
		return explain(err)
	}
	return nil
}

func (s *Scanner) read(c *column, first int64, into []float64) error {
	a := s.array
	if c.stream == nil {
		r, err := a.open()
		if seeker, seeks := r.(io.Seeker); err == nil && seeks {
			c.place, err = seeker.Seek(a.start+c.start, io.SeekStart)
		}
		if err != nil {
			return err
		}
		c.stream = bufio.NewReaderSize(r, 64<<10)
	}
	for i := range into {
		place := a.start + c.start + (first+int64(i))*s.stride
		_, skipErr := c.stream.Discard(int(place - c.place))
		element, err := c.stream.Peek(a.size)
		if skipErr != nil || err != nil {
			return errors.Join(skipErr, err)
		}
		c.place, into[i] = place, a.decode(element)
	}
	return nil
}

func (a *Array) decode(element []byte) float64 {
	var word uint64
	for i, b := range element {
		if a.bigEndian {
			i = a.size - 1 - i
		}
		word |= uint64(b) << (8 * i)
	}
	switch spare := 64 - 8*a.size; {
	case a.kind == 'i':
		return float64(int64(word<<spare) >> spare)
	case a.kind != 'f':
		return float64(word)
	case a.size == 4:
		return float64(math.Float32frombits(uint32(word)))
	}
	return math.Float64frombits(word)
}
