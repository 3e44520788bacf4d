package recorded_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/dev/reference"
)

const tableHead = "group,subject,maze,trial,"

// discretiseTable takes one subject's table of paths through reading and discretising, and describes each trial.
func discretiseTable(t *testing.T, files map[string]string) (string, error) {
	t.Helper()
	dir := fixture.Write(t, files)
	settings, mazes, entries, err := fixture.Read(dir)
	if err != nil {
		return "", err
	}
	if entries[0].Problem != "" {
		return "", errors.New(entries[0].Problem)
	}
	discretiser := ingest.NewDiscretiser(settings, mazes)
	for _, trial := range entries[0].Trials {
		discretiser.Expect(entries[0], trial)
	}
	_, err = ingest.ReadTrials(dir, entries[0], settings, mazes, func(trial ingest.Assignment, samples []data.Sample) error {
		discretiser.Add(trial.Maze, trial.Trial, samples)
		return nil
	})
	var described []string
	for _, trial := range entries[0].Trials {
		made := discretiser.Finish(trial.Maze, trial.Trial)
		words := "to " + made.Trial.Goal
		if made.Trial.ReachedGoal != nil {
			words += fmt.Sprint(" ", *made.Trial.ReachedGoal)
		}
		for _, visit := range made.Path {
			if words += ", " + visit.Node; visit.T != nil {
				words += fmt.Sprint("@", *visit.T)
			}
		}
		described = append(described, words)
	}
	return strings.Join(described, "; "), err
}

func workbookOf(t *testing.T, table string) string {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("visits")
	for i, line := range strings.Split(table, "\n") {
		err = errors.Join(err, book.SetSheetRow("visits", fmt.Sprint("A", i+1), new(strings.Split(line, ","))))
	}
	content, writeErr := book.WriteToBuffer()
	if err = errors.Join(err, writeErr, book.Close()); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestATableOfPathsInAnyForm(t *testing.T) {
	// The bridge lies right above the node "ü".
	const nodes, edges = "node,x,y\n1,0,0\nü,1,0\nNA,1,1\nbridge,1,0", "from,to\n1,ü\nü,NA\nNA,bridge"
	const table = tableHead + "node,t\nrat,a,1,1,1,0.5\nrat,a,1,1,ü,1.5\nrat,a,1,1,ü,2\nrat,a,1,1,NA,3\nrat,a,1,1,bridge,4\nrat,a,1,2,bridge,7\nrat,a,1,2,NA,8\n"
	const want = "to ü true, 1@0.5, ü@1.5, NA@3, bridge@4; to ü false, bridge@7, NA@8"
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, packErr := packer.Write([]byte(table))
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(table, ",", "\t"))
	if err = errors.Join(err, packErr, packer.Close()); err != nil {
		t.Fatal(err)
	}
	for form, content := range map[string]string{
		"plain": table, "gzip": packed.String(), "UTF-16": wide, "workbook": workbookOf(t, table),
		"German": "Visits\r\n\r\n" + strings.NewReplacer(",", ";", ".", ",", "ü", "\xfc", "\n", "\r\n", "node", " Node").Replace(table),
		"joined": strings.Replace(table, "rat,a,1,2", tableHead+"node,t\nrat,a,1,2", 1),
		"pandas": strings.Replace(table, "1,1,1,0.5", "1.0,1.0,1.0,0.5", 1),
	} {
		got, err := discretiseTable(t, fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, study.NodesFile, nodes, study.EdgesFile, edges, fixture.TableFile, content,
			study.SheetFile, fixture.SheetHead+",goal\nv,rat,a,1,1,ü\nv,rat,a,1,2,ü"))
		if got != want || err != nil {
			t.Errorf("%s: got %s, %v", form, got, err)
		}
	}
}

func TestOutcomesOfDiscretisedPaths(t *testing.T) {
	table, sheet := "subject,maze,trial,x,y\n", fixture.SheetHead+",goal,reached_goal\n"
	for trial, c := range []struct{ xs, row string }{{"123", ","}, {"123", ",no"}, {"21", ","}, {"212", ","}, {"12", "none,yes"}, {"12", "3 1,"}} {
		for _, x := range c.xs {
			table += fmt.Sprintf("a,1,%d,%c,1\n", trial, x)
		}
		sheet += fmt.Sprintf("v,rat,a,1,%d,%s\n", trial, c.row)
	}
	const want = "to 2 1 true, 1 1, 2 1, 3 1; to 2 1 false, 1 1, 2 1, 3 1; to 2 1 false, 2 1, 1 1; to 2 1 true, 2 1, 1 1, 2 1; to none, 1 1, 2 1; to 3 1 false, 1 1, 2 1"
	got, err := discretiseTable(t, map[string]string{study.SettingsFile: fixture.TableSettings + "group = 'rat'", study.MazesFile: "maze 1\n. G .", fixture.TableFile: table, study.SheetFile: sheet})
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestRowsOfATableOfPaths(t *testing.T) {
	for rows, want := range map[string]string{
		"x,y\nrat,a,1,1,0.001,0\nrat,a,1,1,1,0":                  "to none, A, B",
		"node,step\nrat,a,1,1,A,0\nrat,a,1,2,D,0\nrat,a,1,1,B,1": "to none, A, B; to none, D",
		"node\nrat,a,1,1,A\nrat,a,1,1,Bb":                        `raw/v:3: node "Bb" is no node of the maze (the nearest is "B"); `,
		"node\nrat,a,1,1,A\nrat,a,1,2,D\nrat,a,1,1,B":            "raw/v:4: rat/a maze 1 trial 1 began at line 2, and comes again here; ",
		"node,t\nrat,a,1,1,A,2\nrat,a,1,1,B,1":                   "raw/v:3: t or step goes back",
		"node,t\nrat,a,1,1,A,2\nrat,a,1,1,B,":                    "raw/v:3: only some rows of rat/a maze 1 trial 1 have a time; ",
		"x,y\nrat,a,1,1,0.5,0":                                   "raw/v:2: (0.5, 0) is the position of no node, or of several; ",
		"node\nrat,,1,1,A":                                       `raw/v:2: subject "" is empty; `,
		"node\nrat,a,1,first,A":                                  `raw/v:2: trial "first" is not a whole number`,
		"node\nrat,a,1,1,A,B":                                    "raw/v:2: the row has 6 cells",
		"place\nrat,a,1,1,A":                                     "raw/v:1: the header does not say where the paths go; ",
		"node\nrat,a,1,1,":                                       "raw/v: no row says where its path goes; ",
		"node":                                                   "raw/v: holds no path; ",
	} {
		got, err := discretiseTable(t, fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, fixture.TableFile, tableHead+rows))
		if err == nil && got != want || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gave %s, %v\nwant %s", rows, got, err, want)
		}
	}
}

func TestPathsFromMATVersion73(t *testing.T) {
	dir := fixture.Write(t, map[string]string{
		study.SettingsFile: fixture.SomeRig + "[[paths]]\nfile = 'p.mat'\ngroup = 'rat'\nvariable = 'paths'\noutcomes = 'reached'", "raw/p.mat": string(reference.Unpacked(t, "../formats/testdata/paths.mat.gz")),
	})
	settings, mazes, entries, err := fixture.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	_, err = ingest.ReadTrials(dir, entries[0], settings, mazes, func(trial ingest.Assignment, batch []data.Sample) error {
		got += fmt.Sprint(trial.Subject, ".", trial.Trial, " ", *trial.Reached)
		for _, sample := range batch {
			got += fmt.Sprint(" ", sample.X)
		}
		got += "; "
		return nil
	})
	if want := "01.1 true 1 2 3; 01.2 false; 02.1 false 3 2; 02.2 true 1 2 3; "; err != nil || got != want {
		t.Errorf("got %s%v", got, err)
	}
}
