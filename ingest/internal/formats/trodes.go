package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"

	"github.com/predmap/predmap/data"
)

// trodes is SpikeGadgets' .videoPositionTracking: a text header that lists the fields, then little-endian records.
type trodes struct{}

var (
	trodesEnd   = regexp.MustCompile(`<End settings>\r?\n`)
	trodesClock = regexp.MustCompile(`(?im)^clock ?rate:\s*([\d.]+)`)
	trodesScale = regexp.MustCompile(`(?im)^pixel scale:\s*([\d.]*[1-9][\d.]*) pix/cm`)
	trodesField = regexp.MustCompile(`<(\w+) (?:(\d{1,4})\*)?(\w+)>`)
	trodesSizes = map[string]int{"uint8": 1, "int8": 1, "uint16": 2, "int16": 2, "uint32": 4, "int32": 4, "uint64": 8, "int64": 8, "single": 4, "float": 4, "double": 8}
)

func (trodes) name() string { return "Trodes" }

func (trodes) recognises(in *input) bool {
	return bytes.HasPrefix(in.start, []byte("<Start settings>"))
}

func (t trodes) read(in *input, out *track) error {
	const remedy = "use the session's .videoPositionTracking file, as it was recorded"
	end := trodesEnd.FindIndex(in.start)
	if end == nil {
		return problem(0, "the Trodes header has no end", remedy)
	}
	header := in.start[:end[0]]
	fields, size := t.fields(header)
	var leds, endings []string
	for i, ending := range []string{"", "2"} {
		if fields["xloc"+ending] != nil && fields["yloc"+ending] != nil {
			leds, endings = append(leds, "led"+strconv.Itoa(i+1)), append(endings, ending)
		}
	}
	rate := headerNumber(header, trodesClock)
	if len(leds) == 0 || fields["time"] == nil || !(rate >= 1) {
		return problem(0, "this Trodes file lacks the fields time, xloc and yloc, or a clock rate", remedy)
	}
	led, err := out.choosePointName(leds, "led1")
	if err != nil {
		return err
	}
	out.log.Units = "px"
	if scale := headerNumber(header, trodesScale); scale > 0 {
		out.note("the header gives %g pixels per centimetre", scale)
	}
	_, _ = in.stream.Discard(end[1]) // these bytes are buffered
	time, x, y := fields["time"], fields["xloc"+endings[led]], fields["yloc"+endings[led]]
	return eachRecord(in.stream, size, out, func(record []byte) error {
		sample := data.Sample{T: time(record) / rate, X: x(record), Y: y(record), Confidence: math.NaN()}
		if sample.X == 0 && sample.Y == 0 {
			sample.X = math.NaN()
		}
		return out.addStored(sample)
	})
}

func headerNumber(header []byte, pattern *regexp.Regexp) (number float64) {
	if match := pattern.FindSubmatch(header); match != nil {
		number, _ = strconv.ParseFloat(string(match[1]), 64)
	}
	return number
}

// fields returns a reader for each field, and a record's size. It returns none if a type is unknown.
func (trodes) fields(header []byte) (fields map[string]func([]byte) float64, size int) {
	_, list, _ := bytes.Cut(header, []byte("Fields:"))
	fields = map[string]func([]byte) float64{}
	for _, match := range trodesField.FindAllStringSubmatch(string(list), -1) {
		kind, offset, width := match[3], size, trodesSizes[match[3]]
		if width == 0 {
			return nil, 0
		}
		count, _ := strconv.Atoi(match[2])
		size += max(count, 1) * width
		fields[match[1]] = func(record []byte) float64 {
			var padded [8]byte
			copy(padded[:], record[offset:offset+width])
			switch word, spare := binary.LittleEndian.Uint64(padded[:]), 64-8*width; {
			case kind[0] == 'u':
				return float64(word)
			case kind[0] == 'i':
				return float64(int64(word<<spare) >> spare)
			case width == 4:
				return float64(math.Float32frombits(uint32(word)))
			default:
				return math.Float64frombits(word)
			}
		}
	}
	return fields, size
}

// eachRecord visits records of one size up to the end of a stream.
func eachRecord(r io.Reader, size int, out *track, visit func([]byte) error) error {
	for record := make([]byte, size); ; {
		_, err := io.ReadFull(r, record)
		switch {
		case err == nil:
			err = visit(record)
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			out.warn("the last record is cut off and was not used")
			return nil
		}
		if err != nil {
			return err
		}
	}
}
