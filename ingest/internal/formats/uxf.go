package formats

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/ingest/internal/uxf"
)

const unityUnits = "Unity units"

// uxfTracker is one object's movement in one trial of the Unity Experiment Framework.
type uxfTracker struct{}

func (uxfTracker) name() string { return "UXF tracker" }

func (uxfTracker) recognises(in *input) bool {
	return in.table().hasColumns("time", "posx", "posy", "posz", "rotx")
}

func (uxfTracker) read(in *input, out *track) error { return readTable(in.table(), out, unityUnits) }

// uxfResults is a session's trial_results.csv, which can be described but holds no track.
type uxfResults struct{}

func (uxfResults) name() string { return "UXF trial results" }

func (r uxfResults) recognises(in *input) bool { return r.headerRow(in.table()) >= 0 }

func (uxfResults) headerRow(t *table) int {
	return slices.IndexFunc(t.head[:min(len(t.head), 8)], func(row *text.Row) bool {
		if hasValue(row) {
			return false
		}
		names := row.Texts()
		for i, name := range names {
			names[i] = text.Key(name)
		}
		return slices.Contains(names, "end_time") && !slices.ContainsFunc(uxf.Columns, func(name string) bool { return !slices.Contains(names, name) })
	})
}

func (r uxfResults) read(in *input, out *track) error {
	const remedy = "the tracks are the session's *_movement_T001.csv and following files"
	if !in.Describing {
		return problem(0, "this is UXF's list of trials, not a track", remedy)
	}
	t := in.table()
	h := t.headerAt(r.headerRow(t))
	trials, from, to := 0, math.NaN(), math.NaN()
	start, end := h.find("starttime"), h.find("endtime")
	err := t.each(h.first, func(row *text.Row) error {
		if trials++; min(start, end) >= 0 {
			if value, err := t.numbers.Number(row.Raw(start)); err == nil && trials == 1 {
				from = value
			}
			if value, err := t.numbers.Number(row.Raw(end)); err == nil {
				to = value
			}
		}
		return nil
	})
	span := ""
	if from <= to {
		span = fmt.Sprintf(", from %v s to %v s", from, to)
	}
	out.trackless = true
	out.note("the file lists %d trials%s; %s", trials, span, remedy)
	return err
}
