package formats

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// TimestampsFile is ingest.TimestampsFile.
func TimestampsFile(path string, reading data.Reading) string {
	if reading.Timestamps == "" {
		return ""
	}
	if ending := filepath.Ext(path); strings.EqualFold(ending, ".gz") {
		path = strings.TrimSuffix(path, ending)
	}
	return strings.TrimSuffix(path, filepath.Ext(path)) + reading.Timestamps
}

func (t *track) readTimestamps() ([]float64, error) {
	options := Options{Reading: data.Reading{TimeUnit: t.TimeUnit, Decimal: t.Decimal}, Rig: t.Rig, Origin: t.Origin}
	if options.TimeUnit == "frame" {
		options.TimeUnit = "" // that is the unit of the log's own column
	}
	if t.Decimal == "," {
		options.Delimiter = ";"
	}
	var stamps []float64
	times := newTrack("", "", options, func(batch []data.Sample) error {
		for _, sample := range batch {
			stamps = append(padded(stamps, int(sample.X)), sample.T)
		}
		return nil
	})
	path := TimestampsFile(t.path, t.Reading)
	err := withFile(path, func(r io.Reader) error {
		frames, err := times.readTimes(r)
		stamps = padded(stamps, frames)
		return err
	})
	for _, warning := range times.log.Warnings {
		t.warn("in %s, %s", filepath.Base(path), warning)
	}
	var fault *data.Problem
	if errors.Is(err, fs.ErrNotExist) {
		return nil, problem(0, "its file of frame times, "+filepath.Base(path)+", is missing", "put it beside the log, or "+t.set("timestamps")+" to its ending")
	} else if errors.As(err, &fault) {
		fault.File = TimestampsFile(t.name, t.Reading)
	}
	return stamps, err
}

// padded gives the frames whose rows were left out no time, so that later frames keep their own.
func padded(stamps []float64, frames int) []float64 {
	for len(stamps) < frames {
		stamps = append(stamps, math.NaN())
	}
	return stamps
}

// readTimes reads a file of one time per frame: a single column, or a table with a time column. Each sample's X is its frame.
func (t *track) readTimes(r io.Reader) (frames int, err error) {
	in, err := open(r, t.Options)
	if err != nil {
		return 0, err
	}
	table := in.table()
	if in.failure != nil {
		return 0, in.failure
	}
	first := slices.IndexFunc(table.head, isMostlyValues)
	if first < 0 {
		return 0, problem(0, "the file holds no times", "write one time per line, for each frame")
	}
	h := table.headerAbove(first)
	column := h.timeColumn("")
	if column < 0 && table.head[first].BlankFrom(1) {
		column = 0
	} else if column < 0 {
		return 0, problem(table.head[first].Line, "there are several columns and none is called time", "name that column, or for decimal commas "+t.set("decimal"))
	}
	body := table.body(h, column)
	times, err := body.times(column, t)
	if err != nil {
		return 0, err
	}
	if times.frames {
		return 0, problem(0, "the file counts frames and holds no times", "write one time per line, or "+t.set("time_unit"))
	}
	err = body.each(t, func(row *text.Row) error {
		if t.seen == maxFrames {
			return problem(row.Line, fmt.Sprintf("the file exceeds the limit of %d times", maxFrames), "split the recording")
		}
		if text.IsMissing(row.Text(column)) {
			return &rowError{problem(row.Line, "a frame has no time", "give one time for each frame"), -1}
		}
		return times.add(row, data.Sample{X: float64(t.seen + body.rejected)}, t)
	})
	if err != nil {
		return 0, err
	}
	return t.seen + body.rejected, t.finish()
}
