package classify_test

import (
	"testing"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// blobs returns n points in three overlapping Gaussian classes, whose centres lie apart on the axes.
func blobs(n int, apart float64, root uint64) (points [][]float64, classes []int) {
	random := seed.Rand(root)
	for i := range n {
		point := []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
		point[i%3] += apart
		points, classes = append(points, point), append(classes, i%3)
	}
	return points, classes
}

func BenchmarkTSNE5400(b *testing.B) {
	points, _ := blobs(5400, 3, 1)
	for b.Loop() {
		embedding, err := classify.TSNE(points, 30, 1)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(embedding.KL, "KL")
	}
}

// One start of the thesis protocol has 300 agents.
func BenchmarkKNN300(b *testing.B)  { benchmarkKNN(b, 300) }
func BenchmarkKNN5400(b *testing.B) { benchmarkKNN(b, 5400) }

func benchmarkKNN(b *testing.B, n int) {
	points, classes := blobs(n, 3, 1)
	for b.Loop() {
		if _, err := (classify.KNN{Points: points, Classes: classes, K: 100}).CrossValidate(10); err != nil {
			b.Fatal(err)
		}
	}
}
