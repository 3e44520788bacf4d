package inventory_test

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
)

// design gives the included trials in the order of their history, as "session:maze.trial+condition", and all that is said of the files.
func design(t *testing.T, files map[string]string) (history, said string) {
	t.Helper()
	_, _, entries, err := fixture.Discover(t, files)
	var trials []ingest.Assignment
	for _, entry := range entries {
		trials, said = append(trials, entry.Trials...), said+entry.Problem+strings.Join(entry.Warnings, "\n")
	}
	slices.SortStableFunc(trials, func(a, b ingest.Assignment) int {
		return cmp.Or(cmp.Compare(data.OrNaN(a.Order), data.OrNaN(b.Order)), a.Maze-b.Maze, a.Trial-b.Trial)
	})
	for _, trial := range trials {
		if !trial.Exclude {
			history += strings.TrimSuffix(fmt.Sprintf("%s:%s%d.%d+%s", trial.Session, trial.MazeName, trial.Maze, trial.Trial, trial.Condition), "+") + " "
		}
	}
	if err != nil {
		return "refused", said + err.Error()
	}
	return strings.TrimSpace(history), said
}

func expectDesign(t *testing.T, files map[string]string, history, said string) {
	t.Helper()
	if got, told := design(t, files); got != history || !strings.Contains(told, said) || (told == "") != (said == "") {
		t.Errorf("%q:\ngot  %s, %s\nwant %s, %s", files, got, told, history, said)
	}
}

func TestSessionsOrderAHistory(t *testing.T) {
	// Each list is in the true order, and is entered backwards.
	for _, sessions := range []string{
		"2|10", "1.25|1.5", "day2|day10", "1-pre|2-post", "d1_am|d1_pm|d2_am", "2|2b|10", "2025-12-31|2026-1-2", "2026/3/9|2026/03/10", "31.12.2025|01.01.2026", "12/31/2025|1/1/2026",
		"28-02-2026|01-03-2026|02-03-2026", "20251231|20260101", "31122025|01012026", "28 Feb 2026|1st March 2026|Apr 2, 2026", "28feb26|01mar26",
		"2026-03-01 9:00|2026-03-01 14:00", "ses-2026-03-01_b|2 Mar 2026", "01/03/2026|02/03/2026",
	} {
		sheet, want := "", ""
		for session := range strings.SplitSeq(sessions, "|") {
			sheet, want = fmt.Sprintf("\n,rat,a,1,1,%q", session)+sheet, want+" "+session+":1.1"
		}
		expectDesign(t, map[string]string{study.SheetFile: fixture.SheetHead + ",session" + sheet}, want[1:], "")
	}
}

func TestSessionsThatTellNoOrder(t *testing.T) {
	for _, c := range []struct{ rows, history, said string }{
		{"1,1,pre,|1,1,post,", "pre:1.1 post:1.1", `taken as they are listed: "pre", "post"`},
		{"1,1,day2,|1,1,day1 pre,|1,1,day1 post,", "day1 pre:1.1 day1 post:1.1 day2:1.1", "do not tell their order"},
		{"1,1,2026-03-01 morning,|1,1,2026-03-01 evening,", "2026-03-01 morning:1.1 2026-03-01 evening:1.1", "do not tell their order"},
		{"1,1,pre,2|1,1,post,1", "post:1.1 pre:1.1", ""},
		{"1,1,2,1|1,1,1,1|2,1,3,0", "3:2.1 1:1.1 2:1.1", ""},
		{"1,1,01/02/2026,|1,1,02/01/2026,", "refused", "no one reading"},
		{"1,1,28-Feb,|1,1,1-Mar,", "28-Feb:1.1 1-Mar:1.1", "do not tell their order"},
		{"1,1,01,|1,1,1,", "refused", "two logs claim rat/a session 1 maze 1 trial 1"},
		{"1,1,Day1,|1,1,day1,", "Day1:1.1 day1:1.1", "differ only in letter case"},
		// A column of notes is never refused.
		{"2,1,01/02/2026,|1,1,02/01/2026,", "02/01/2026:1.1 01/02/2026:2.1", "no one reading"},
		{"2,1,noisy,|1,1,,", ":1.1 noisy:2.1", "a session for some trials"},
		{"1,1,1,|1,2,2,|1,3,1,", "1:1.1 1:1.3 2:1.2", "trial 2 comes after trial 3"},
		{"1,1,1,|1,2,2,|2,1,1,|2,2,2,", "1:1.1 1:2.1 2:1.2 2:2.2", "session 2 maze 1 trial 2 comes after maze 2, so the mazes take turns"},
		{"1,1,1,|1,2,3,|2,1,2,|2,2,4,", "1:1.1 2:2.1 3:1.2 4:2.2", ""},
		{"1,1,1,|1,2,,|2,1,0,", "0:2.1 1:1.1 1:1.2", ""},
	} {
		expectDesign(t, map[string]string{study.SheetFile: fixture.SheetHead + ",session,order\n,rat,a," + strings.ReplaceAll(c.rows, "|", "\n,rat,a,")}, c.history, c.said)
	}
}

func TestSessionsAndConditionsInFileNames(t *testing.T) {
	const plain = "{group}/{subject}/{session}/maze{maze}_trial{trial}"
	for _, c := range []struct{ pattern, more, files, sheet, history, said string }{
		{plain, "", "2026-03-02/maze1_trial1|2026-03-01/maze2_trial1", "", "2026-03-01:2.1 2026-03-02:1.1", ""},
		{strings.Replace(plain, "{session}", "*", 1), "", "2026-03-02/maze1_trial1|2026-03-01/maze2_trial1", "", ":1.1 :2.1", "the dates in their folders' names say otherwise"},
		{strings.Replace(plain, "{session}", "*", 1), "", "2026-03-01/maze1_trial1|2026-03-02/maze2_trial1", "", ":1.1 :2.1", ""},
		{plain, "sessions = ['Pre', 'post']", "pre/maze1_trial1|post/maze1_trial1", "", "pre:1.1 post:1.1", ""},
		{plain, "", "1/maze1_trial1|2/maze1_trial1", "rat/a/2/maze1_trial1.csv,rat,a,1,1,none", "1:1.1 2:1.1+none", ""},
		{"{group}/{subject}/m{maze}t{trial}_{condition}_{session}", "", "m1t1_0.5mg_28.02.2026|m1t1_saline_01.03.2026", "", "28.02.2026:1.1+0.5mg 01.03.2026:1.1+saline", ""},
		{"{group}/{subject}/{session}_m{maze}t{trial}_{condition}", "", "1_m1t1_0.5mg|2_m1t1_saline", "", "1:1.1+0.5mg 2:1.1+saline", ""},
		{"{subject}/{day}/m{maze}t{trial}", "", "1/m1t1", "", "refused", "unknown placeholder {day}"},
		{plain, "", "m1t1", "", "", "matches none of the files in raw/, such as rat/a/m1t1.csv"},
	} {
		files := map[string]string{study.SettingsFile: fixture.SomeRig + "[logs]\npattern = '" + c.pattern + "'\n" + c.more, study.SheetFile: fixture.SheetHead + ",condition\n" + c.sheet}
		for file := range strings.SplitSeq(c.files, "|") {
			files["raw/rat/a/"+file+".csv"] = ""
		}
		expectDesign(t, files, c.history, c.said)
	}
}

func TestUXFFoldersAreSessions(t *testing.T) {
	first := strings.Join(strings.SplitAfter(uxfRows(""), "\n")[:2], "")
	files := uxfFiles(uxfFiles(map[string]string{}, "raw/human/p/S010", first), "raw/human/p/S002", strings.Replace(first, "note", "condition", 1))
	expectDesign(t, files, "2:1.1+fine 10:1.1", "")
	files[study.SheetFile] = fixture.SheetHead + ",condition\nhuman/p/S010/trackers/player_movement_T001.csv,human,p,1,1,dark"
	expectDesign(t, files, "2:1.1+fine 10:1.1+dark", "")
}

func TestSessionsInALongTable(t *testing.T) {
	const table = "group,subject,maze,trial,session,condition,node\nrat,a,1,1,2,drug,1 1\nrat,a,1,1,2,drug,2 1\nrat,a,1,1,1,,1 1\n"
	tabled := func(table, sheet string) map[string]string {
		return map[string]string{study.SettingsFile: "[[paths]]\nfile = 'v.csv'", "raw/v.csv": table, study.SheetFile: fixture.SheetHead + ",session,condition\n" + sheet}
	}
	expectDesign(t, tabled(table, ""), "1:1.1 2:1.1+drug", "")
	expectDesign(t, tabled(table, "v.csv,rat,a,1,1,1,saline"), "1:1.1+saline 2:1.1+drug", "")
	expectDesign(t, tabled(table, "v.csv,rat,a,1,1,,saline"), "refused", "in 2 sessions")
	expectDesign(t, tabled(strings.Replace(table, "drug", "fast", 1), ""), "1:1.1 2:1.1", "")

	dir := fixture.Write(t, tabled("group,subject,maze,trial,node\nrat,a,1,1,1 1\nrat,a,1,1,2 1", "v.csv,rat,a,1,1,Monday,"))
	settings, mazes, entries, _ := fixture.Read(dir)
	d := ingest.NewDiscretiser(settings, mazes)
	d.Expect(entries[0], entries[0].Trials[0])
	_, err := ingest.ReadTrials(dir, entries[0], settings, mazes, func(trial ingest.Assignment, batch []data.Sample) error {
		d.Add(trial.Maze, trial.Trial, batch)
		return nil
	})
	if made := d.Finish(1, 1); err != nil || len(made.Path) != 2 || made.Trial.Session != "Monday" {
		t.Errorf("a session from the sheet, not named to the discretiser: got %+v, %v", made, err)
	}
}

func TestMazesMayHaveNames(t *testing.T) {
	const row = "\n1 . G\n"
	drawn := "Maze layouts of 2026\nby the lab\n\nmaze north wing" + row + "maze 4" + row + "Maze A:" + row + "maze 2 = AB" + row
	expectDesign(t, map[string]string{
		study.MazesFile: drawn, study.SheetFile: fixture.SheetHead + "\n,rat,a,North Wing,1", "raw/rat/a/mazea_trial1.csv": "", "raw/rat/a/mazeAB_trial1.csv": "", "raw/rat/a/maze4_trial1.csv": "",
	}, ":north wing1.1 :AB2.1 :4.1 :A5.1", "")
	expectDesign(t, map[string]string{study.MazesFile: drawn, study.SheetFile: fixture.SheetHead + "\n,rat,a,north wnig,1"}, "refused", `the nearest is "north wing"`)
	expectDesign(t, map[string]string{study.MazesFile: "maze A" + row + "maze a" + row}, "refused", "mazes.txt:3: maze a is already drawn at line 1")
	expectDesign(t, map[string]string{study.MazesFile: "maze A" + row, study.SheetFile: fixture.SheetHead + "\n,rat,a,A,1\n,rat,a,1,1"}, "refused", "rat/a maze A trial 1")
	expectDesign(t, map[string]string{
		study.MazesFile: "", study.NodesFile: "node,x,y\np,0,0\nq,1,0\nr,1,1", study.EdgesFile: "from,to,maze\np,q,short\np,q,long\nq,r,Long", study.SheetFile: fixture.SheetHead + "\n,rat,a,long,1\n,rat,a,short,1",
	}, ":short1.1 :long2.1", "")
}

func TestAWorkbookIsReadAsItsCSVIs(t *testing.T) {
	book := excelize.NewFile()
	day := func(d int) time.Time { return time.Date(2026, 3, d, 0, 0, 0, 0, time.UTC) }
	dated, _ := book.NewStyle(&excelize.Style{NumFmt: 14})
	for i, row := range [][]any{
		{"Our trials"}, {"File", "Group", "Subject", "Maze", "Trial", "Session", "Reached goal", "Sex", "Age (weeks)"},
		{nil, "rat", "01", 1, 1, day(2), true, "=f", 10.5}, {nil, "rat", "01", 1, 1, day(1), false},
	} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	_ = book.SetCellStyle("Sheet1", "F3", "F4", dated)
	content, _ := book.WriteToBuffer()
	_, _, got, err := fixture.Discover(t, map[string]string{study.WorkbookFile: content.String()})
	_, _, want, _ := fixture.Discover(t, map[string]string{study.SheetFile: fixture.SheetHead + ",session,reached_goal,sex,age_weeks\n,rat,01,1,1,2026-03-02,yes,=f,10.5\n,rat,01,1,1,2026-03-01,no,,"})
	note := data.NoteRow{Group: "rat", Subject: "01", Maze: 1, Trial: 1, Session: "2026-03-02", Name: "age_weeks", Value: "10.5"}
	if err != nil || !reflect.DeepEqual(got, want) || len(got[0].Notes) != 2 || got[0].Notes[1] != note {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}
