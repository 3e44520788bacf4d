package ingest

import (
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/internal/domain/listing"
)

// Discretiser turns the samples of one subject's trials into paths through their mazes. Call Expect for
// each trial in the order they were run, Add for its samples, then Finish; and Calibrations at the end.
//
// Add and Finish name a trial by its maze and number. If these come again in another session,
// finish the earlier trial before expecting the later one; otherwise neither gives a path.
//
// Each trial's calibration is judged by its own track. Package pipeline weighs all of
// a subject's tracks together, and so may set other trials aside.
type Discretiser struct {
	subject *discretise.Discretiser
	// latest holds the last trial to be expected under each maze and number.
	latest map[[2]int]expected
}

type expected struct {
	session  string
	finished bool
}

// Discretised is a trial's rows. If Quality.Status is "set_aside", Trial, Path and Measures are not to be used.
type Discretised struct {
	Trial    data.TrialRow
	Path     []data.PathRow
	Quality  data.QualityRow
	Track    data.TrackRow
	Measures data.TrackMeasureRow
}

// NewDiscretiser prepares for one subject. The settings must be valid.
func NewDiscretiser(settings data.Settings, mazes []data.Maze) *Discretiser {
	return &Discretiser{discretise.New(settings, mazes), map[[2]int]expected{}}
}

// Expect announces a trial, and the log that holds it.
func (d *Discretiser) Expect(entry Entry, trial Assignment) {
	d.subject.Expect(listing.Log{File: entry.File, Rig: entry.Rig, Paths: entry.Paths}, listing.Assignment(trial))
	name := [2]int{trial.Maze, trial.Trial}
	if earlier, repeated := d.latest[name]; repeated && !earlier.finished && earlier.session != trial.Session {
		d.subject.SetAside(trial.Session, trial.Maze, trial.Trial,
			fmt.Sprintf("cannot be told from the same trial of session %q; call Finish for one before Expect for the other", earlier.session))
	}
	d.latest[name] = expected{session: trial.Session}
}

// Add takes the next samples of a trial. Those of a trial that is not expected are passed over.
func (d *Discretiser) Add(maze, trial int, samples []data.Sample) {
	d.subject.Add(d.latest[[2]int{maze, trial}].session, maze, trial, samples)
}

// Finish returns the rows of an expected trial.
func (d *Discretiser) Finish(maze, trial int) Discretised {
	session := d.latest[[2]int{maze, trial}].session
	d.latest[[2]int{maze, trial}] = expected{session, true}
	return Discretised(d.subject.Finish(session, maze, trial))
}

// Calibrations says how well each rig's corners fit the finished trials. A row without a rig
// is there only if most of the discretised paths disagree with their mazes, or most in one maze.
func (d *Discretiser) Calibrations() []data.CalibrationRow { return d.subject.Calibrations() }
