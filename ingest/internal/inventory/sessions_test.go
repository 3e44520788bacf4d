package inventory_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/domain/synthetic"
)

// storedLog returns one of the readers' synthetic files.
func storedLog(t *testing.T, name string) string {
	t.Helper()
	return string(reference.Unpacked(t, "../formats/testdata/"+name+".gz"))
}

// outline gives the included trials in order of history, as "maze.trial", and all that is said of the files.
func outline(t *testing.T, files map[string]string) (history, said string) {
	t.Helper()
	_, _, entries, err := fixture.Discover(t, files)
	var trials []ingest.Assignment
	for _, entry := range entries {
		trials, said = append(trials, entry.Trials...), said+entry.Problem+strings.Join(entry.Warnings, "\n")
	}
	slices.SortStableFunc(trials, func(a, b ingest.Assignment) int { return cmp.Compare(data.OrNaN(a.Order), data.OrNaN(b.Order)) })
	for _, trial := range trials {
		if !trial.Exclude {
			history += fmt.Sprintf("%d.%d ", trial.Maze, trial.Trial)
		}
	}
	if err != nil {
		said += err.Error()
	}
	return strings.TrimSpace(history), said
}

func uxfFiles(files map[string]string, folder, results string) map[string]string {
	files[folder+"/trial_results.csv"] = results
	for trial := range 4 {
		if name := fmt.Sprintf("player_movement_T00%d.csv", trial+1); strings.Contains(results, name) {
			files[folder+"/trackers/"+name] = ""
		}
	}
	return files
}

const uxfHead = "ppid,session_num,trial_num,block_num,trial_num_in_block,note,maze,reached_goal,player_movement_location_0,remark\n"

func uxfRows(second string) (rows string) {
	for i := 1; i <= 4; i++ {
		cells := "fine,1,True,player_movement_T00%[1]d.csv,none"
		if i == 2 && second != "" {
			cells = second
		}
		rows += fmt.Sprintf("p,1,%d,1,%[1]d,"+cells+"\n", i)
	}
	return uxfHead + rows
}

func TestOneBadUXFTrialCostsOnlyItself(t *testing.T) {
	const track, all, others = "player_movement_T002.csv", "1.1 1.2 1.3 1.4", "1.1 1.3 1.4"
	for _, c := range []struct{ second, history, said string }{
		{"felt\nsick,1,True," + track + ",", all, ""},
		{"felt\r\n\r\n# very\r\nsick,1,True," + track + ",and\nsaid so", all, ""},
		{`"felt` + "\n" + `sick, a bit",1,True,` + track + ",", all, ""},
		{"fine,1,True,,", others, "trial_results.csv:3: this trial names no tracker file (1 of the session's 4 trials left out)"},
		{"fine,1,perhaps," + track + ",", others, `trial_results.csv:3: reached_goal "perhaps"`},
		{"fine,?,True," + track + ",", others, `trial_results.csv:3: maze "?"`},
		{"took,2,1,True," + track + ",x", others, "trial_results.csv:3: the row has 11 cells"},
	} {
		history, said := outline(t, uxfFiles(map[string]string{}, "raw/human/p/S001", uxfRows(c.second)))
		if history != c.history || !strings.Contains(said, c.said) || (said == "") != (c.said == "") {
			t.Errorf("%q: got %s, %s", c.second, history, said)
		}
	}
	mended := uxfFiles(map[string]string{study.SheetFile: fixture.SheetHead + "\n,human,p,1,2\n"}, "raw/human/p/S001", uxfRows("fine,1,True,,"))
	if history, said := outline(t, mended); history != all || said != "" {
		t.Errorf("with a row in the sheet: got %s, %s", history, said)
	}
	if _, said := outline(t, uxfFiles(map[string]string{}, "raw/human/p/S001", uxfHead)); !strings.Contains(said, "trial_results.csv: lists no trials") {
		t.Errorf("a header alone: got %q", said)
	}
}

func TestAdviceOnARestartedUXFSessionKeepsItsData(t *testing.T) {
	brokenOff := strings.Join(strings.SplitAfter(uxfRows(""), "\n")[:2], "")
	files := uxfFiles(uxfFiles(map[string]string{}, "raw/human/p/S001_first try", brokenOff), "raw/human/p/S001", uxfRows(""))
	const row = "human/p/S001_first try/trackers/player_movement_T001.csv,human,p,1,"
	if _, said := outline(t, files); !strings.Contains(said, "keep both folders") || !strings.Contains(said, row+"1,yes") || strings.Contains(said, "remove") {
		t.Errorf("got %s", said)
	}
	for ending, want := range map[string]string{"1,yes": "1.1 1.2 1.3 1.4", "0,": "1.0 1.1 1.2 1.3 1.4"} {
		files[study.SheetFile] = fixture.SheetHead + ",exclude\n" + row + ending
		if history, said := outline(t, files); history != want || said != "" {
			t.Errorf("%s: got %s, %s", ending, history, said)
		}
	}
	if _, said := outline(t, map[string]string{"raw/human/p/S001/trackers/player_movement_T001.csv": ""}); !strings.Contains(said, "broken off and restarted; to use its trials, list") {
		t.Errorf("a session without results: got %s", said)
	}
}

func TestNWBTrialsTableSuppliesTheTrials(t *testing.T) {
	files := map[string]string{"raw/rat/b.nwb": storedLog(t, "monday.nwb"), "raw/rat/a.nwb": storedLog(t, "tuesday.nwb")}
	if history, said := outline(t, files); history != "2.1 1.1 1.2 1.3 2.2" || !strings.HasPrefix(said, `raw/rat/a.nwb: row 2 of its trials table was left out: maze ""`) {
		t.Errorf("got %s, %s", history, said)
	}
	dir := fixture.Write(t, files)
	settings, mazes, entries, _ := fixture.Read(dir)
	got := ""
	_, err := ingest.ReadTrials(dir, entries[1], settings, mazes, func(trial ingest.Assignment, batch []data.Sample) error {
		got += fmt.Sprintln(trial.Group, trial.Subject, *trial.Reached, batch[0].T, len(batch))
		return nil
	})
	if want := "rat r7 true 0 8\nrat r7 false 0.4 8\nrat r7 true 0.8 8\n"; err != nil || got != want {
		t.Errorf("got %s%v", got, err)
	}
	for file, want := range map[string]string{"position.nwb": "belongs to no trial", "table.h5": "belongs to no trial"} {
		if _, said := outline(t, map[string]string{"raw/rat/a.nwb": storedLog(t, file)}); !strings.Contains(said, want) {
			t.Errorf("%s: got %s", file, said)
		}
	}
}

func TestATrialInSeveralFormsCountsOnce(t *testing.T) {
	const trial = "rat/r7/maze1_trial1"
	for _, c := range []struct {
		sheet string
		// The first is read.
		files []string
	}{
		{"", []string{trial + "DLC_x_filtered.csv", trial + "DLC_x.h5", trial + "DLC_x_filtered.h5", trial + ".nc"}},
		{"", []string{trial + "DLC_x.h5", trial + "DLC_x_skeleton.h5", trial + "DLC_x_meta.pickle"}},
		{"", []string{trial + ".analysis.h5", trial + ".mp4.predictions.slp", "labels.v001.slp"}},
		{"", []string{trial + ".slp"}},
		{"", []string{trial + ".nwb"}},
		{"day1.csv,rat,r7,1,1,", []string{"day1.csv", "day1.h5", trial + ".h5"}},
		{trial + ".h5,rat,r7,1,1,", []string{trial + ".h5", trial + ".csv"}},
		{"first try.csv,rat,r7,1,1,yes", []string{trial + ".h5", "first try.csv", "first try.h5"}},
	} {
		files := map[string]string{study.SheetFile: fixture.SheetHead + ",exclude\n" + c.sheet}
		for _, file := range c.files {
			files[study.RawPrefix+file] = ""
		}
		_, _, entries, err := fixture.Discover(t, files)
		read := slices.DeleteFunc(entries, func(e ingest.Entry) bool { return e.Ignored != "" || len(e.Trials) == 1 && e.Trials[0].Exclude })
		if err != nil || len(read) != 1 || read[0].File != study.RawPrefix+c.files[0] || len(read[0].Trials) != 1 {
			t.Errorf("%q: got %+v, %v", c.files, read, err)
		}
	}
	exported := map[string]string{"raw/rat/r7/day.nwb": storedLog(t, "monday.nwb"), "raw/" + trial + ".csv": "", "raw/rat/r7/maze1_trial2.csv": ""}
	if history, said := outline(t, exported); history != "2.1 1.1 1.2" || said != "" {
		t.Errorf("an NWB file with some trials exported: got %s, %s", history, said)
	}
}

func TestAccentsMatchHoweverTheyAreSpelt(t *testing.T) {
	settings := fixture.SomeRig + "[logs]\npattern = '{subject}/d\u00e9dale{maze}_{trial}'\nignore = ['\u00e9bauche']"
	if history, said := outline(t, map[string]string{study.SettingsFile: settings, "raw/a/de\u0301dale1_2.csv": "", "raw/e\u0301bauche/x.csv": ""}); history != "1.2" || said != "" {
		t.Errorf("got %s, %s", history, said)
	}
}

func TestAnAmendedUXFTrialKeepsItsPlace(t *testing.T) {
	files := map[string]string{study.SheetFile: fixture.SheetHead + ",reached_goal\nhuman/p7/S001/trackers/player_movement_T001.csv,human,p7,2,1,yes\n"}
	session := synthetic.UXFSession{Participant: "p7"}
	session.Add(2, 1, nil)
	session.Add(1, 1, nil)
	for name, content := range session.Files {
		files["raw/human/p7/S001/"+name] = string(content)
	}
	_, _, entries, err := fixture.Discover(t, files)
	if err != nil {
		t.Fatal(err)
	}
	if first, second := entries[0].Trials[0], entries[1].Trials[0]; first.Reached == nil || !(data.OrNaN(first.Order) < data.OrNaN(second.Order)) {
		t.Errorf("got %+v and %+v", first, second)
	}
}
