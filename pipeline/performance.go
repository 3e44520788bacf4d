package pipeline

import (
	"cmp"
	"errors"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// addPerformance adds the task that summarises what a group's subjects did, and compares its conditions.
func (p *plan) addPerformance(c cohort) {
	p.Add(fitStage, &engine.Task{
		Group: c.group, Name: performanceTask, Uses: engine.Uses{p.mazesLabel: p.mazesDigest},
		Reads:  p.Find(c.group, "", append(slices.Clone(subjectTables), data.TrackMeasureRow{}.Table())...),
		Writes: []string{summariesTable, statisticsTable, data.ConditionMeanRow{}.Table(), data.ConditionEffectRow{}.Table()},
		Run:    func(job *engine.Job) error { return p.describePerformance(job, c) },
	})
}

func (p *plan) describePerformance(job *engine.Job, c cohort) error {
	subjects, err := p.subjectsOf(c, job)
	tracks, tracksErr := store.Read[data.TrackMeasureRow](job)
	if err := errors.Join(err, tracksErr); err != nil {
		return err
	}
	outcomes, err := models.DescribeSubjects(p.Mazes, subjects)
	more, moreErr := wiring.DescribePerformance(p.Mazes, subjects, tracks)
	if err != nil || moreErr != nil {
		return cmp.Or(err, moreErr)
	}
	return errors.Join(
		engine.Write(job, append(outcomes.Summaries, more.Summaries...)), engine.Write(job, append(outcomes.Statistics, more.Statistics...)),
		engine.Write(job, more.Means), engine.Write(job, more.Effects),
	)
}
