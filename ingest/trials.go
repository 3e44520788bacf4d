package ingest

import (
	"path/filepath"
	"sort"
	"time"

	"github.com/predmap/predmap/data"
)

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
		return readPathSource(dir, entry, mazes, emit)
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
