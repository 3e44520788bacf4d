// Package listing holds what is known of a trial before and after it is discretised, for the parts
// of ingest and for the pipeline. Package ingest documents the fields, on types that convert to these.
package listing

import (
	"fmt"

	"github.com/predmap/predmap/data"
)

// Assignment is ingest.Assignment.
type Assignment struct {
	Group, Subject                     string
	Maze, Trial                        int
	Start, End, Order                  *float64
	Reached                            *bool
	Exclude, Accept                    bool
	Goal, Session, Condition, MazeName string
}

// Describe names the trial in a message.
func (a Assignment) Describe() string {
	return fmt.Sprintf("%s/%s %s trial %d", a.Group, a.Subject, a.Sitting(), a.Trial)
}

// Sitting names the trial's session, if it has one, and its maze.
func (a Assignment) Sitting() string {
	if a.Session == "" {
		return a.MazeLabel()
	}
	return "session " + a.Session + " " + a.MazeLabel()
}

// MazeLabel names the trial's maze, as in "maze 3".
func (a Assignment) MazeLabel() string {
	return "maze " + (&data.Maze{Number: a.Maze, Name: a.MazeName}).Label()
}

// Key is what of an assignment identifies its trial.
func (a Assignment) Key() Assignment {
	return Assignment{Group: a.Group, Subject: a.Subject, Session: a.Session, Maze: a.Maze, Trial: a.Trial}
}

// KeyInAnySession is for matching a trial with what names no session.
func (a Assignment) KeyInAnySession() Assignment {
	a.Session = ""
	return a.Key()
}

// Log is where a trial's samples come from, as in ingest.Entry.
type Log struct {
	File, Rig string
	Paths     *data.PathSource
}

// Discretised is ingest.Discretised.
type Discretised struct {
	Trial    data.TrialRow
	Path     []data.PathRow
	Quality  data.QualityRow
	Track    data.TrackRow
	Measures data.TrackMeasureRow
}
