package engine

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/predmap/predmap/data/store"
)

type numberRow struct{ N int64 }

func (numberRow) Table() string { return "numbers" }

// chain is a task that stores half of n, and one that copies it.
type chain struct {
	dir         string
	n, revision int
	fail        func() error
	planned     bool
}

func (c chain) run(t *testing.T, tamper func(*State, *Task)) (reasons []string) {
	t.Helper()
	graph := NewGraph(1)
	halve := graph.Add(Stage{"halve", c.revision}, &Task{Uses: Uses{"n": c.n}, Writes: []string{"numbers"}, Run: func(job *Job) error {
		err := Write(job, []numberRow{{int64(c.n / 2)}})
		if c.fail != nil {
			return c.fail()
		}
		return err
	}})
	graph.Add(Stage{"copy", 1}, &Task{Reads: From("numbers", halve), Uses: Uses{"odd": c.n == 7}, Writes: []string{"numbers"}, Run: func(job *Job) error {
		rows, err := store.Read[numberRow](job)
		return errors.Join(err, Write(job, rows))
	}})
	state, err := LoadState(c.dir)
	if err != nil {
		t.Fatal(err)
	}
	if tamper != nil {
		tamper(state, halve)
	}
	var steps []Step
	if c.planned {
		if steps, err = state.Plan(graph, graph.Tasks(), nil); err != nil {
			t.Fatal(err)
		}
	}
	outcomes, err := (&Runner{Graph: graph, State: state}).RunPlanned(t.Context(), graph.Tasks(), steps)
	state.Sweep(StateFolder)
	// The journal alone must carry the state, as after a kill.
	if err := errors.Join(err, state.CloseJournal()); err != nil {
		t.Fatal(err)
	}
	for _, outcome := range outcomes {
		if outcome.Err != nil {
			outcome.Reason, _, _ = strings.Cut(outcome.Err.Error(), ";")
		}
		reasons = append(reasons, outcome.Task.ID()+": "+outcome.Reason)
	}
	return reasons
}

func TestReasons(t *testing.T) {
	t.Run("looking at every task", func(t *testing.T) { testReasons(t, chain{dir: t.TempDir(), n: 4}) })
	t.Run("following a plan", func(t *testing.T) { testReasons(t, chain{dir: t.TempDir(), n: 4, planned: true}) })
}

func testReasons(t *testing.T, c chain) {
	expect := func(tamper func(*State, *Task), want ...string) {
		t.Helper()
		if got := c.run(t, tamper); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	expect(nil, "halve: new", "copy: new")
	expect(nil)
	c.n = 5
	expect(nil, "halve: n changed")
	c.revision++
	expect(nil, "halve: this version of predmap computes it differently")
	c.n, c.fail = 6, func() error { panic("oops") }
	expect(nil, "halve: internal error: oops", "copy: an earlier task failed")
	if files, _ := os.ReadDir(c.dir + "/" + stagedFolder); len(files) != 2 {
		t.Errorf("the failed task left %v", files)
	}
	c.fail = nil
	expect(nil, "halve: n changed", "copy: table numbers changed")

	// Decay that the file system does not notice shows when the file is read.
	c.n = 7
	c.run(t, nil)
	path := partPath(&Task{id: "halve"}, "numbers")
	expect(func(state *State, halve *Task) {
		file := &state.recordOf(halve).Outputs[0]
		err := os.WriteFile(state.path(file.location()), make([]byte, file.Size), 0o666)
		if file.Stamp, _ = StampOf(state.path(file.location())); err != nil {
			t.Fatal(err)
		}
		delete(state.records, "copy")
	}, "halve: "+path+" is damaged", "copy: new")
}

// A kill can fall after any of a publication's renames.
func TestCutPublicationIsFinishedWithoutRedoingTasks(t *testing.T) {
	for moved := range 3 {
		c := chain{dir: t.TempDir(), n: 4}
		c.run(t, nil)
		state, err := LoadState(c.dir)
		graph := NewGraph(1)
		graph.Add(Stage{Name: "halve"}, &Task{})
		graph.Add(Stage{Name: "copy"}, &Task{})
		publication := state.Publication(graph, graph.Tasks(), nil, nil)
		err = errors.Join(err, publication.begin())
		for _, move := range publication.changes.Move[:moved] {
			err = errors.Join(err, os.Rename(state.path(move.From), state.path(move.To)))
		}
		if !HalfPublished(c.dir) {
			t.Error("the publication left no sign")
		}
		err = errors.Join(err, FinishPublishing(c.dir))
		files, _ := os.ReadDir(c.dir + "/store/numbers")
		if redone := c.run(t, nil); err != nil || len(files) != 2 || len(redone) > 0 || HalfPublished(c.dir) {
			t.Errorf("after %d renames: %v, the table holds %v, and %v were redone", moved, err, files, redone)
		}
	}
}

func TestOldFileNeverPassesForALostNewOne(t *testing.T) {
	c := chain{dir: t.TempDir(), n: 4}
	publish := func(before func(*State, *Publication) error) error {
		state, err := LoadState(c.dir)
		graph := NewGraph(1)
		graph.Add(Stage{Name: "halve"}, &Task{})
		graph.Add(Stage{Name: "copy"}, &Task{})
		publication := state.Publication(graph, graph.Tasks(), nil, nil)
		if err := errors.Join(err, before(state, publication)); err != nil {
			t.Fatal(err)
		}
		return errors.Join(publication.Publish(func() {}), state.Save())
	}
	c.run(t, nil)
	if err := publish(func(*State, *Publication) error { return nil }); err != nil {
		t.Fatal(err)
	}
	c.n = 6
	c.run(t, nil)
	err := publish(func(state *State, p *Publication) error { return os.Remove(state.path(p.changes.Move[1].From)) })
	if redone := c.run(t, nil); err == nil || len(redone) != 1 || !strings.HasPrefix(redone[0], "copy") {
		t.Errorf("publishing gave %v, and then %q were redone", err, redone)
	}
}

func TestLargeTasksTakeTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		graph := NewGraph(1)
		for _, name := range []string{"a", "b", "c", "d"} {
			graph.Add(Stage{Name: name}, &Task{Bytes: 4, Run: func(*Job) error {
				time.Sleep(time.Minute)
				return nil
			}})
		}
		state, _ := LoadState(t.TempDir())
		start := time.Now()
		_, err := (&Runner{Graph: graph, State: state, Jobs: 4, Memory: 10}).Run(t.Context(), graph.Tasks())
		if err := errors.Join(err, state.CloseJournal()); err != nil || time.Since(start) != 2*time.Minute {
			t.Errorf("four tasks of which two fit took %v of simulated time: %v", time.Since(start), err)
		}
	})
}
