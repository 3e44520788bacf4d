// Package formats reads the logs of each tracker. A new format is one file that implements
// format, or hdf5Layout, and one line in known. The shared tests then ask for an example of it.
package formats

import (
	"errors"
	"io"
	"time"

	"github.com/predmap/predmap/data"
)

// format is one kind of log.
type format interface {
	name() string
	// recognises looks only at the start of the input.
	recognises(in *input) bool
	read(in *input, out *track) error
}

// known is in order of detection: binary signatures, then tables from the most particular to any at all.
var known = []format{
	matlab{},
	inHDF5{nwb{}, ".nwb"},
	inHDF5{sleapAnalysis{}, ".h5"},
	inHDF5{sleapProject{}, ".slp"},
	inHDF5{movement{}, ".nc"},
	inHDF5{idtracker{}, ".h5"},
	inHDF5{deepLabCutHDF5{}, ".h5"},
	otherHDF5{},
	numPy{},
	workbook{},
	axona{},
	neuralynx{},
	trodes{},
	motive{},
	bioSignal{},
	deepLabCut{},
	sleap{},
	ethoVision{},
	brainVR{},
	landmarks{},
	uxfResults{},
	uxfTracker{},
	freeMoCap{},
	ezTrack{},
	anyMaze{},
	bonsai{},
	anyTable{},
}

// Options says how to read a log.
type Options struct {
	data.Reading
	// Rig is the rig under which messages say to put a setting. If it is empty they name a flag instead.
	Rig string
	// TimesOptional lets a log without times or a frame rate be read, with T as NaN.
	TimesOptional bool
	// Describing is for a look at a file: as TimesOptional, with a warning of what is lacking.
	Describing bool
	// Origin is the instant from which dated times count. If it is zero they count from the first.
	Origin time.Time
}

// Log says what a file turned out to be. What does not apply or is not stated is empty.
type Log struct {
	Format string
	// Points and Individuals are the body parts and animals on offer; Point and Individual were read.
	Points, Individuals []string
	Point, Individual   string
	// Columns are the time, x and y columns that were read.
	Columns []string
	// Units are those of x and y.
	Units              string
	Delimiter, Decimal string
	// Notes say how the file was understood; Warnings, what was doubtful or left out.
	Notes, Warnings []string
}

// ReadFile is ingest.Read.
func ReadFile(path, name string, options Options, emit func([]data.Sample) error) (Log, error) {
	out := newTrack(path, name, options, emit)
	err := withFile(path, out.readFrom)
	var (
		refused emitError
		problem *data.Problem
	)
	if errors.As(err, &refused) {
		return out.log, refused.error
	}
	if errors.As(err, &problem) && problem.File == "" {
		problem.File = name
	}
	return out.log, err
}

func (t *track) readFrom(r io.Reader) error {
	in, err := open(r, t.Options)
	if err != nil {
		return err
	}
	if err := t.detectAndRead(in); err != nil {
		return err
	}
	return t.finish()
}

func (t *track) detectAndRead(in *input) error {
	for _, f := range known {
		if !f.recognises(in) {
			continue
		}
		t.log.Format = f.name()
		defer in.report(&t.log)
		return f.read(in, t)
	}
	if in.failure != nil {
		return in.failure
	}
	return problem(0, "the file is empty", "export it again, or take it out of the study")
}
