// Command bench times predmap beside NumPy, Numba, pandas and scikit-learn and against
// its budgets, and prints a Markdown table. Run it from the top of the
// checkout, on a machine that is otherwise idle.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// bench holds what the measurements share.
type bench struct {
	predmap, python, reference, scratch string
}

var measurements = []struct {
	name    string
	measure func(bench)
}{
	{"likelihood", bench.likelihood},
	{"fit", bench.fit},
	{"ingest", bench.ingest},
	{"hdf5", bench.hdf5},
	{"knn", bench.knn},
	{"tsne", bench.tsne},
	{"kernel", bench.kernel},
	{"study", bench.study},
	{"release", bench.release},
	{"graphs", bench.graphs},
	{"sims", bench.sims},
	{"scale", bench.scale},
}

func main() {
	var b bench
	flag.StringVar(&b.predmap, "predmap", "bin/predmap", "the program to time")
	flag.StringVar(&b.python, "python", "python3", "a Python with NumPy, SciPy, Numba, pandas, h5py, PyTables and scikit-learn")
	only := flag.String("only", "likelihood,fit,ingest,hdf5,knn,tsne,kernel,study,release,graphs,sims", "the measurements to make; scale needs 8 GB of disk")
	flag.Parse()
	if b.reference = os.Getenv("PREDMAP_TESTDATA"); b.reference == "" {
		b.reference = filepath.Join("..", "shared")
	}
	defer func() {
		if cause := recover(); cause != nil {
			log.Fatal(cause)
		}
	}()
	b.scratch = must(os.MkdirTemp("", "predmap-bench"))
	defer os.RemoveAll(b.scratch)
	fmt.Fprintln(os.Stdout, "| Measurement | predmap | Baseline | Target | Met |\n|---|---|---|---|---|")
	for _, m := range measurements {
		if slices.Contains(strings.Split(*only, ","), m.name) {
			m.measure(b)
		}
	}
}

func row(what, ours, baseline, target string, met bool) {
	verdict := "**no**"
	if met {
		verdict = "yes"
	}
	fmt.Fprintf(os.Stdout, "| %s | %s | %s | %s | %s |\n", what, ours, baseline, target, verdict)
}

// race reports two timings, in seconds, against the least ratio that is wanted.
func race(what string, ours, theirs float64, rival string, ratio float64) {
	row(what, fmt.Sprintf("%s, %.3g× as fast", duration(ours), theirs/ours), rival+" "+duration(theirs), fmt.Sprintf("%g×", ratio), theirs/ours >= ratio)
}

// budget reports a command against limits of seconds and megabytes; 0 is no limit.
func budget(what string, used usage, seconds, megabytes float64) {
	var limits []string
	if seconds > 0 {
		limits = append(limits, fmt.Sprintf("%g s", seconds))
	}
	if megabytes > 0 {
		limits = append(limits, fmt.Sprintf("%g MB", megabytes))
	}
	met := (seconds == 0 || used.seconds <= seconds) && (megabytes == 0 || used.megabytes <= megabytes)
	row(what, fmt.Sprintf("%s, %.0f MB", duration(used.seconds), used.megabytes), "", strings.Join(limits, ", "), met)
}

func duration(seconds float64) string {
	if seconds < 0.1 {
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
