package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline"
)

// publishedPaths discretises the published study, and returns the files from which baselines read it.
func (b bench) publishedPaths(name string) (dir string, files []string) {
	dir = b.publishedStudy(name, "")
	b.run("-C", dir, "run", "discretise")
	paths := filepath.Join(dir, "paths.csv")
	check(os.WriteFile(paths, output(exec.Command(b.predmap, "-C", dir, "table", "paths")), 0o666))
	return dir, []string{filepath.Join(dir, "mazes.txt"), paths}
}

func (b bench) likelihood() {
	// What predmap's tests demand of the same pass.
	const reference = -53709.761975
	_, files := b.publishedPaths("likelihood")
	theirs := b.baseline("likelihood.py", files...)
	if math.Abs(theirs.Value-reference) > 1e-5 {
		panic(fmt.Errorf("the baseline's log-likelihood is %f, not %f", theirs.Value, reference))
	}
	for _, model := range []string{"mf", "mb", "sr"} {
		ours := b.goBenchmark("./models/internal/choice", "Likelihood/^"+model+"$/value")
		row("Likelihood of "+model+", per choice", fmt.Sprintf("%.3g ns, %g allocations", ours["ns/choice"], ours["allocs/op"]), "",
			"40 ns, none", ours["ns/choice"] <= 40 && ours["allocs/op"] == 0)
		if model == "sr" {
			race("Likelihood of sr, the rats' 48,361 choices", ours["ns/op"]/1e9, theirs.Seconds, "NumPy", 100)
		}
	}
}

// fit races all of FitGroup, which also finds intervals and summaries, against a search for the maximum alone.
func (b bench) fit() {
	dir, files := b.publishedPaths("fit")
	mazes := must(ingest.ReadMazes(dir))
	rats := rows.Where(must(pipeline.ReadSubjects(must(store.Open(dir)))), func(s data.Subject) bool { return s.Group == "rat" })
	ours := best(5, func() float64 {
		return must(models.FitGroup(mazes, rats, models.Spec{Analysis: "controlled", Model: "sr"}, 0)).Fits[0].LogLik
	})
	theirs := b.baseline("controlled_fit.py", files...)
	race("Pooled `controlled` SR fit to the rats", ours.Seconds, theirs.Seconds, "Numba and SciPy", 5)
	row("The maximum of that fit", fmt.Sprintf("%.3f", ours.Value), fmt.Sprintf("Numba and SciPy %.3f", theirs.Value), "within 0.01", math.Abs(ours.Value-theirs.Value) <= 0.01)
}

func (b bench) kernel() {
	ours := b.goBenchmark("./sims/internal/bvcsr", "^BenchmarkLearn$")
	race("BVC-SR learning, 360,000 steps", ours["ns/op"]/1e9, b.baseline("successor_features.py").Seconds, "OpenBLAS loop", 6)
	relative := ours["error-1e-15"] / 1e15
	row("BVC-SR learning, relative difference from the literal update", fmt.Sprintf("%.1g", relative), "", "1e-9", relative <= 1e-9)
}

// blobs returns points of three overlapping Gaussian classes, and a file that holds them.
func (b bench) blobs(n int) (points [][]float64, classes []int, file string) {
	random := seed.Rand(1, "blobs")
	var table []byte
	for i := range n {
		point := []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
		point[i%3] += 3
		points, classes = append(points, point), append(classes, i%3)
		table = fmt.Appendf(table, "%g,%g,%g,%d\n", point[0], point[1], point[2], i%3)
	}
	file = filepath.Join(b.scratch, "blobs.csv")
	check(os.WriteFile(file, table, 0o666))
	return points, classes, file
}

func (b bench) knn() {
	for _, n := range []int{300, 5400} {
		points, classes, file := b.blobs(n)
		ours := best(5, func() (accuracy float64) {
			for i, vote := range must(classify.KNN{Points: points, Classes: classes, K: 100}.CrossValidate(10)) {
				if vote.Class == classes[i] {
					accuracy += 1 / float64(n)
				}
			}
			return accuracy
		})
		theirs := b.baseline("neighbours.py", "knn", file)
		race(fmt.Sprintf("kNN, %d points, 10 folds (accuracy %.3f and %.3f)", n, ours.Value, theirs.Value), ours.Seconds, theirs.Seconds, "scikit-learn", 2)
	}
}

func (b bench) tsne() {
	points, _, file := b.blobs(5400)
	ours := best(1, func() float64 { return must(classify.TSNE(points, 30, 1)).KL })
	theirs := b.baseline("neighbours.py", "tsne", file)
	race("t-SNE, 5400 points", ours.Seconds, theirs.Seconds, "scikit-learn", 4)
	row("t-SNE, KL divergence", fmt.Sprintf("%.3f", ours.Value), fmt.Sprintf("scikit-learn %.3f", theirs.Value), "within 5 %", math.Abs(ours.Value/theirs.Value-1) <= 0.05)
}
