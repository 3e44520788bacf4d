package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"

	"github.com/predmap/predmap/data"
)

// neuralynx is Neuralynx's .nvt: a padded text header, then little-endian records.
type neuralynx struct{}

// The sizes of the header and a record, and the places in a record.
const (
	nvtHeader, nvtRecord = 16384, 1828
	nvtTime, nvtX, nvtY  = 6, 1616, 1620
	nvtMark              = 0x0800
)

var nvtRecordSize = regexp.MustCompile(`-RecordSize\s+(\d+)`)

func (neuralynx) name() string { return "Neuralynx" }

func (neuralynx) recognises(in *input) bool {
	return (bytes.HasPrefix(in.start, []byte("####")) && bytes.Contains(in.start, []byte("Neuralynx Data File"))) ||
		(bytes.Contains(in.start, []byte("-RecordSize")) && bytes.IndexByte(in.start, 0) >= 0)
}

func (neuralynx) read(in *input, out *track) error {
	if size := nvtRecordSize.FindSubmatch(in.start); size != nil && string(size[1]) != fmt.Sprint(nvtRecord) {
		return problem(0, "this Neuralynx file is not from the video tracker", "use the session's .nvt file")
	}
	out.log.Units = "px"
	if _, err := in.stream.Discard(nvtHeader); errors.Is(err, io.EOF) {
		return problem(0, "the file ends within its Neuralynx header", "copy it again")
	} else if err != nil {
		return err
	}
	order := binary.LittleEndian
	return eachRecord(in.stream, nvtRecord, out, func(record []byte) error {
		if order.Uint16(record) != nvtMark {
			out.seen++
			return out.reject(problem(0, fmt.Sprintf("record %d does not start as a video tracker's does", out.seen), "use an undamaged .nvt file"))
		}
		x, y := int32(order.Uint32(record[nvtX:])), int32(order.Uint32(record[nvtY:]))
		sample := data.Sample{T: float64(order.Uint64(record[nvtTime:])) / 1e6, X: float64(x), Y: float64(y), Confidence: math.NaN()}
		if x == 0 && y == 0 {
			sample.X = math.NaN()
		}
		return out.add(0, sample)
	})
}
