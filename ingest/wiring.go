package ingest

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/ingest/internal/inventory"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/wiring"
)

func init() {
	wiring.NewDiscretiser = func(settings data.Settings, mazes []data.Maze) wiring.Discretiser {
		return discretise.New(settings, mazes)
	}
	wiring.ReadDraft = study.ReadDraft
	wiring.UndrawnMazes = inventory.UndrawnMazes
}
