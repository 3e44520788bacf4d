package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// timeReader gives each row its time.
type timeReader struct {
	body *body
	// column is -1 when rows are counted as frames.
	column int
	rows   float64
	frames bool
	clock  bool
	unit   timeUnit
	origin time.Time
	// dated says whether the first time had a date, once seen is set.
	dated, seen bool
}

// Steps of slowStep or more between samples are unlikely to be seconds. A few
// may be a sparse record; slowRows of them are taken for another unit.
const slowStep, slowRows = 5, 20

// times settles the unit of a time column: what the file states, or else the
// settings, or else seconds if the numbers look like seconds.
func (b *body) times(column int, out *track) (*timeReader, error) {
	r := &timeReader{body: b, column: column, frames: true, origin: b.Origin}
	if column < 0 {
		return r, nil
	}
	c := b.columns[column]
	steps, whole, clock := b.steps(column)
	name := c.statedTimeUnit()
	if _, ok := timeUnits[name]; !ok && name != "" && b.TimeUnit == "" && !clock {
		return nil, problem(0, fmt.Sprintf("the unit %s of column %s is not a known unit of time", text.Quote(name), text.Quote(c.name)), b.set("time_unit"))
	} else if !ok {
		name = b.TimeUnit
	}
	counts := whole && len(steps) > 0 && steps[0] == 1 && steps[len(steps)-1] == 1
	switch median := len(steps) / 2; {
	case clock:
		name, r.clock = "s", true
	case name != "", len(steps) == 0:
	case counts && c.timeRank() < 0 && (b.FPS > 0 || b.Timestamps != "" || b.TimesOptional):
		name = "frame"
	case counts && b.FPS > 0:
		out.warn("column %s was read as seconds; if it counts frames, %s to frame", text.Quote(c.name), b.set("time_unit"))
	case (steps[median] >= slowStep && !b.TimesOptional) || (counts && c.timeRank() < 0):
		doubt := problem(0, fmt.Sprintf("column %s states no unit, and its steps of %.6g do not look like seconds", text.Quote(c.name), steps[median]),
			b.set("time_unit")+" to s, ms, us, ns, min, h or frame (which needs fps)")
		if len(steps) >= slowRows {
			return nil, doubt
		}
		out.warn("%v", doubt)
	}
	r.unit = timeUnits[cmp.Or(name, "s")]
	r.frames = r.unit == timeUnit{}
	return r, nil
}

// steps returns the first increases of a time column in ascending order and
// whether its numbers are whole, or says that it holds clock times.
func (b *body) steps(column int) (steps []float64, whole, clock bool) {
	previous, whole := math.NaN(), true
	for _, row := range b.sampleRows() {
		cell, err := b.numbers.Time(row.Raw(column))
		if err != nil {
			continue
		}
		if cell.Clock {
			return nil, false, true
		}
		if step := cell.Value - previous; step > 0 {
			steps = append(steps, step)
		}
		previous, whole = cell.Value, whole && !(cell.Value > math.Floor(cell.Value))
	}
	slices.Sort(steps)
	return steps, whole, false
}

// add passes on a row's sample with the row's time.
func (r *timeReader) add(row *text.Row, sample data.Sample, out *track) error {
	if r.column < 0 {
		sample.T, r.rows = r.rows+float64(r.body.rejected), r.rows+1
		return out.add(row.Line, sample)
	}
	var err error
	if r.frames {
		if sample.T, err = r.body.number(row, r.column); err != nil {
			return err
		}
		return out.add(row.Line, sample)
	}
	if r.clock {
		sample.T, err = r.clockSeconds(row.Raw(r.column))
	} else if sample.T, err = r.body.numbers.Number(row.Raw(r.column)); r.unit.per != r.unit.seconds {
		sample.T = sample.T * r.unit.seconds / r.unit.per
	}
	if err != nil {
		if errors.Is(err, text.ErrNotNumber) {
			_, err = r.body.numbers.Time(row.Raw(r.column))
		}
		return r.body.badCell(row, r.column, r.body.columns[r.column].name, cmp.Or(err, errMixedTimes))
	}
	return out.add(row.Line, sample)
}

// clockSeconds reads h:mm:ss, or an ISO 8601 time as seconds from the origin.
func (r *timeReader) clockSeconds(raw []byte) (float64, error) {
	cell, err := r.body.numbers.Time(raw)
	if err != nil || math.IsNaN(cell.Value) {
		return cell.Value, err
	}
	dated := !cell.Date.IsZero()
	if !r.seen {
		r.dated, r.seen = dated, true
	}
	if dated != r.dated {
		return 0, errMixedTimes
	}
	if !dated {
		return cell.Value, nil
	}
	if r.origin.IsZero() {
		r.origin = cell.Date
	}
	return float64(cell.Date.Sub(r.origin)) / float64(time.Second), nil
}
