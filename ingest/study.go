package ingest

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
)

// ReadSettings reads and checks the study.toml of the study in dir. With an
// error, it still returns what could be read, over the defaults.
func ReadSettings(dir string) (data.Settings, error) { return study.ReadSettings(dir) }

// LocateSettings turns each *data.SettingError in err into a problem that names its line of study.toml.
func LocateSettings(dir string, err error) error { return study.LocateSettings(dir, err) }

// ReadMazes reads the mazes of the study in dir, from mazes.txt or else from
// nodes.csv and edges.csv, ordered by number and each with the study's [task].
// There may be none, but the list is nil only with an error.
func ReadMazes(dir string) ([]data.Maze, error) { return study.ReadMazes(dir) }

// ReadPublishedMazes reads the mazes.mat of de Cothi et al. (2022) in folder:
// a cell array of (y, x) matrices with -1 for a missing tile and a trial's number at its start.
func ReadPublishedMazes(folder string) ([]data.Maze, error) { return study.ReadPublishedMazes(folder) }
