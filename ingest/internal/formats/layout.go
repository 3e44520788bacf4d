package formats

import (
	"bytes"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// layout says where a table's samples are. Absent columns are -1.
type layout struct {
	*body
	time, x, y, confidence, individual int
	// parts picks the floor's axes out of a cell, if vector says that one holds all three.
	vector bool
	parts  [2]int
	// rate is the frame rate that the file states, or 0; lack says why one is needed.
	rate float64
	lack string
	// firstFrame is the frame of the video that the log calls 0.
	firstFrame float64
	// zeroIsLost is for trackers that write 0,0,0 or -1,-1,-1 for no detection.
	zeroIsLost bool
}

func (t *table) layout(h *header, p point, timeColumn int) *layout {
	first, second := p.floor(t.Plane)
	l := &layout{time: timeColumn, x: p.axes[first], y: p.axes[second], confidence: p.confidence, individual: -1,
		vector: p.vector, parts: [2]int{first, second}}
	l.body = t.body(h, l.x, l.y, l.time, l.confidence)
	return l
}

func (l *layout) read(out *track) error {
	times, err := l.times(l.time, out)
	if err != nil {
		return err
	}
	if times.frames && out.frames == nil {
		if err := out.countFrames(l.rate, l.lack); err != nil {
			return err
		}
		out.frames.offset = l.firstFrame
	}
	return l.eachSample(out, func(row *text.Row, sample data.Sample) error { return times.add(row, sample, out) })
}

// eachSample visits the chosen individual's positions, still without times.
func (l *layout) eachSample(out *track, visit func(*text.Row, data.Sample) error) error {
	individuals := roster{out: out}
	err := l.each(out, func(row *text.Row) error {
		sample, err := l.sample(row)
		if math.Abs(sample.X) >= farthest || math.Abs(sample.Y) >= farthest {
			return l.tooFar(row, sample)
		}
		if err != nil || (l.individual >= 0 && !individuals.admits(row, l.individual)) {
			return err
		}
		return visit(row, sample)
	})
	if err != nil {
		return err
	}
	return individuals.settle()
}

// farthest is beyond any maze in any unit, even in micrometres.
const farthest = 1e9

func (l *layout) tooFar(row *text.Row, sample data.Sample) error {
	column := l.y
	if math.Abs(sample.X) >= farthest {
		column = l.x
	}
	return l.badCell(row, column, l.columns[column].name, errTooFar)
}

func (l *layout) sample(row *text.Row) (sample data.Sample, err error) {
	sample.Confidence = math.NaN()
	if l.vector {
		sample.X, sample.Y, err = l.vectorPosition(row)
		return sample, err
	}
	if sample.X, err = l.number(row, l.x); err != nil {
		return sample, err
	}
	if sample.Y, err = l.number(row, l.y); err != nil || l.confidence < 0 {
		return sample, err
	}
	sample.Confidence, err = l.number(row, l.confidence)
	if l.zeroIsLost && sample.Confidence <= 0 && sample.X == sample.Confidence && sample.Y == sample.Confidence {
		sample.X = math.NaN()
	}
	return sample, err
}

func (l *layout) vectorPosition(row *text.Row) (x, y float64, err error) {
	parts, ok := text.Vector(row.Raw(l.x))
	if !ok {
		if x, err = l.number(row, l.x); err == nil && !math.IsNaN(x) {
			err = l.badCell(row, l.x, l.columns[l.x].name, errNotVector)
		}
		return x, x, err
	}
	// Unity may print vectors with points and other numbers with the computer's own mark.
	numbers := text.Numbers{Mark: '.', Missing: l.numbers.Missing}
	if slices.ContainsFunc(parts[:], func(part []byte) bool { return bytes.IndexByte(part, ',') >= 0 }) {
		numbers.Mark = ','
	}
	if x, err = numbers.Number(parts[l.parts[0]]); err == nil {
		y, err = numbers.Number(parts[l.parts[1]])
	}
	if err != nil {
		err = l.badCell(row, l.x, l.columns[l.x].name, err)
	}
	return x, y, err
}
