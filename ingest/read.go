package ingest

import (
	"path/filepath"
	"sort"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/recorded"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/helpers/rows"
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

// ReadEntry reads a whole log of the study in dir, as its rig says.
func ReadEntry(dir string, entry Entry, settings data.Settings, emit func([]data.Sample) error) (Log, error) {
	rig := settings.Rigs[entry.Rig]
	options := Options{Reading: rig.Reading, Rig: entry.Rig, TimesOptional: rig.Discretised}
	if entry.Dated {
		options.Origin = time.Unix(0, 0)
	}
	return Read(filepath.Join(dir, entry.File), entry.File, options, emit)
}

// ReadTrials reads a log once, and passes on the samples of each of its trials
// that is not excluded. emit must not keep the slice.
func ReadTrials(dir string, entry Entry, settings data.Settings, mazes []data.Maze, emit func(Assignment, []data.Sample) error) (Log, error) {
	if entry.Paths != nil {
		trials := rows.Column(entry.Trials, func(trial Assignment) listing.Assignment { return listing.Assignment(trial) })
		return recorded.Read(dir, *entry.Paths, trials, mazes, func(trial listing.Assignment, batch []data.Sample) error { return emit(Assignment(trial), batch) })
	}
	return ReadEntry(dir, entry, settings, func(batch []data.Sample) error {
		for _, trial := range entry.Trials {
			if within := trial.cut(batch); len(within) > 0 && !trial.Exclude {
				if err := emit(trial, within); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// cut returns the samples, which are in time order, between the trial's start and end.
func (a Assignment) cut(samples []data.Sample) []data.Sample {
	// A time computed from a frame number may miss the one typed by a rounding error.
	const slack = 1e-6
	if a.Start != nil {
		samples = samples[sort.Search(len(samples), func(i int) bool { return samples[i].T >= *a.Start-slack }):]
	}
	if a.End != nil {
		samples = samples[:sort.Search(len(samples), func(i int) bool { return !(samples[i].T <= *a.End+slack) })]
	}
	return samples
}
