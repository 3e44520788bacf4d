package classify_test

import (
	"cmp"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// must returns the value of a call that has no reason to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// mahalanobis is the textbook distance, with the pseudo-inverse of the points' covariance by SVD.
func mahalanobis(points [][]float64) func(a, b []float64) float64 {
	var covariance mat.SymDense
	gonum.CovarianceMatrix(&covariance, mat.NewDense(len(points), len(points[0]), slices.Concat(points...)), nil)
	var svd mat.SVD
	svd.Factorize(&covariance, mat.SVDFull)
	return func(a, b []float64) float64 {
		difference := mat.NewVecDense(len(a), floats.SubTo(make([]float64, len(a)), a, b))
		var solved mat.VecDense
		svd.SolveVecTo(&solved, difference, svd.Rank(1e-12))
		return math.Sqrt(mat.Dot(difference, &solved))
	}
}

func TestWhitenGivesMahalanobisDistances(t *testing.T) {
	for name, test := range map[string]struct {
		n, rank int
		shape   func(p []float64) []float64
	}{
		"correlated": {50, 3, func(p []float64) []float64 { return []float64{p[0], p[0] + p[1]/10, 100 * p[2]} }},
		"collinear":  {50, 2, func(p []float64) []float64 { return []float64{p[0], p[1], p[0] - 3*p[1]} }},
		"rounding":   {50, 2, func(p []float64) []float64 { return []float64{p[0], p[1], 1e-17 * p[2]} }},
		"two points": {2, 1, func(p []float64) []float64 { return p }},
	} {
		points, _ := blobs(test.n, 1, 1)
		for i := range points {
			points[i] = test.shape(points[i])
		}
		whitened, distance := must(classify.Whiten(points)), mahalanobis(points)
		for i := range points {
			got, want := floats.Distance(whitened[0], whitened[i], 2), distance(points[0], points[i])
			if len(whitened[i]) != test.rank || !near(got, want, 1e-7) {
				t.Fatalf("%s: distance %g in %d dimensions, want %g in %d", name, got, len(whitened[i]), want, test.rank)
			}
		}
	}
}

func TestWhitenLeavesIdenticalPointsNoCoordinates(t *testing.T) {
	for n := range 4 {
		whitened := must(classify.Whiten(slices.Repeat([][]float64{{0.1, 7}}, n)))
		if len(whitened) != n || len(slices.Concat(whitened...)) != 0 {
			t.Errorf("%d identical points became %v", n, whitened)
		}
	}
}

func TestKNNMatchesSortingEveryDistance(t *testing.T) {
	points, classes := blobs(400, 1, 1)
	queries, _ := blobs(50, 1, 2)
	for _, k := range []int{1, 7, 100, 1000} {
		for i, vote := range must(classify.KNN{Points: points, Classes: classes, K: k}.Predict(queries)) {
			order := seed.Rand(1).Perm(len(points))
			slices.SortFunc(order, func(a, b int) int {
				return cmp.Compare(floats.Distance(points[a], queries[i], 2), floats.Distance(points[b], queries[i], 2))
			})
			want, voters := make([]float64, 3), min(k, len(points))
			for _, neighbour := range order[:voters] {
				want[classes[neighbour]] += 1 / float64(voters)
			}
			if !floats.EqualApprox(vote.Shares, want, 1e-12) || vote.Shares[vote.Class] != slices.Max(vote.Shares) {
				t.Fatalf("k = %d, query %d: %+v, want the shares %v", k, i, vote, want)
			}
		}
	}
}

func TestKNNBreaksTiesFairly(t *testing.T) {
	// Identical points, sorted by class: any order-based rule would favour class 0.
	points, classes := slices.Repeat([][]float64{{1, 2}}, 90), make([]int, 90)
	for i := range classes {
		classes[i] = i / 30
	}
	for _, k := range []int{1, 2, 30, 90} {
		wins := make([]float64, 3)
		for _, vote := range must(classify.KNN{Points: points, Classes: classes, K: k}.Predict(slices.Repeat(points[:1], 3000))) {
			wins[vote.Class]++
		}
		// The standard error of each count is 26.
		if slices.Min(wins) < 900 || slices.Max(wins) > 1100 {
			t.Errorf("k = %d: the classes won %v of 3000 ties", k, wins)
		}
	}
}

func accuracy(votes []classify.Vote, classes []int) float64 {
	right := 0.0
	for i, vote := range votes {
		if vote.Class == classes[i] {
			right++
		}
	}
	return right / float64(len(votes))
}

func TestCrossValidationHoldsPointsOut(t *testing.T) {
	// With k = 1, a point that could see itself would always be right.
	for apart, want := range map[float64]float64{0: 1.0 / 3, 20: 1} {
		points, classes := blobs(900, apart, 1)
		votes := must(classify.KNN{Points: points, Classes: classes, K: 1}.CrossValidate(10))
		if got := accuracy(votes, classes); !near(got, want, 0.06) {
			t.Errorf("classes %g apart: accuracy %g, want %g", apart, got, want)
		}
	}
}

func TestTSNEKeepsClustersApart(t *testing.T) {
	points, classes := blobs(300, 8, 1)
	embedding := must(classify.TSNE(points, 30, 1))
	var places [][]float64
	for _, place := range embedding.Places {
		places = append(places, place[:])
	}
	got := accuracy(must(classify.KNN{Points: places, Classes: classes, K: 10}.CrossValidate(10)), classes)
	// scikit-learn 1.2.1 reaches a divergence of 0.322 on these points. On so few, starts differ by up to a tenth.
	if got != 1 || !near(embedding.KL, 0.322, 0.032) {
		t.Errorf("accuracy on the map %g, divergence %g", got, embedding.KL)
	}
}

func TestTSNEWithFewOrIdenticalPoints(t *testing.T) {
	few, _ := blobs(4, 1, 1)
	for _, points := range [][][]float64{few, slices.Repeat(few, 10), slices.Repeat(few[:1], 30), make([][]float64, 5)} {
		embedding := must(classify.TSNE(points, 30, 1))
		sum := embedding.KL
		for _, place := range embedding.Places {
			sum += place[0] + place[1]
		}
		if len(embedding.Places) != len(points) || math.IsNaN(sum-sum) || embedding.Perplexity != float64(len(points)-1)/3 {
			t.Errorf("%d points gave %+v", len(points), embedding)
		}
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	points, classes := blobs(1000, 1, 1)
	for _, point := range points {
		point[0], point[1], point[2] = math.Round(point[0]), math.Round(point[1]), math.Round(point[2])
	}
	on := func(cores int) []any {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return []any{must(classify.TSNE(points, 5, 1)), must(classify.KNN{Points: points, Classes: classes, K: 10}.CrossValidate(5))}
	}
	if !reflect.DeepEqual(on(1), on(3)) {
		t.Error("one core and three give different results")
	}
}

func TestUnusableInputIsAnError(t *testing.T) {
	points, classes := blobs(6, 1, 1)
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"NaN":            failure(classify.Whiten([][]float64{{1}, {nan}})),
		"ragged":         failure(classify.TSNE(append(points, []float64{1}), 30, 1)),
		"three points":   failure(classify.TSNE(points[:3], 30, 1)),
		"no perplexity":  failure(classify.TSNE(points, nan, 1)),
		"no points":      failure(classify.KNN{K: 1}.Predict(points)),
		"no k":           failure(classify.KNN{Points: points, Classes: classes}.Predict(points)),
		"negative class": failure(classify.KNN{Points: points[:1], Classes: []int{-1}, K: 1}.Predict(points)),
		"short query":    failure(classify.KNN{Points: points, Classes: classes, K: 1}.Predict([][]float64{{1}})),
		"one fold":       failure(classify.KNN{Points: points, Classes: classes, K: 1}.CrossValidate(1)),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
