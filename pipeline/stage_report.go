package pipeline

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/reports"
)

// addReport adds a task for each page, and then the index, which reads their outlines from their notes.
func (p *plan) addReport() error {
	var pages []*engine.Task
	for _, page := range reports.Pages() {
		pages = append(pages, p.addPage(page))
	}
	pages = append(pages, p.addBrowser())
	for _, experiment := range p.wantedExperiments() {
		pages = append(pages, p.addExperimentPage(experiment.Name))
	}
	p.Add(reportStage, &engine.Task{
		Name: "index", Uses: p.mastheadUses(), Reads: append(engine.NotesOf(pages...), p.Find("", "", "results")...),
		Run: func(job *engine.Job) error {
			outlines := make([]json.RawMessage, len(pages))
			for i, page := range pages {
				job.NoteOf(page, &outlines[i])
			}
			files, err := reports.Index(outlines, p.reported(job))
			if err != nil {
				return err
			}
			return writeReportFiles(job, files)
		},
	})
	return nil
}

func (p *plan) reported(job *engine.Job) reports.Study {
	return reports.Study{Tables: job, Settings: p.Settings, Mazes: p.Mazes, Published: p.published()}
}

// mastheadUses holds the settings that every page shows.
func (p *plan) mastheadUses() engine.Uses {
	return engine.Uses{"title": p.Settings.Title, "[synthetic]": p.Settings.Synthetic}
}

func (p *plan) addPage(page reports.Page) *engine.Task {
	uses := p.mastheadUses()
	maps.Copy(uses, engine.Uses{p.mazesLabel: p.mazesDigest, "published": p.published()})
	maps.Copy(uses, page.Uses(p.Settings))
	reads := controlledIfAny(p.Find("", "", page.Tables...))
	return p.Add(reportStage, &engine.Task{
		Name: page.Name, Uses: uses, Reads: reads, Writes: []string{"results"},
		Run: func(job *engine.Job) error {
			output, err := page.Make(p.reported(job))
			if err != nil {
				return err
			}
			return errors.Join(writePage(job, output), engine.Write(job, output.Results))
		},
	})
}

func (p *plan) addExperimentPage(name string) *engine.Task {
	return p.Add(reportStage, &engine.Task{
		Name: name, Uses: p.mastheadUses(), Reads: engine.From("pages", p.experiments[name]),
		Run: func(job *engine.Job) error {
			rows, err := store.Read[data.PageRow](job)
			if err != nil || len(rows) == 0 {
				return err
			}
			output, err := reports.Experiment(rows[0], p.reported(job))
			if err != nil {
				return err
			}
			return writePage(job, output)
		},
	})
}

// addBrowser adds the data of each subject and group, and returns the task of the trial browser's page.
func (p *plan) addBrowser() *engine.Task {
	var subjects []reports.Subject
	for _, input := range p.Find("", "", "quality") {
		subject := reports.Subject{Group: input.Task.Group, Name: input.Task.Subject}
		if len(subjects) == 0 || subjects[len(subjects)-1].Group != subject.Group {
			p.addBrowserData(reports.Subject{Group: subject.Group})
		}
		p.addBrowserData(subject)
		subjects = append(subjects, subject)
	}
	uses := p.mastheadUses()
	uses[p.mazesLabel], uses["the list of subjects"] = p.mazesDigest, digestOf(subjects)
	return p.Add(reportStage, &engine.Task{
		Name: "trial browser", Uses: uses,
		Run: func(job *engine.Job) error {
			output, err := reports.Browser(subjects, p.reported(job))
			if err != nil {
				return err
			}
			return writePage(job, output)
		},
	})
}

func (p *plan) addBrowserData(subject reports.Subject) {
	reads := p.Find(subject.Group, subject.Name, "quality", "trials", "paths", "tracks", "agent_paths")
	p.Add(reportStage, &engine.Task{
		Group: subject.Group, Subject: subject.Name, Name: "trial browser",
		Reads: slices.DeleteFunc(reads, func(input engine.Input) bool { return input.Task.Subject != subject.Name }),
		Run: func(job *engine.Job) error {
			files, err := reports.BrowserData(subject, job)
			if err != nil {
				return err
			}
			return writeReportFiles(job, files)
		},
	})
}

func writePage(job *engine.Job, output reports.Output) error {
	if output.Outline == nil {
		return nil
	}
	return errors.Join(job.SetNote(output.Outline), writeReportFiles(job, output.Files))
}

func writeReportFiles(job *engine.Job, files reports.Files) error {
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if err := job.WriteFile(reportsFolder+"/"+path, files[path]); err != nil {
			return err
		}
	}
	return nil
}
