package pipeline_test

import (
	"os"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/pipeline"
)

// BenchmarkLogsToPaths ingests and discretises 1,000 logs of 45 s at 50 Hz.
func BenchmarkLogsToPaths(b *testing.B) {
	study := studytest.New(b)
	study.Mazes = synthetic.Mazes(seed.Rand(1), 25, 10, 10, data.Cell{X: 4, Y: 4}, 10)
	study.Gait.Rate, study.Gait.Duration = 50, 45
	study.Put("mazes.txt", data.FormatMazes(study.Mazes))
	for _, subject := range []string{"a", "b", "c", "d"} {
		must(b, study.WriteSubject("rat", subject))
	}
	for b.Loop() {
		must(b, os.RemoveAll(study.Path("store")))
		_, err := pipeline.Run(b.Context(), study.Dir, upTo("discretise"))
		must(b, err)
	}
}
