package pipeline

import (
	"errors"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

var agentPathsTable = data.AgentPathRow{}.Table()

// addSimulate adds a task for each cohort and model, and one that sums up each group's agents.
func (p *plan) addSimulate() error {
	for _, c := range p.cohorts() {
		for _, spec := range p.specs[c.group].Simulate {
			p.addAgents(c, spec)
		}
	}
	for _, group := range p.groups {
		c, settings := cohort{group: group.name}, p.simulateSettings(group.name)
		p.Add(simulateStage, &engine.Task{
			Group: c.group, Name: "summary", Uses: engine.Uses{"[simulate]": settings, p.mazesLabel: p.mazesDigest},
			Reads:  slices.Concat(p.Find(c.group, "", subjectTables...), p.Find(c.group, "", agentPathsTable), p.partOf(c, performanceTask, summariesTable)),
			Writes: []string{summariesTable, statisticsTable},
			Run:    func(job *engine.Job) error { return p.describeAgents(job, c, settings) },
		})
	}
	return nil
}

// simulateSettings returns [simulate] without what has no bearing on the agents of one group and model.
func (p *plan) simulateSettings(group string) data.SimulateSettings {
	s := p.Settings.Simulate
	limit, fixed := s.StepLimits[group]
	s.Models, s.Analysis, s.StepLimits = nil, "", nil
	if s.Protocol != "yoked" {
		s.Yoked = data.YokedSettings{}
		if fixed {
			s.StepLimits = map[string]int{group: limit}
		}
	}
	return s
}

func (p *plan) addAgents(c cohort, spec models.Spec) {
	source, settings := specName(spec), p.simulateSettings(c.group)
	if c.subject != "" {
		source = ownFitsTask
	}
	p.Add(simulateStage, &engine.Task{
		Group: c.group, Subject: c.subject, Name: spec.Model, Uses: engine.Uses{"[simulate]": []any{spec, settings}, p.mazesLabel: p.mazesDigest},
		Reads:  slices.Concat(p.Find(c.group, c.subject, subjectTables...), p.partOf(c, source, fitsTable)),
		Writes: []string{agentPathsTable, data.AgentExampleRow{}.Table()}, Random: true,
		Run: func(job *engine.Job) error { return p.simulate(job, c, spec, settings) },
	})
}

func (p *plan) simulate(job *engine.Job, c cohort, spec models.Spec, settings data.SimulateSettings) error {
	subjects, err := p.subjectsOf(c, job)
	fits, fitsErr := store.Read[data.FitRow](job)
	if err := errors.Join(err, fitsErr); err != nil {
		return err
	}
	var agents []data.AgentPathRow
	// There is no fit if nobody made a choice.
	if fit, found := rows.First(fits, func(f data.FitRow) bool { return f.Analysis == spec.Analysis && f.Model == spec.Model }); found {
		if agents, err = models.Simulate(p.Mazes, subjects, fit, settings, job.Seed()); err != nil {
			return err
		}
	}
	first := rows.Where(agents, func(row data.AgentPathRow) bool { return row.Agent == 1 })
	examples := rows.Column(first, func(row data.AgentPathRow) data.AgentExampleRow { return data.AgentExampleRow(row) })
	return errors.Join(engine.Write(job, agents), engine.Write(job, examples))
}

// agentOutcome is a row of agent_paths without the cells, which are most of the table.
type agentOutcome struct {
	Group       string `parquet:"group,dict"`
	Model       string `parquet:"model,dict"`
	Agent       int32  `parquet:"agent"`
	Subject     string `parquet:"subject,dict"`
	Maze        int32  `parquet:"maze"`
	Trial       int32  `parquet:"trial"`
	ReachedGoal bool   `parquet:"reached_goal"`
	Goal        string `parquet:"goal,dict,optional"`
	Follows     string `parquet:"follows,dict,optional"`
	Session     string `parquet:"session,dict,optional"`
	Condition   string `parquet:"condition,dict,optional"`
}

func (agentOutcome) Table() string { return agentPathsTable }

func (p *plan) describeAgents(job *engine.Job, c cohort, settings data.SimulateSettings) error {
	subjects, err := p.subjectsOf(c, job)
	performance, summariesErr := store.Read[data.SummaryRow](job)
	if err := errors.Join(err, summariesErr); err != nil {
		return err
	}
	t := models.DescribeAgents(p.Mazes, subjects, func(yield func(data.AgentPathRow) bool) {
		err = store.Each(job, func(batch []agentOutcome) error {
			for _, o := range batch {
				if !yield(data.AgentPathRow{
					Group: o.Group, Model: o.Model, Agent: o.Agent, Subject: o.Subject, Maze: o.Maze, Trial: o.Trial,
					ReachedGoal: o.ReachedGoal, Goal: o.Goal, Follows: o.Follows, Session: o.Session, Condition: o.Condition,
				}) {
					return errors.New("the agents were not read to their end")
				}
			}
			return nil
		})
	})
	if err != nil {
		return err
	}
	statistics := append(t.Statistics, models.RelateToSuccess(append(performance, t.Summaries...))...)
	if len(t.Summaries) > 0 {
		limit := float64(models.StepLimit(p.Mazes, subjects, settings))
		statistics = append(statistics, data.StatisticRow{Test: "step_limit", Group: subjects[0].Group, Estimate: &limit})
	}
	return errors.Join(engine.Write(job, t.Summaries), engine.Write(job, statistics))
}
