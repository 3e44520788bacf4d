package pipeline

import (
	"cmp"
	"slices"
	"unique"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/helpers/natural"
)

// subjectTables are the tables that ReadSubjects reads.
var subjectTables = []string{data.TrialRow{}.Table(), data.PathRow{}.Table()}

type trialKey struct {
	group, subject, session string
	maze, trial             int32
}

// ReadSubjects returns the subjects of a study's store, ordered by group and
// name, each with its trials in the order they were run.
func ReadSubjects(tables store.Source) ([]data.Subject, error) {
	trials, err := store.Read[data.TrialRow](tables)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(trials, func(a, b data.TrialRow) int {
		return cmp.Or(natural.Compare(a.Group, b.Group), natural.Compare(a.Subject, b.Subject), cmp.Compare(a.Order, b.Order))
	})
	histories := make([]data.Trial, len(trials))
	byKey := make(map[trialKey]*data.Trial, len(trials))
	var subjects []data.Subject
	first := 0
	for i, row := range trials {
		histories[i] = data.Trial{Maze: int(row.Maze), Number: int(row.Trial), Reached: row.ReachedGoal, Goal: row.Goal, Session: row.Session, Condition: row.Condition}
		byKey[trialKey{row.Group, row.Subject, row.Session, row.Maze, row.Trial}] = &histories[i]
		if end := i + 1; end == len(trials) || trials[end].Group != row.Group || trials[end].Subject != row.Subject {
			subjects = append(subjects, data.Subject{Group: row.Group, Name: row.Subject, Trials: histories[first:end:end]})
			first = end
		}
	}
	return subjects, store.Each(tables, func(rows []data.PathRow) error {
		for _, row := range rows {
			trial := byKey[trialKey{row.Group, row.Subject, row.Session, row.Maze, row.Trial}]
			if trial == nil || int(row.Step) != len(trial.Path)+len(trial.Nodes) {
				return &data.Problem{File: "store/paths", Cause: "does not match store/trials", Remedy: "predmap run rebuilds both"}
			}
			if row.X == 0 {
				trial.Nodes = append(trial.Nodes, unique.Make(row.Node).Value())
			} else {
				trial.Path = append(trial.Path, data.Cell{X: int(row.X), Y: int(row.Y)})
			}
			if row.T != nil {
				trial.Times = append(trial.Times, *row.T)
			}
		}
		return nil
	})
}
