package wiring

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/draft"
	"github.com/predmap/predmap/internal/domain/listing"
)

// Discretiser is what lies behind an ingest.Discretiser. It tells sessions apart, and is
// told when a trial has had all its samples, so that it judges a rig by all its trials together.
type Discretiser interface {
	Expect(log listing.Log, trial listing.Assignment)
	Add(session string, maze, trial int, samples []data.Sample)
	Settle(session string, maze, trial int)
	Finish(session string, maze, trial int) listing.Discretised
	Calibrations() []data.CalibrationRow
}

// The functions of package ingest, where each is described.
var (
	NewDiscretiser func(settings data.Settings, mazes []data.Maze) Discretiser
	ReadDraft      func(dir string) (draft.Study, []data.Maze, error)
	UndrawnMazes   func(dir string, settings data.Settings, mazes []data.Maze, strays []string) []data.Maze
)
