package models

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/heuristic"
)

// The guards stand in for a new heuristic, since they too have no column.
func TestAWeightWithoutAColumnIsKeptExactly(t *testing.T) {
	p, last := choice.Neutral(), choice.Kappa+choice.Parameter(len(heuristic.Terms)-1)
	p[choice.Kappa], p[last] = 2, -1.0/3
	var row data.FitRow
	setParameters(&row, choice.Model{Habits: choice.Sticky | choice.HabitOf(last)}, p)
	if want := last.String() + "=-0.3333333333333333"; *row.Kappa != 2 || row.OtherWeights != want {
		t.Errorf("got %+v, want %s", row, want)
	}
}

func TestOtherWeightsAreReadOrRefused(t *testing.T) {
	row := data.FitRow{Analysis: controlled, Model: choice.Heuristics, OtherWeights: "wall=0.25;back=-1"}
	model, p, err := fitted(row, maze.Task{})
	if wall, _ := choice.Named("wall"); err != nil || p[wall] != 0.25 || len(model.Free()) != 2 {
		t.Errorf("got %v of %v, %v", p, model.Free(), err)
	}
	for _, row.OtherWeights = range []string{"whim=1", "wall=much", "wall"} {
		if _, _, err := fitted(row, maze.Task{}); err == nil || !strings.Contains(err.Error(), row.OtherWeights) {
			t.Errorf("%s: got %v", row.OtherWeights, err)
		}
	}
}
