package pipeline

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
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
	// Ignored counts what in raw/ is taken for no log. The logs table gives each reason.
	Ignored int `json:"ignored"`
	// Stages lists the stages in which any task ran.
	Stages []StageRecord `json:"stages"`
	// Dropped counts the tasks whose outputs were removed because they no longer apply.
	Dropped int `json:"dropped"`
	// Published counts the files of tables and pages that were put in place.
	Published int `json:"published"`
	// Strays says of each foreign file in a table's folder where it was moved.
	Strays []string `json:"strays,omitempty"`
	Error  string   `json:"error,omitempty"`
}

// StageRecord is the work done in one stage.
type StageRecord struct {
	Stage string `json:"stage"`
	Tasks int    `json:"tasks"`
	// Seconds sums the tasks' times, so it exceeds the time on the clock when several ran at once.
	Seconds float64 `json:"seconds"`
}

// stamp names the run's files.
func (r *Record) stamp() string { return r.Started.Format("2006-01-02T150405.000000Z") }

func (r *Record) path(dir string) string { return filepath.Join(dir, runsFolder, r.stamp()+".json") }

func (r *Record) text() []byte {
	text, _ := json.MarshalIndent(r, "", "  ") // strings and finite numbers: it cannot fail
	return append(text, '\n')
}

// begin leaves the record and the banner that will stand if the run is killed.
func (r *Record) begin(dir string) {
	unfinished := *r
	unfinished.Error = "the run has not finished: it is still going, or it was killed or ran out of disk"
	writeOrUseSpare(dir, r.path(dir), unfinished.text(), spareRecordFile)
	warnReaders(dir, fmt.Sprintf(noticeBegun, r.Started.Local().Format("2 January 2006 at 15:04 MST")))
}

// end saves the record, and returns failure or else its own.
func (r *Record) end(dir string, failure error) error {
	if r.Seconds = time.Since(r.Started).Seconds(); failure != nil {
		r.Error = failure.Error()
	}
	err := atomicfile.WriteFile(r.path(dir), r.text())
	keepSpares(dir)
	return cmp.Or(failure, err)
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
	r.record.Warnings = append(r.record.Warnings, r.oversights()...)
	r.record.Ignored = len(rows.Where(r.Logs, func(log *rawLog) bool { return log.Ignored != "" }))
	speakers := slices.DeleteFunc(slices.Clone(r.computing), func(task *engine.Task) bool { return task.Stage() != discretiseStage.Name })
	for _, task := range slices.Insert(speakers, 0, r.logTable) {
		var said remarks
		r.state.Note(task, &said)
		r.record.SetAside = append(r.record.SetAside, said.SetAside...)
		r.record.Warnings = append(r.record.Warnings, said.Warnings...)
	}
}
