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

// The tables of the fit stage that other tasks read.
var (
	fitsTable       = data.FitRow{}.Table()
	parametersTable = data.ParameterRow{}.Table()
	heldOutTable    = data.HeldOutRow{}.Table()
	foldsTable      = data.HeldOutFoldRow{}.Table()
	summariesTable  = data.SummaryRow{}.Table()
	statisticsTable = data.StatisticRow{}.Table()
)

// fitSeconds is the rough cost of fitting one model to a subject of fitTrials trials.
const fitSeconds, fitTrials = 0.01, 250

// The names of the tasks that later stages look up.
const (
	ownFitsTask     = "models"
	performanceTask = "performance"
)

func specName(spec models.Spec) string { return spec.Analysis + " " + spec.Model }

// partOf returns the part of a table that one task of a cohort writes, the task being the first added with that name.
func (p *plan) partOf(c cohort, name, table string) []engine.Input {
	inputs := p.Find(c.group, c.subject, table)
	i := slices.IndexFunc(inputs, func(in engine.Input) bool {
		return in.Task.Group == c.group && in.Task.Subject == c.subject && in.Task.Name == name
	})
	return inputs[i : i+1 : i+1]
}

// addFit adds each group's pooled fits, its subjects' own fits and steps, and the comparisons within and between groups.
func (p *plan) addFit() error {
	if err := p.chooseSpecs(); err != nil {
		return err
	}
	for _, group := range p.groups {
		specs, fitter := p.specs[group.name], &shared[groupFitter]{}
		for _, spec := range specs.Fit {
			p.addPooledFit(group, spec, fitter)
		}
		p.addVerdict(group.name, specs.Fit)
		for _, subject := range group.subjects {
			p.addSubjectFits(cohort{group.name, subject}, specs.Fit)
		}
		p.addConditionFits(group, specs.ByCondition)
		p.addPerformance(cohort{group: group.name})
		p.Add(fitStage, &engine.Task{
			Group: group.name, Name: "comparison", Reads: p.Find(group.name, "", fitsTable, heldOutTable, summariesTable),
			Writes: []string{data.ComparisonRow{}.Table(), statisticsTable}, Run: compareModels,
		})
	}
	if len(p.groups) > 1 {
		p.Add(fitStage, &engine.Task{
			Name: "between groups", Reads: p.Find("", "", parametersTable, summariesTable), Writes: []string{statisticsTable}, Run: compareGroups,
		})
	}
	return nil
}

type groupFitter = func(models.Spec) (models.Tables, error)

func (p *plan) addPooledFit(group group, spec models.Spec, fitter *shared[groupFitter]) {
	p.Add(fitStage, &engine.Task{
		Group: group.name, Name: specName(spec), Uses: engine.Uses{"[fit]": []any{spec, p.Settings.Fit.Folds}, p.mazesLabel: p.mazesDigest},
		Reads:   p.Find(group.name, "", subjectTables...),
		Writes:  []string{fitsTable, parametersTable, heldOutTable, foldsTable, summariesTable, statisticsTable},
		Seconds: 2 * fitSeconds * float64(len(group.subjects)),
		Run: func(job *engine.Job) error {
			fit, err := fitter.get(func() (groupFitter, error) {
				subjects, err := p.subjectsOf(cohort{group: group.name}, job)
				return models.GroupFitter(p.Mazes, subjects, p.Settings.Fit.Folds), err
			})
			if err != nil {
				return err
			}
			t, err := fit(spec)
			if err != nil {
				return err
			}
			return errors.Join(
				engine.Write(job, t.Fits), engine.Write(job, t.Parameters), engine.Write(job, t.HeldOut), engine.Write(job, t.Folds),
				engine.Write(job, t.Summaries), engine.Write(job, t.Statistics),
			)
		},
	})
}

// readSubject returns the one subject of a task, with no trials if none was usable.
func readSubject(job *engine.Job) (data.Subject, error) {
	subjects, err := ReadSubjects(job)
	if len(subjects) == 0 {
		return data.Subject{}, err
	}
	return subjects[0], err
}

func (p *plan) addSubjectFits(c cohort, specs []models.Spec) {
	paths := p.Find(c.group, c.subject, subjectTables...)
	fits := p.Add(fitStage, &engine.Task{
		Group: c.group, Subject: c.subject, Name: ownFitsTask, Uses: engine.Uses{"[fit]": specs, p.mazesLabel: p.mazesDigest},
		Reads: paths, Writes: []string{fitsTable, parametersTable}, Seconds: fitSeconds * float64(len(specs)),
		Run: func(job *engine.Job) error {
			subject, err := readSubject(job)
			if err != nil {
				return err
			}
			t, err := models.FitSubject(p.Mazes, subject, specs)
			if err != nil {
				return err
			}
			return errors.Join(engine.Write(job, t.Fits), engine.Write(job, t.Parameters))
		},
	})
	p.Add(fitStage, &engine.Task{
		Group: c.group, Subject: c.subject, Name: "steps", Uses: engine.Uses{p.mazesLabel: p.mazesDigest},
		Reads: slices.Concat(paths, engine.From(fitsTable, fits)), Writes: []string{data.StepRow{}.Table()}, Run: p.writeSteps,
	})
}

func (p *plan) writeSteps(job *engine.Job) error {
	subject, err := readSubject(job)
	fits, fitsErr := store.Read[data.FitRow](job)
	if err := errors.Join(err, fitsErr); err != nil {
		return err
	}
	// The random walk has no values or errors to give.
	steps, err := models.Steps(p.Mazes, subject, rows.Where(fits, func(f data.FitRow) bool { return f.Parameters > 0 }))
	if err != nil {
		return err
	}
	return engine.Write(job, steps)
}

// readFitted reads those of the fit stage's tables that are among the task's inputs.
func readFitted(job *engine.Job) (t models.Tables, err error) {
	var errs [5]error
	t.Fits, errs[0] = store.Read[data.FitRow](job)
	t.Parameters, errs[1] = store.Read[data.ParameterRow](job)
	t.HeldOut, errs[2] = store.Read[data.HeldOutRow](job)
	t.Summaries, errs[3] = store.Read[data.SummaryRow](job)
	t.Folds, errs[4] = store.Read[data.HeldOutFoldRow](job)
	return t, errors.Join(errs[:]...)
}

func compareModels(job *engine.Job) error {
	t, err := readFitted(job)
	if err != nil {
		return err
	}
	comparison, err := models.Compare(t)
	if err != nil {
		return err
	}
	return errors.Join(engine.Write(job, comparison), engine.Write(job, models.RelateToSuccess(t.Summaries)))
}

func compareGroups(job *engine.Job) error {
	t, err := readFitted(job)
	if err != nil {
		return err
	}
	return engine.Write(job, models.CompareGroups(t))
}
