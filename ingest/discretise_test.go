package ingest_test

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
)

func TestATrialNumberInTwoSessionsIsNeverOnePath(t *testing.T) {
	settings, mazes, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: "[rigs.default]\ndiscretised = true"})
	if err != nil {
		t.Fatal(err)
	}
	for _, inTurn := range []bool{true, false} {
		d := ingest.NewDiscretiser(settings, mazes)
		for _, session := range []string{"1", "2"} {
			d.Expect(ingest.Entry{File: "log", Rig: study.DefaultRig}, ingest.Assignment{Maze: 1, Trial: 1, Session: session})
			for _, cell := range [][2]float64{{1, 1}, {2, 1}, {3, 1}, {3, 2}} {
				d.Add(1, 1, []data.Sample{{X: cell[0], Y: cell[1]}})
			}
			if inTurn || session == "2" {
				made := d.Finish(1, 1)
				if made.Quality.Session != session || inTurn != (len(made.Path) == 4) || inTurn == strings.Contains(made.Quality.Reason, "cannot be told from") {
					t.Errorf("in turn %v, session %s: got %+v", inTurn, session, made)
				}
			}
		}
	}
}
