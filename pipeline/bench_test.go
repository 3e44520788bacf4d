package pipeline_test

import (
	"testing"

	"github.com/predmap/predmap/internal/reference"
	"github.com/predmap/predmap/pipeline"
)

func BenchmarkPublishedPaths(b *testing.B) {
	for b.Loop() {
		dir := b.TempDir()
		if err := pipeline.InitPublished(reference.Path(b, "tartarus"), dir); err != nil {
			b.Fatal(err)
		}
		if _, err := pipeline.Run(b.Context(), dir, pipeline.Options{Stages: []string{"discretise"}}); err != nil {
			b.Fatal(err)
		}
	}
}
