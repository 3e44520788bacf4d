package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
)

// axona is Axona's .pos: lines of "key value", then big-endian records of a
// counter and eight 16-bit words, which start with each LED's x and y.
type axona struct{}

const (
	axonaRecord = 20
	axonaLost   = 1023
	axonaStart  = "data_start"
	axonaEnd    = "\r\ndata_end"
)

func (axona) name() string { return "Axona" }

func (axona) recognises(in *input) bool {
	return bytes.Contains(in.start, []byte("\nnum_pos_samples ")) || bytes.HasPrefix(in.start, []byte("trial_date "))
}

func (a axona) read(in *input, out *track) error {
	header, _, found := bytes.Cut(in.start, []byte("\n"+axonaStart))
	values := map[string]string{}
	for line := range strings.Lines(string(header)) {
		if fields := strings.Fields(line); len(fields) > 1 {
			values[fields[0]] = fields[1]
		}
	}
	count, err := strconv.Atoi(values["num_pos_samples"])
	if !found || err != nil || count < 0 {
		return problem(0, "this Axona file holds no positions, or its header is incomplete", "use the trial's .pos file")
	}
	rate, err := strconv.ParseFloat(values["sample_rate"], 64)
	if err != nil || !(rate > 0) || math.IsInf(rate, 0) {
		return problem(0, "the Axona header has no usable sample_rate", "use the file as it was recorded")
	}
	for key, want := range map[string]string{"bytes_per_timestamp": "4", "bytes_per_coord": "2"} {
		if stated, ok := values[key]; ok && stated != want {
			return problem(0, "the Axona records do not have 4-byte counters and 2-byte coordinates", "export the positions as CSV")
		}
	}
	led, err := a.chooseLED(values["pos_format"], out)
	if err != nil {
		return err
	}
	out.log.Units = "px"
	if scale, err := strconv.ParseFloat(values["pixels_per_metre"], 64); err == nil {
		out.note("the header gives %g pixels per metre", scale)
	}
	_, _ = in.stream.Discard(len(header) + 1 + len(axonaStart)) // these bytes are buffered
	return a.readRecords(in.stream, count, rate, led, out)
}

// chooseLED defaults to the first, which is the only or the larger one.
func (axona) chooseLED(layout string, out *track) (int, error) {
	out.log.Points = []string{"led1", "led2"}
	if strings.Contains(layout, "x4") {
		out.log.Points = append(out.log.Points, "led3", "led4")
	}
	led, err := out.choose("point", out.log.Points, out.Point, out.log.Points[:1])
	if err == nil {
		out.log.Point = out.log.Points[led]
	}
	return led, err
}

// readRecords times samples by their place: the counter wraps, repeats and jumps in real files.
func (axona) readRecords(r io.Reader, count int, rate float64, led int, out *track) error {
	record := make([]byte, axonaRecord)
	for index := 0; ; index++ {
		n, err := io.ReadFull(r, record)
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}
		switch ended := bytes.HasPrefix(record[:n], []byte(axonaEnd)); {
		case n == axonaRecord && !ended:
		case !ended && bytes.Contains(record[:n], []byte("end")):
			return problem(0, "the Axona records are out of step, as when a file is copied as text", "copy it again as binary")
		case index != count:
			out.warn("the header promises %d samples but the file holds %d whole ones", count, index)
			return nil
		default:
			return nil
		}
		x, y := binary.BigEndian.Uint16(record[4+4*led:]), binary.BigEndian.Uint16(record[6+4*led:])
		sample := data.Sample{T: float64(index) / rate, X: float64(x), Y: float64(y), Confidence: math.NaN()}
		if x == axonaLost || y == axonaLost || (x == 0 && y == 0) {
			sample.X = math.NaN()
		}
		if x > axonaLost || y > axonaLost {
			err = out.reject(problem(0, fmt.Sprintf("sample %d lies at %d, %d, beyond any Axona camera", index+1, x, y), "the file is damaged: copy it again as binary"))
		} else {
			err = out.add(0, sample)
		}
		if err != nil {
			return err
		}
	}
}
