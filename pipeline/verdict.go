package pipeline

import (
	"errors"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

const verdictTask = "verdict"

// addVerdict adds the task that weighs a group's pooled fits under the controlled analysis.
func (p *plan) addVerdict(group string, specs []models.Spec) {
	reads := p.Find(group, "", subjectTables...)
	for _, spec := range specs {
		if spec.Analysis == scope.Controlled {
			reads = append(reads, p.partOf(cohort{group: group}, specName(spec), fitsTable)...)
			reads = append(reads, p.partOf(cohort{group: group}, specName(spec), foldsTable)...)
		}
	}
	p.Add(fitStage, &engine.Task{
		Group: group, Name: verdictTask, Uses: engine.Uses{p.mazesLabel: p.mazesDigest}, Reads: reads, Writes: []string{data.VerdictRow{}.Table()}, Seconds: 1,
		Run: func(job *engine.Job) error {
			subjects, err := p.subjectsOf(cohort{group: group}, job)
			fitted, fittedErr := readFitted(job)
			if err := errors.Join(err, fittedErr); err != nil {
				return err
			}
			verdict, err := models.Judge(p.Mazes, subjects, fitted)
			if verdict.Group = group; err != nil {
				return err
			}
			return engine.Write(job, []data.VerdictRow{verdict})
		},
	})
}
