package pipeline

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// addConditionFits adds, for a group whose trials have conditions, each subject's parameters by condition and the tests between them.
func (p *plan) addConditionFits(group group, specs []models.Spec) {
	if !p.conditioned[group.name] || len(specs) == 0 {
		return
	}
	estimates, names := data.ConditionParameterRow{}.Table(), slices.Sorted(slices.Values(p.Settings.Fit.ByCondition))
	for _, name := range group.subjects {
		p.Add(fitStage, &engine.Task{
			Group: group.name, Subject: name, Name: "by condition", Uses: engine.Uses{"[fit]": []any{specs, names}, p.mazesLabel: p.mazesDigest},
			Reads: p.Find(group.name, name, subjectTables...), Writes: []string{estimates}, Seconds: 2 * fitSeconds * float64(len(specs)),
			Run: func(job *engine.Job) error {
				subject, err := readSubject(job)
				if err != nil {
					return err
				}
				rows, err := models.FitConditions(p.Mazes, subject, specs, names)
				if err != nil {
					return err
				}
				return engine.Write(job, rows)
			},
		})
	}
	p.Add(fitStage, &engine.Task{
		Group: group.name, Name: "between conditions", Reads: p.Find(group.name, "", estimates), Writes: []string{data.ParameterEffectRow{}.Table()},
		Run: func(job *engine.Job) error {
			rows, err := store.Read[data.ConditionParameterRow](job)
			if err != nil {
				return err
			}
			return engine.Write(job, models.CompareConditions(rows))
		},
	})
}
