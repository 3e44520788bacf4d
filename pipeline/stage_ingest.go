package pipeline

import (
	"errors"
	"io"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/samples"
)

// remarks is the note of a task that has something to tell whoever ran predmap.
type remarks struct {
	SetAside, SetAsideFiles, Warnings []string `json:",omitempty"`
}

// window is what of a trial's assignment decides its samples.
type window struct {
	samples.Trial
	Start, End *float64 `json:",omitempty"`
}

func trialOf(a ingest.Assignment) samples.Trial {
	return samples.Trial{Group: a.Group, Subject: a.Subject, Maze: a.Maze, Number: a.Trial, Session: a.Session}
}

func (log *rawLog) windows() []window {
	var windows []window
	for _, trial := range log.Trials {
		if !trial.Exclude {
			windows = append(windows, window{trialOf(trial), trial.Start, trial.End})
		}
	}
	return windows
}

func (p *plan) addIngest() error {
	p.readings = map[*rawLog]*engine.Task{}
	var readers []*engine.Task
	unread := []data.LogRow{}
	for i, log := range p.Logs {
		if log.wanted() {
			// A file that several rigs read has an entry for each, one after the other.
			p.readings[log] = p.addReading(log, i > 0 && p.Logs[i-1].File == log.File)
			readers = append(readers, p.readings[log])
		} else if log.File != "" {
			unread = append(unread, log.unreadRow())
		}
	}
	p.logTable = p.Add(ingestStage, &engine.Task{
		Name: "list of logs", Uses: engine.Uses{"the files that are not read": digestOf(unread)},
		Reads: engine.NotesOf(readers...), Writes: []string{"logs"}, Run: p.listLogs,
	})
	return nil
}

func (log *rawLog) unreadRow() data.LogRow {
	switch {
	case len(log.Trials) > 0 && !log.hasIncludedTrial():
		return data.LogRow{File: log.File, Status: status.Excluded, Message: "excluded in the trial sheet"}
	case log.Problem != "":
		return data.LogRow{File: log.File, Status: status.SetAside, Message: log.Problem}
	default:
		return data.LogRow{File: log.File, Status: status.Ignored, Message: log.Ignored}
	}
}

func (p *plan) addReading(log *rawLog, nameRig bool) *engine.Task {
	task := &engine.Task{
		Name: log.File, Files: log.Hashes, Uses: engine.Uses{"its trials": log.windows()},
		Writes: []string{"samples"}, Seconds: float64(log.Stamps[log.File].Size) / 100e6,
		Run: func(job *engine.Job) error { return p.ingestLog(job, log) },
	}
	if log.Dated {
		task.Uses["its clock"] = "Unix seconds"
	}
	if nameRig {
		task.Name += " by rig " + log.Rig
	}
	if rig := p.Settings.Rigs[log.Rig]; log.Paths == nil {
		task.Uses["[rigs."+log.Rig+"]"] = []any{rig.Reading, rig.Discretised}
	} else {
		task.Uses["[[paths]]"], task.Uses["the mazes' nodes"] = log.Paths, p.nodesOf(log)
	}
	return p.Add(ingestStage, task)
}

// nodesOf stands for what of the mazes decides the samples of discretised paths.
func (p *plan) nodesOf(log *rawLog) string {
	used := map[int]bool{data.AnyMaze: true}
	for _, trial := range log.Trials {
		used[trial.Maze] = true
	}
	var nodes []any
	for _, maze := range p.Mazes {
		if used[maze.Number] {
			nodes = append(nodes, maze.Number, maze.Name, maze.Width, maze.Height, maze.Graph)
		}
	}
	return digestOf(nodes)
}

// ingestLog stores a log's samples. A log that cannot be used leaves an empty
// part and says why in its note; only a failure to write fails the task.
func (p *plan) ingestLog(job *engine.Job, log *rawLog) error {
	outcome, provisional := data.LogRow{Status: status.SetAside, Message: log.Unready}, true
	if log.Unready == "" {
		err := job.WritePart("samples", func(file io.Writer, provenance part.Provenance) (part.Hashes, error) {
			writer := samples.NewWriter(file, provenance)
			defer writer.Abandon()
			var writeErr error
			read, readErr := ingest.ReadTrials(p.dir, log.Entry, p.Settings, p.Mazes, func(trial ingest.Assignment, batch []data.Sample) error {
				writeErr = errors.Join(writer.Write(trialOf(trial), batch), job.Context.Err())
				return writeErr
			})
			switch outcome.Format = read.Format; {
			case writeErr != nil:
				return part.Hashes{}, writeErr
			case !log.unchanged(p.dir):
				outcome.Message = stillChanging(log.File)
			case readErr != nil:
				outcome.Message, provisional = explainRead(log, readErr)
			default:
				outcome.Status, outcome.Message = status.Read, strings.Join(read.Warnings, "\n")
				return writer.Finish()
			}
			return part.Hashes{}, errUnusable
		})
		if !errors.Is(err, errUnusable) {
			return errors.Join(err, job.SetNote(outcome))
		}
	}
	if provisional {
		job.MarkProvisional()
	}
	return errors.Join(job.SetNote(outcome), engine.Write[data.SampleRow](job, nil))
}

var errUnusable = errors.New("the log cannot be used")

// aboutFile names the log in each of a reader's warnings.
func aboutFile(file string, warnings []string) (named []string) {
	for _, warning := range warnings {
		named = append(named, file+": "+warning)
	}
	return named
}

// explainRead words a failure to read a log, and says whether it may pass without the log changing.
func explainRead(log *rawLog, err error) (message string, mayPass bool) {
	if _, inContent := errors.AsType[*data.Problem](err); inContent {
		return err.Error(), false
	}
	return cannotRead(log.File, err), true
}

// outcomeOf says what became of a log.
func (p *plan) outcomeOf(job *engine.Job, log *rawLog) data.LogRow {
	var row data.LogRow
	if task := p.readings[log]; task == nil || !job.NoteOf(task, &row) {
		return log.unreadRow()
	}
	row.File = log.File
	return row
}

func (p *plan) listLogs(job *engine.Job) error {
	var rows []data.LogRow
	var said remarks
	for _, log := range p.Logs {
		if log.File == "" {
			continue
		}
		row := p.outcomeOf(job, log)
		if rows = append(rows, row); row.Status == status.SetAside {
			said.SetAside, said.SetAsideFiles = append(said.SetAside, row.Message), append(said.SetAsideFiles, row.File)
		} else if row.Status == status.Read && row.Message != "" {
			said.Warnings = append(said.Warnings, aboutFile(row.File, strings.Split(row.Message, "\n"))...)
		}
	}
	return errors.Join(job.SetNote(said), engine.Write(job, rows))
}
