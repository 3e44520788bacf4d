package classify_test

import (
	"testing"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline"
)

// The expected values are one seed of an independent implementation, as MF, MB and SR.
func TestThesisProtocolOnThePublishedStudy(t *testing.T) {
	dir := t.TempDir()
	if err := pipeline.InitPublished(reference.Path(t, "tartarus"), dir); err != nil {
		t.Fatal(err)
	}
	must(pipeline.Run(t.Context(), dir, pipeline.Options{Stages: []string{"discretise"}}))
	everyone := must(pipeline.ReadSubjects(must(store.Open(dir))))
	mazes := must(ingest.ReadMazes(dir))
	settings := data.DefaultSettings()
	settings.Simulate.StepLimits = map[string]int{"rat": 29, "human": 42}
	for group, want := range map[string]struct {
		alpha, gamma, distance, share [3]float64
		accuracy                      float64
	}{
		"rat":   {[3]float64{.079, 1, .815}, [3]float64{.310, .791, .788}, [3]float64{2.91, 2.30, 2.00}, [3]float64{.05, .27, .68}, .68},
		"human": {[3]float64{.122, 1, .930}, [3]float64{.542, .805, .785}, [3]float64{2.97, 1.92, 1.89}, [3]float64{.02, .47, .51}, .69},
	} {
		subjects := rows.Where(everyone, func(s data.Subject) bool { return s.Group == group })
		measures := classify.MeasureSubjects(subjects, settings.Measure)
		for i, model := range settings.Simulate.Models {
			fit := data.FitRow{Group: group, Analysis: "published", Model: model, Alpha: &want.alpha[i], Gamma: &want.gamma[i]}
			measures = append(measures, classify.MeasureAgents(must(models.Simulate(mazes, subjects, fit, settings.Simulate, uint64(i))), settings.Measure)...)
		}
		got := compare(measures, "thesis")
		for i, model := range settings.Simulate.Models {
			own := rows.Where(got.Similarity, func(r data.SimilarityRow) bool { return r.Model == model })
			distance := stat.Mean(rows.Column(own, func(r data.SimilarityRow) float64 { return r.Mahalanobis }))
			share := float64(len(rows.Where(own, func(r data.SimilarityRow) bool { return *r.Chosen }))) / float64(len(own))
			if !near(distance, want.distance[i], 0.1) || !near(share, want.share[i], 0.06) {
				t.Errorf("%s, %s: distance %g and share %g, want %g and %g", group, model, distance, share, want.distance[i], want.share[i])
			}
		}
		var right, all float64
		for _, r := range got.Confusion {
			if all += float64(r.Paths); r.Model == r.Predicted {
				right += float64(r.Paths)
			}
		}
		if !near(right/all, want.accuracy, 0.03) {
			t.Errorf("%s: accuracy %g, want %g", group, right/all, want.accuracy)
		}
	}
}
