package formats

import (
	"cmp"
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

// entry is a sample whose T is still as written: a time, or a frame. number counts from 1.
type entry struct {
	line, number int
	data.Sample
}

// order keeps times from running backwards. It holds each sample back until
// the next shows whether a step back is the fault of the earlier or the later one.
type order struct {
	// settled is the last entry passed on. The T of either is -Inf while there is none.
	settled, held entry
	// early holds those that came after held, but lie before it.
	early []entry
	// days is what midnights have added.
	days float64
	// otherClock is the remedy for times out of order, if the file has another column to use.
	otherClock string
}

// longestRelapse is the most rows in a run that may lie in the past. A longer one is another recording.
const longestRelapse = 10

func newOrder() order {
	none := entry{Sample: data.Sample{T: math.Inf(-1)}}
	return order{settled: none, held: none}
}

// add takes a sample whose T is its time, or after countFrames its frame. A binary file's line is 0.
func (t *track) add(line int, sample data.Sample) error {
	t.seen++
	e := entry{line, t.seen, sample}
	switch time := sample.T; {
	case t.frames == nil && time > t.held.T && time <= math.MaxFloat64 && len(t.early) == 0:
		return t.advance(e)
	case math.IsNaN(time):
		t.untimed.add(line)
		return nil
	case t.frames != nil && (time < 0 || time != math.Trunc(time) || time > 1<<53):
		return t.reject(problem(line, fmt.Sprintf("%g is not a frame number", time), "frames count in whole numbers from 0 or 1"))
	case math.IsInf(time, 0):
		return t.reject(problem(line, "the time is too large", "correct it"))
	}
	return t.enter(e)
}

func (t *track) enter(e entry) error {
	const day, nearMidnight = 86400, 60
	midnight := t.frames == nil && t.held.T >= day-nearMidnight && t.held.T < day && e.T >= 0 && e.T < nearMidnight
	if e.T < t.held.T && !midnight {
		switch t.early = append(t.early, e); {
		case len(t.early) == 2 && t.early[0].T >= t.settled.T && e.T >= t.early[0].T:
			return t.rejectHeld()
		case len(t.early) > longestRelapse:
			return t.backwards(t.early[0])
		}
		return nil
	}
	if err := t.rejectEarly(); err != nil {
		return err
	}
	if e.T == t.held.T && t.frames != nil && t.frames.sparse {
		t.held.X = math.NaN()
		return t.reject(problem(e.line, fmt.Sprintf("frame %.0f has several animals on one track", e.T), "run tracking in SLEAP or delete the extra instances, and export again"))
	} else if e.T == t.held.T {
		t.repeats.add(e.line)
	}
	err := t.advance(e)
	if midnight {
		t.days, t.settled.T = t.days+day, 0
		t.note("the clock passes midnight at sample %d, and times count on from %g s", e.number, t.days)
	}
	return err
}

// advance passes on the held entry, and holds the next.
func (t *track) advance(next entry) error {
	if t.held.number == 0 {
		t.held = next
		return nil
	}
	if t.settled, t.held = t.held, next; t.frames != nil {
		return t.storeFrame(t.settled)
	}
	sample := t.settled.Sample
	sample.T += t.days
	return t.store(sample)
}

func (t *track) backwards(e entry) *data.Problem {
	cause := fmt.Sprintf("time runs backwards, from %.15g s to %.15g s, at sample %d", t.held.T, e.T, e.number)
	if t.frames != nil {
		cause = fmt.Sprintf("frame %.0f comes after frame %.0f", e.T, t.held.T)
	}
	return problem(e.line, cause, cmp.Or(t.otherClock, "keep one recording of one subject per file, in order of time"))
}

func (t *track) rejectEarly() error {
	for _, e := range t.early {
		if err := t.reject(t.backwards(e)); err != nil {
			return err
		}
	}
	t.early = t.early[:0]
	return nil
}

// rejectHeld drops an entry that lies far ahead of those on both sides of it.
func (t *track) rejectHeld() error {
	fault, early := t.backwards(t.early[0]), t.early
	fault.Line, t.early, t.held = t.held.line, nil, newOrder().held
	err := t.reject(fault)
	for _, e := range early {
		err = cmp.Or(err, t.enter(e))
	}
	return err
}

// settleOrder passes on what is held at the end of the log.
func (t *track) settleOrder() error {
	if len(t.early) == 1 && t.early[0].T > t.settled.T && t.held.T-t.early[0].T > t.early[0].T-t.settled.T {
		if err := t.rejectHeld(); err != nil {
			return err
		}
	}
	return cmp.Or(t.rejectEarly(), t.advance(newOrder().held))
}
