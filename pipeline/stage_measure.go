package pipeline

import (
	"errors"
	"slices"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// measureTables are the tables that writeMeasures writes.
var measureTables = []string{data.MeasureRow{}.Table(), data.MeasureMeanRow{}.Table(), data.MeasureBinRow{}.Table()}

// cohort is the subjects that share their agents: a group, or when agents are yoked one subject.
type cohort struct{ group, subject string }

func (p *plan) cohorts() []cohort {
	var cohorts []cohort
	for _, group := range p.groups {
		if p.Settings.Simulate.Protocol != "yoked" {
			cohorts = append(cohorts, cohort{group: group.name})
			continue
		}
		for _, subject := range group.subjects {
			cohorts = append(cohorts, cohort{group.name, subject})
		}
	}
	return cohorts
}

// addMeasure adds a task for each cohort's subjects, and one for each of its simulations.
func (p *plan) addMeasure() error {
	mazes := p.mazesDigest
	for _, c := range p.cohorts() {
		paths := p.Find(c.group, c.subject, subjectTables...)
		p.Add(measureStage, &engine.Task{
			Group: c.group, Subject: c.subject, Name: "subjects",
			Uses: engine.Uses{"[measure]": p.Settings.Measure, p.mazesLabel: mazes}, Reads: paths, Writes: measureTables,
			Run: func(job *engine.Job) error {
				subjects, err := p.subjectsOf(c, job)
				if err != nil {
					return err
				}
				return p.writeMeasures(job, subjects, nil)
			},
		})
		for _, agents := range p.Find(c.group, c.subject, agentPathsTable) {
			p.Add(measureStage, &engine.Task{
				Group: c.group, Subject: c.subject, Name: agents.Task.Name + " agents",
				Uses:   engine.Uses{"[measure]": p.Settings.Measure, p.mazesLabel: mazes},
				Reads:  append(slices.Clone(paths), agents),
				Writes: append(slices.Clone(measureTables), data.PathDistanceRow{}.Table()),
				Run:    func(job *engine.Job) error { return p.measureAgents(job, c) },
			})
		}
	}
	for _, group := range p.groups {
		p.addModelCheck(group.name)
	}
	return nil
}

func (p *plan) measureAgents(job *engine.Job, c cohort) error {
	subjects, err := p.subjectsOf(c, job)
	if err != nil {
		return err
	}
	agents, err := store.Read[data.AgentPathRow](job)
	if err != nil {
		return err
	}
	if err := engine.Write(job, classify.PathDistances(subjects, agents, p.Mazes)); err != nil {
		return err
	}
	return p.writeMeasures(job, nil, agents)
}

func (p *plan) writeMeasures(job *engine.Job, subjects []data.Subject, agents []data.AgentPathRow) error {
	rows, err := classify.MeasureOn(p.Mazes, subjects, agents, p.Settings.Measure)
	if err != nil {
		return err
	}
	means, bins := classify.Summarise(rows, p.Settings.Measure)
	return errors.Join(engine.Write(job, rows), engine.Write(job, means), engine.Write(job, bins))
}
