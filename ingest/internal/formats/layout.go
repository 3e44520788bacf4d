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
	time, x, y, height, confidence int
	individuals, keypoints         *roster
	// parts picks the floor's axes and height out of a cell, if vector says that one holds all three.
	vector bool
	parts  [3]int
	// rate is the frame rate that the file states, or 0; lack says why one is needed.
	rate float64
	lack string
	// firstFrame is the frame of the video that the log calls 0.
	firstFrame float64
	// zeroIsLost is for trackers that write 0,0,0 or -1,-1,-1 for no detection; originIsLost, for those that write 0,0.
	zeroIsLost, originIsLost bool
	floor                    *floorWatch
}

func (t *table) layout(h *header, p point, timeColumn int, out *track) *layout {
	axes := floorAxes["xy"]
	if p.axes[1] < 0 {
		axes = floorAxes["xz"]
		out.note("the floor is the x/z plane")
	} else if p.axes[2] >= 0 {
		axes = out.chooseFloor(out.usualFloor)
	}
	l := &layout{time: timeColumn, x: p.axes[axes[0]], y: p.axes[axes[1]], height: p.axes[axes[2]], confidence: p.confidence,
		vector: p.vector, parts: axes, floor: out.floor}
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
	err = l.each(out, func(row *text.Row) error {
		if l.individuals.excludes(row) || l.keypoints.excludes(row) {
			return nil
		}
		sample, height, err := l.sample(row)
		if math.Abs(sample.X) >= farthest || math.Abs(sample.Y) >= farthest {
			err = l.tooFar(row, sample)
		}
		switch {
		case err != nil:
			return err
		case !l.individuals.admits(row) || !l.keypoints.admits(row):
			return nil
		}
		l.floor.watch(sample.X, sample.Y, height)
		return times.add(row, sample, out)
	})
	if err != nil {
		return err
	}
	return together(l.individuals.settleIndividual(out), l.keypoints.settlePoint(out))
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

// sample reads a row's position, still without its time. height is only for watching the floor.
func (l *layout) sample(row *text.Row) (sample data.Sample, height float64, err error) {
	sample.Confidence = math.NaN()
	if l.vector {
		sample.X, sample.Y, height, err = l.vectorPosition(row)
		return sample, height, err
	}
	if sample.X, err = l.number(row, l.x); err != nil {
		return sample, 0, err
	}
	if sample.Y, err = l.number(row, l.y); err == nil && l.confidence >= 0 {
		sample.Confidence, err = l.number(row, l.confidence)
	}
	if l.zeroIsLost && isUndetected(sample) || l.originIsLost && sample.X == 0 && sample.Y == 0 {
		sample.X = math.NaN()
	}
	if l.floor != nil {
		height = lenient(l.numbers, row.Raw(l.height))
	}
	return sample, height, err
}

func lenient(numbers text.Numbers, cell []byte) float64 {
	if value, err := numbers.Number(cell); err == nil {
		return value
	}
	return math.NaN()
}

func (l *layout) vectorPosition(row *text.Row) (x, y, height float64, err error) {
	parts, ok := text.Vector(row.Raw(l.x))
	if !ok {
		if x, err = l.number(row, l.x); err == nil && !math.IsNaN(x) {
			err = l.badCell(row, l.x, l.columns[l.x].name, errNotVector)
		}
		return x, x, x, err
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
	return x, y, lenient(numbers, parts[l.parts[2]]), err
}
