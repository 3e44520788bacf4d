package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/samples"
)

// listedTrial is a trial with the log that holds it.
type listedTrial struct {
	ingest.Assignment
	log *rawLog
}

// histories returns each subject's listed trials in the order they were run.
func (s *snapshot) histories() [][]listedTrial {
	bySubject := map[[2]string]int{}
	var histories [][]listedTrial
	for _, log := range s.Logs {
		for _, trial := range log.Trials {
			key := [2]string{trial.Group, trial.Subject}
			if _, known := bySubject[key]; !known {
				bySubject[key], histories = len(histories), append(histories, nil)
			}
			histories[bySubject[key]] = append(histories[bySubject[key]], listedTrial{trial, log})
		}
	}
	for _, history := range histories {
		slices.SortStableFunc(history, func(a, b listedTrial) int {
			return cmp.Or(cmp.Compare(data.OrNaN(a.Order), data.OrNaN(b.Order)), a.Maze-b.Maze, a.Trial-b.Trial)
		})
	}
	slices.SortFunc(histories, func(a, b []listedTrial) int {
		return cmp.Or(natural.Compare(a[0].Group, b[0].Group), natural.Compare(a[0].Subject, b[0].Subject))
	})
	return histories
}

// addNotes stores the sheet's other columns. No other task reads them, so a corrected note redoes nothing else.
func (p *plan) addNotes() {
	var notes []data.NoteRow
	for _, log := range p.Logs {
		notes = append(notes, log.Notes...)
	}
	if len(notes) > 0 {
		p.Add(discretiseStage, &engine.Task{
			Name: "notes", Uses: engine.Uses{"the sheet's notes": digestOf(notes)}, Writes: []string{data.NoteRow{}.Table()},
			Run: func(job *engine.Job) error { return engine.Write(job, notes) },
		})
	}
}

func (p *plan) addDiscretise() error {
	p.addNotes()
	for _, history := range p.histories() {
		task := &engine.Task{
			Group: history[0].Group, Subject: history[0].Subject, Uses: engine.Uses{p.mazesLabel: p.mazesDigest},
			Writes: []string{"trials", "paths", "quality", "tracks", "track_measures", "calibration"}, Seconds: float64(len(history)) / 1000,
			Run: func(job *engine.Job) error { return p.discretise(job, history) },
		}
		var listed []any
		var readers []*engine.Task
		for _, trial := range history {
			listed = append(listed, trial.Assignment, trial.log.File, trial.log.Rig, trial.log.Problem)
			if reader := p.readings[trial.log]; reader != nil && !trial.Exclude && !slices.Contains(readers, reader) {
				readers = append(readers, reader)
				if trial.log.Paths == nil {
					task.Uses["[rigs."+trial.log.Rig+"]"] = p.Settings.Rigs[trial.log.Rig].Cleaning
				}
			}
		}
		task.Uses["its list of trials"] = digestOf(listed)
		task.Reads = append(engine.From("samples", readers...), engine.NotesOf(readers...)...)
		p.Add(discretiseStage, task)
		if slices.ContainsFunc(history, func(trial listedTrial) bool { return !trial.Exclude }) {
			p.listSubject(task.Group, task.Subject)
		}
	}
	return nil
}

func (p *plan) listSubject(groupName, subject string) {
	if len(p.groups) == 0 || p.groups[len(p.groups)-1].name != groupName {
		p.groups = append(p.groups, group{name: groupName})
	}
	last := &p.groups[len(p.groups)-1]
	last.subjects = append(last.subjects, subject)
}

// newDiscretiser prepares for the trials of a history that are not excluded.
func (s *snapshot) newDiscretiser(history []listedTrial) wiring.Discretiser {
	discretiser := wiring.NewDiscretiser(s.Settings, s.Mazes)
	for _, trial := range history {
		if !trial.Exclude {
			discretiser.Expect(listing.Log{File: trial.log.File, Rig: trial.log.Rig, Paths: trial.log.Paths}, listing.Assignment(trial.Assignment))
		}
	}
	return discretiser
}

// discretise builds one subject's tables.
func (p *plan) discretise(job *engine.Job, history []listedTrial) error {
	discretiser := p.newDiscretiser(history)
	parts, err := job.Parts("samples")
	if err != nil {
		return err
	}
	reader := &samples.Reader{Subject: history[0].Subject}
	for _, path := range parts {
		// A trial's samples all lie in one part.
		read := map[samples.Trial]bool{}
		err := reader.Read(path, func(trial samples.Trial, batch []data.Sample) {
			if trial.Group == history[0].Group && trial.Subject == history[0].Subject {
				discretiser.Add(trial.Session, trial.Maze, trial.Number, batch)
				read[trial] = true
			}
		})
		if err != nil {
			return err
		}
		for trial := range read {
			discretiser.Settle(trial.Session, trial.Maze, trial.Number)
		}
	}
	rows := finishSubject(discretiser, history, func(log *rawLog) data.LogRow { return p.outcomeOf(job, log) })
	return errors.Join(
		job.SetNote(rows.said), engine.Write(job, rows.trials), engine.Write(job, rows.paths),
		engine.Write(job, rows.quality), engine.Write(job, rows.tracks), engine.Write(job, rows.measures), engine.Write(job, rows.calibration),
	)
}

// subjectRows is one subject's share of the discretise stage's tables.
type subjectRows struct {
	trials      []data.TrialRow
	paths       []data.PathRow
	quality     []data.QualityRow
	tracks      []data.TrackRow
	measures    []data.TrackMeasureRow
	calibration []data.CalibrationRow
	said        remarks
}

func finishSubject(discretiser wiring.Discretiser, history []listedTrial, outcomeOf func(*rawLog) data.LogRow) subjectRows {
	var rows subjectRows
	for _, trial := range history {
		skipped := data.QualityRow{
			Group: trial.Group, Subject: trial.Subject, Maze: int32(trial.Maze), Trial: int32(trial.Trial), Session: trial.Session,
			File: trial.log.File, Rig: trial.log.Rig, Status: status.Excluded, Reason: "excluded in the trial sheet",
		}
		if trial.Exclude {
			rows.quality = append(rows.quality, skipped)
		} else if outcome := outcomeOf(trial.log); outcome.Status == status.SetAside {
			skipped.Status, skipped.Reason = status.SetAside, outcome.Message
			rows.quality = append(rows.quality, skipped)
		} else {
			rows.add(discretiser.Finish(trial.Session, trial.Maze, trial.Trial))
		}
	}
	rows.calibration = discretiser.Calibrations()
	for _, row := range rows.calibration {
		if row.Warning != "" {
			rows.said.Warnings = append(rows.said.Warnings, fmt.Sprintf("%s/%s: %s", row.Group, row.Subject, row.Warning))
		}
	}
	return rows
}

func (rows *subjectRows) add(made listing.Discretised) {
	rows.quality = append(rows.quality, made.Quality)
	if len(made.Track.X) > 0 {
		rows.tracks = append(rows.tracks, made.Track)
	}
	if made.Quality.Status == status.SetAside {
		rows.said.SetAside = append(rows.said.SetAside, made.Quality.Reason)
		return
	}
	if trial := made.Trial; trial.Goal != data.NoGoal && trial.Steps != nil && trial.OptimalSteps == nil {
		rows.said.Warnings = append(rows.said.Warnings, fmt.Sprintf("%s: in %s/%s maze %s trial %d the goal %q is unreachable from %q, where the path begins; correct the goal, or open a route",
			made.Quality.File, trial.Group, trial.Subject, cmp.Or(trial.MazeName, fmt.Sprint(trial.Maze)), trial.Trial, trial.Goal, made.Path[0].Node))
	}
	made.Trial.Order = int32(len(rows.trials) + 1)
	made.Measures.Order = made.Trial.Order
	rows.measures = append(rows.measures, made.Measures)
	rows.trials, rows.paths = append(rows.trials, made.Trial), append(rows.paths, made.Path...)
}
