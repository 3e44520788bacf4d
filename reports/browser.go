package reports

import (
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/reports/internal/browser"
	"github.com/predmap/predmap/reports/internal/overview"
)

// Subject names a subject of the trial browser.
type Subject struct{ Group, Name string }

// Browser makes the trial browser's page. It reads no tables: what it shows
// comes from the BrowserData of each subject and of each group.
func Browser(subjects []Subject, study Study) (Output, error) {
	if len(subjects) == 0 || len(study.Mazes) == 0 {
		return Output{}, nil
	}
	listed := make([]browser.Subject, len(subjects))
	for i, subject := range subjects {
		listed[i] = browser.Subject(subject)
	}
	p, files, err := browser.Page(listed, study.Mazes, study.masthead())
	if err != nil {
		return Output{}, err
	}
	return newOutput(files, overview.OutlineOf(p))
}

// BrowserData makes the trial browser's file for a subject, from the tables
// quality, trials, paths, tracks and agent_paths. A Subject without a Name
// stands for the group, whose file holds the agents that are yoked to nobody.
func BrowserData(subject Subject, tables store.Source) (Files, error) {
	return browser.Script(tables, browser.Subject(subject))
}
