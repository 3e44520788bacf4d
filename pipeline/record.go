package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/atomicfile"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

const runsFolder = "runs"

// Record says what a run did. It is saved as JSON in the study's runs folder.
type Record struct {
	Started time.Time `json:"started"`
	Version string    `json:"version"`
	Seconds float64   `json:"seconds"`
	// Added, Corrected and Removed list the logs that differ from those behind the previous report.
	Added     []string `json:"added"`
	Corrected []string `json:"corrected"`
	Removed   []string `json:"removed"`
	// SetAside explains each input that is not in the results, however long it has been so.
	SetAside []string `json:"set_aside"`
	Warnings []string `json:"warnings"`
	// Stages lists the stages in which any task ran.
	Stages []StageRecord `json:"stages"`
	// Dropped counts the tasks whose outputs were removed because they no longer apply.
	Dropped int    `json:"dropped"`
	Error   string `json:"error,omitempty"`
}

// StageRecord is the work done in one stage.
type StageRecord struct {
	Stage string `json:"stage"`
	Tasks int    `json:"tasks"`
	// Seconds sums the tasks' times, so it exceeds the time on the clock when several ran at once.
	Seconds float64 `json:"seconds"`
}

func (r *Record) save(dir string, failure error) error {
	if r.Seconds = time.Since(r.Started).Seconds(); failure != nil {
		r.Error = failure.Error()
	}
	text, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	name := r.Started.Format("2006-01-02T150405.000000Z") + ".json"
	return atomicfile.WriteFile(filepath.Join(dir, runsFolder, name), append(text, '\n'))
}

// shownFailures keeps a full disk from printing one line for each of thousands of tasks.
const shownFailures = 10

// absorb adds outcomes to the record, and returns their failures as one error.
func (r *run) absorb(outcomes []engine.Outcome, err error) error {
	failures := []error{err}
	failed := 0
	for _, outcome := range outcomes {
		if outcome.Err == nil {
			r.record.count(outcome)
			continue
		}
		if errors.Is(outcome.Err, engine.ErrBlocked) {
			continue
		}
		failure := ingest.LocateSettings(r.dir, outcome.Err)
		if _, located := errors.AsType[*data.Problem](failure); !located {
			failure = fmt.Errorf("%s: %w", outcome.Task.ID(), failure)
		}
		if slices.ContainsFunc(failures[1:], func(shown error) bool { return shown.Error() == failure.Error() }) {
			continue
		}
		if failed++; failed <= shownFailures {
			failures = append(failures, failure)
		}
	}
	if failed > shownFailures {
		failures = append(failures, fmt.Errorf("%d more tasks failed", failed-shownFailures))
	}
	return errors.Join(failures...)
}

func (r *Record) count(outcome engine.Outcome) {
	i := slices.IndexFunc(r.Stages, func(s StageRecord) bool { return s.Stage == outcome.Task.Stage() })
	if i < 0 {
		i, r.Stages = len(r.Stages), append(r.Stages, StageRecord{Stage: outcome.Task.Stage()})
	}
	r.Stages[i].Tasks++
	r.Stages[i].Seconds += outcome.Took.Seconds()
}

// collectRemarks records what came in and what was set aside, if the run covers the logs.
func (r *run) collectRemarks() {
	if !slices.Contains(r.whole, ingestStage.Name) && !slices.Contains(r.whole, discretiseStage.Name) {
		return
	}
	r.record.Added, r.record.Corrected, r.record.Removed = r.news.Added, r.news.Corrected, r.news.Removed
	r.record.Warnings = r.oversights()
	speakers := slices.DeleteFunc(slices.Clone(r.computing), func(task *engine.Task) bool { return task.Stage() != discretiseStage.Name })
	for _, task := range slices.Insert(speakers, 0, r.logTable) {
		var said remarks
		r.state.Note(task, &said)
		r.record.SetAside = append(r.record.SetAside, said.SetAside...)
		r.record.Warnings = append(r.record.Warnings, said.Warnings...)
	}
}
