package formats

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

const batchSize = 1024

// track receives a log's samples and holds them to the rules that all formats share.
type track struct {
	Options
	path, name  string
	log         Log
	emit        func([]data.Sample) error
	batch       []data.Sample
	count, lost int
	// trackless excuses a file that was only described from having samples.
	trackless bool

	// previous is the last time as written; days is what midnights have added since.
	previous, days   float64
	untimed, repeats tally
	frames           *frameClock
}

// emitError keeps the caller's error from being taken for a fault of the file.
type emitError struct{ error }

func newTrack(path, name string, options Options, emit func([]data.Sample) error) *track {
	return &track{Options: options, path: path, name: name, emit: emit,
		batch: make([]data.Sample, 0, batchSize), previous: math.Inf(-1)}
}

// add takes a sample that has a time. A binary file's line is 0.
func (t *track) add(line int, sample data.Sample) error {
	if !(sample.T > t.previous) || sample.T > math.MaxFloat64 {
		if usable, err := t.oddTime(line, sample.T); !usable {
			return err
		}
	}
	t.previous = sample.T
	sample.T += t.days
	return t.store(sample)
}

// oddTime judges a time that does not simply follow the one before.
func (t *track) oddTime(line int, time float64) (usable bool, err error) {
	const day, nearMidnight = 86400, 60
	switch {
	case math.IsNaN(time):
		t.untimed.add(line)
		return false, nil
	case math.IsInf(time, 0):
		return false, problem(line, "the time is too large", "correct it")
	case time == t.previous:
		t.repeats.add(line)
	case t.previous >= day-nearMidnight && t.previous < day && time >= 0 && time < nearMidnight:
		t.days += day
		t.note("the clock passes midnight at sample %d, and times count on from %g s", t.count+1, t.days)
	default:
		return false, problem(line, fmt.Sprintf("time runs backwards, from %.15g s to %.15g s, at sample %d", t.previous, time, t.count+1),
			"keep one recording of one subject per file, in order of time")
	}
	return true, nil
}

func (t *track) store(sample data.Sample) error {
	if math.IsNaN(sample.X) || math.IsNaN(sample.Y) {
		sample.X, sample.Y = math.NaN(), math.NaN()
		t.lost++
	}
	t.count++
	if t.batch = append(t.batch, sample); len(t.batch) == batchSize {
		return t.flush()
	}
	return nil
}

func (t *track) flush() error {
	if len(t.batch) == 0 {
		return nil
	}
	if err := t.emit(t.batch); err != nil {
		return emitError{err}
	}
	t.batch = t.batch[:0]
	return nil
}

func (t *track) finish() error {
	switch {
	case t.trackless:
		return nil
	case t.count == 0 && t.untimed.count > 0:
		return problem(t.untimed.firstLine, "no row has a time", t.setColumns())
	case t.count == 0:
		return problem(0, "the file holds no samples", "export it again, or take it out of the study")
	}
	if err := t.frames.matchTimestamps(t); err != nil {
		return err
	}
	if t.lost == t.count {
		t.warn("no sample has a position")
	}
	t.warnOf(t.untimed, "has no time and was not used")
	if 3*t.repeats.count > t.count {
		t.warn("%d of %d samples have the time of the one before: the times may be rounded, or several things tracked in turn", t.repeats.count, t.count)
	}
	if len(t.Columns) > 0 && t.log.Columns == nil {
		t.warn("the columns setting was not used: %s files have a fixed layout", t.log.Format)
	}
	return t.flush()
}
