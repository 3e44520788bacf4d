package quality

import (
	"fmt"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/reports/internal/site"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func TestEveryExpectedTrialIsAccountedFor(t *testing.T) {
	row := func(subject string, maze, trial int32, status, reason string) data.QualityRow {
		return data.QualityRow{Group: "rat", Subject: subject, Maze: maze, Trial: trial, File: fmt.Sprint(subject, maze, trial), Status: status, Reason: reason}
	}
	tables := sitetest.Tables{}
	sitetest.Store(t, tables,
		row("10", 1, 1, "clean", "a blink"), row("10", 1, 2, "flagged", "a gap; a jump"), row("10", 1, 3, "no_path", "none"), row("10", 1, 4, "flagged", "a jump"),
		row("9", 1, 1, "set_aside", "broken"), row("9", 1, 2, "excluded", "ill"), row("9", 2, 1, "set_aside", "too short"))
	sitetest.Store(t, tables, data.LogRow{File: row("9", 1, 1, "", "").File, Status: "set_aside", Message: "broken"})
	sitetest.Store(t, tables, data.CalibrationRow{Group: "rat", Subject: "10", Rig: "a"}, data.CalibrationRow{Group: "rat", Subject: "9", Rig: "a", Warning: "flip it"},
		data.CalibrationRow{Group: "rat", Subject: "9", Warning: "mirrored"})
	report, err := Read(tables, []data.Maze{sitetest.Maze(1), sitetest.Maze(2)})
	if err != nil {
		t.Fatal(err)
	}

	// Maze 1 expects its three starts and the fourth trial that subject 10 ran.
	want := "group,subject,maze,clean,flagged,no_path,set_aside,excluded,missing\n" +
		"rat,9,1,0,0,0,1,1,2\nrat,9,2,0,0,0,1,0,2\nrat,10,1,1,2,1,0,0,0\nrat,10,2,0,0,0,0,0,3\n"
	if got := string(site.TableCSV(gridTable(report.Grids))); got != want {
		t.Errorf("the grid is\n%s\nwant\n%s", got, want)
	}
	all := fmt.Sprint(report.Alerts, report.Page)
	for _, want := range []string{
		"14 trials: 1 clean, 2 flagged, 1 without a path, 2 set aside, 1 excluded and 7 missing",
		"1 log and 1 trial from logs that were read", "calibration of 1 subject", "rat 9: flip it", "paths of 1 subject do not fit the mazes", "[[a blink 1]]", "[[a jump 2] [a gap 1]]",
	} {
		if !strings.Contains(all, want) {
			t.Errorf("%q is not in %s", want, all)
		}
	}
}

func TestACellIsDividedInProportion(t *testing.T) {
	want := "linear-gradient(90deg," + states[clean].Colour + " 0 75.0%," + states[missing].Colour + " 0 100.0%)"
	if got := (counts{clean: 3, missing: 1}).Fill(); string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWithoutStartsNoTrialIsMissingAfterASubjectsLast(t *testing.T) {
	tables, open := sitetest.Tables{}, sitetest.Maze(1)
	open.Starts = nil
	for subject, trials := range map[string][]int32{"a": {1, 3}, "b": {1, 2, 3, 4, 5}} {
		for _, trial := range trials {
			sitetest.Store(t, tables, data.QualityRow{Group: "rat", Subject: subject, Maze: 1, Trial: trial, Status: "clean"})
		}
	}
	if report, err := Read(tables, []data.Maze{open}); err != nil || !strings.Contains(report.Page.Summary, "7 clean and 1 missing") {
		t.Errorf("got %q, %v", report.Page.Summary, err)
	}
}
