package uxf

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/reference"
)

func TestRealSession(t *testing.T) {
	raw, err := os.ReadFile(reference.Path(t, "trackers/uxf/basic_example/S001/trial_results.csv"))
	if err != nil {
		t.Fatal(err)
	}
	trials, err := Trials(raw)
	if err != nil || len(trials) != 10 {
		t.Fatalf("%d trials, %v", len(trials), err)
	}
	last := trials[9]
	if trials[0].Start != 7.323537 || last.End != 75.32957 || last.Number != 10 || last.Line != 11 ||
		last.Trackers["shuttle_movement"] != "shuttle_movement_T010.csv" || trials[0].Cells["thrust"] != "0.6519734" {
		t.Errorf("got %+v ... %+v", trials[0], last)
	}
}

const german = "ppid;trial_num;block_num;trial_num_in_block;start_time;end_time;Maze;player_movement_relpath\r\n" +
	"p1;3;2;1;7,25;null;4;C:\\data\\S001\\player_movement_T003.csv\r\n"

func TestOldLayoutOnGermanComputer(t *testing.T) {
	trials, err := Trials([]byte(german))
	if err != nil {
		t.Fatal(err)
	}
	got := trials[0]
	if got.Start != 7.25 || !math.IsNaN(got.End) || got.Block != 2 || got.NumberInBlock != 1 || got.Participant != "p1" ||
		got.Cells["maze"] != "4" || got.Trackers["player_movement"] != "player_movement_T003.csv" {
		t.Errorf("got %+v", got)
	}
}

func TestFractionalTrialIsRefused(t *testing.T) {
	trials, err := Trials([]byte(strings.Replace(german, ";3;", ";3,5;", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if err := trials[0].Fault; err == nil || !strings.Contains(err.Error(), `"3,5" in column trial_num is not a whole number`) {
		t.Errorf("got %v", err)
	}
}

func FuzzTrials(f *testing.F) {
	f.Add([]byte(german + "p1;4;2;2;8;9;broken\r\nline;a.csv\r\n"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		trials, _ := Trials(raw)
		for i, trial := range trials {
			if i > 0 && trial.Line <= trials[i-1].Line || trial.Fault == nil && trial.Number < 0 {
				t.Fatalf("trial %d is %+v", i, trial)
			}
		}
	})
}
