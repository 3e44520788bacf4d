package pipeline

import (
	"errors"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// addClassify adds a comparison for each cohort, and a t-SNE map for each group.
func (p *plan) addClassify() error {
	settings, protocol := p.Settings.Classify, p.Settings.Simulate.Protocol
	for _, c := range p.cohorts() {
		p.Add(classifyStage, &engine.Task{
			Group: c.group, Subject: c.subject, Name: "distances and kNN", Random: true,
			Uses:   engine.Uses{"[classify]": []any{settings.Compared(protocol), settings.Neighbours, settings.Folds}, "[simulate]": protocol},
			Reads:  p.Find(c.group, c.subject, data.MeasureRow{}.Table()),
			Writes: []string{data.SimilarityRow{}.Table(), data.DissimilarityRow{}.Table(), data.ConfusionRow{}.Table()},
			Run:    p.comparePaths,
		})
	}
	for _, group := range p.groups {
		p.Add(classifyStage, &engine.Task{
			Group: group.name, Name: "t-SNE", Random: true,
			Uses:   engine.Uses{"[classify]": []any{settings.Compared(protocol), settings.Perplexity, settings.EmbeddedAgents}},
			Reads:  p.Find(group.name, "", data.MeasureMeanRow{}.Table()),
			Writes: []string{data.EmbeddingRow{}.Table()},
			Run:    p.embedNavigators,
		})
	}
	return nil
}

func (p *plan) comparePaths(job *engine.Job) error {
	rows, err := store.Read[data.MeasureRow](job)
	if err != nil {
		return err
	}
	compared, err := classify.Compare(rows, p.Settings.Simulate.Protocol, p.Settings.Classify, job.Seed())
	if err != nil {
		return err
	}
	return errors.Join(engine.Write(job, compared.Similarity), engine.Write(job, compared.Dissimilarity), engine.Write(job, compared.Confusion))
}

func (p *plan) embedNavigators(job *engine.Job) error {
	means, err := store.Read[data.MeasureMeanRow](job)
	if err != nil {
		return err
	}
	rows, err := classify.Embed(means, p.Settings.Simulate.Protocol, p.Settings.Classify, job.Seed())
	if err != nil {
		return err
	}
	return engine.Write(job, rows)
}
