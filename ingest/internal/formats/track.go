package formats

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

const batchSize, soundPerBad = 1024, 20

// track receives a log's samples and holds them to the rules that all formats share.
type track struct {
	Options
	path, name string
	log        Log
	emit       func([]data.Sample) error
	batch      []data.Sample
	// seen counts the samples offered; count, those kept.
	seen, count, lost int
	// trackless excuses a file that was only described from having samples.
	trackless bool

	order
	untimed, repeats tally
	frames           *frameClock
	// usualFloor is the plane of a format whose y is not height.
	usualFloor string
	floor      *floorWatch
	// faults holds the first few of the rejected rows; lastFault is the line of the last.
	faults              []*data.Problem
	rejected, lastFault int
}

// emitError keeps the caller's error from being taken for a fault of the file.
type emitError struct{ error }

func newTrack(path, name string, options Options, emit func([]data.Sample) error) *track {
	return &track{Options: options, path: path, name: name, emit: emit, batch: make([]data.Sample, 0, batchSize), order: newOrder()}
}

// reject leaves out one row. It returns an error only once it is plain that the whole file is at fault.
func (t *track) reject(fault *data.Problem) error {
	const named, patience = 3, 10_000
	if t.rejected++; len(t.faults) < named {
		t.faults = append(t.faults, fault)
	}
	if t.lastFault = max(t.lastFault, fault.Line); t.rejected > max(patience, t.count) {
		return t.refusal()
	}
	return nil
}

func (t *track) refusal() error {
	first := *t.faults[0]
	if t.rejected > 1 {
		first.Cause += fmt.Sprintf(" (the first of %d bad rows: with more than 1 for every %d sound ones, none of the file is used)", t.rejected, soundPerBad)
	}
	return &first
}

// judgeFaults forgives one bad row, or one in twenty. More show that the file is not understood,
// and then the rows that seemed sound cannot be trusted either.
func (t *track) judgeFaults() error {
	const fewestSound = 3
	if t.rejected > 0 && (t.count < fewestSound || t.rejected > max(1, t.count/soundPerBad)) {
		return t.refusal()
	}
	for _, fault := range t.faults {
		if fault.Line > 0 {
			t.warn("line %d was left out: %s", fault.Line, fault.Cause)
		} else {
			t.warn("a sample was left out: %s", fault.Cause)
		}
	}
	if more := t.rejected - len(t.faults); more > 0 {
		t.warn("%d bad rows were left out in all", t.rejected)
	}
	return nil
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
	if t.trackless {
		return nil
	}
	if err := t.settleOrder(); err != nil {
		return err
	}
	switch err := t.judgeFaults(); {
	case err != nil:
		return err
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
	t.floor.judge(t)
	t.warnOf(t.untimed, "has no time and was not used")
	if 3*t.repeats.count > t.count {
		t.warn("%d of %d samples have the time of the one before: the times may be rounded, or several things tracked in turn", t.repeats.count, t.count)
	}
	if len(t.Columns) > 0 && t.log.Columns == nil {
		t.warn("the columns setting was not used: %s files have a fixed layout", t.log.Format)
	}
	return t.flush()
}
