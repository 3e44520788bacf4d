package ingest

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
)

// Options says how to read a log: a data.Reading, the Rig that messages name,
// whether times are optional, and the Origin of dated times.
type Options = formats.Options

// Log says what a file turned out to be: its Format, its Points and
// Individuals and those chosen, its Units, and the reader's Notes and Warnings.
type Log = formats.Log

// Read detects the format of the log at path from its content and passes its
// samples to emit, in batches that are valid only during the call.
//
// Samples are as recorded: seconds, the file's length units, NaN where the
// subject was lost, and no threshold on confidence. Times never decrease.
//
// A fault in the file is a *data.Problem whose File is name; it may come after
// some samples, which are then not to be used. An error of emit or of the
// operating system is returned unchanged. The Log holds what was learnt before an error.
func Read(path, name string, options Options, emit func([]data.Sample) error) (Log, error) {
	return formats.ReadFile(path, name, options, emit)
}

// TimestampsFile returns the path of the file of frame times that goes with a
// log, or "" if the settings name none. It need not exist: logs with times of their own need none.
func TimestampsFile(path string, reading data.Reading) string {
	return formats.TimestampsFile(path, reading)
}
