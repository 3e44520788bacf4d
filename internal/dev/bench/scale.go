package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/helpers/parallel"
)

// scale times a study of the published one's size, and one ten times as large.
func (b bench) scale() {
	small, seconds := b.manyLogs(27, 0, 0.5)
	check(os.RemoveAll(small.Dir))
	large, _ := b.manyLogs(270, float64(int(10*seconds)), 5)

	settings := must(os.ReadFile(filepath.Join(large.Dir, "study.toml")))
	check(large.Write("study.toml", append(settings, "[fit]\n"+releasedAnalyses+"\n"...)))
	ours := b.fastestCorrection(large)
	check(os.RemoveAll(filepath.Join(large.Dir, "store")))
	race("67500 logs, one rat's log corrected, without `controlled`", ours, b.released().fastestCorrection(large), firstRelease, 3)
	check(os.RemoveAll(large.Dir))
}

// manyLogs takes the budgets in seconds of a first run and an idle one, and returns the time of the first.
func (b bench) manyLogs(subjects int, firstBudget, idleBudget float64) (fake.Study, float64) {
	study, size := b.rawStudy("scale", ""), fmt.Sprintf("%d logs", subjects*250)
	check(parallel.Try(subjects, func(i int) error {
		return study.WriteSubject([]string{"rat", "human", "human"}[i%3], strconv.Itoa(i))
	}))
	first := b.run("-C", study.Dir, "run")
	budget(size+", from nothing", first, firstBudget, 2000)
	budget(size+", nothing new", b.run("-C", study.Dir, "run"), idleBudget, 2000)
	clean := b.findings(study)
	budget(size+", one rat's log corrected", b.correct(study, 1), 0, 2000)
	changed := !bytes.Equal(b.findings(study), clean)
	b.correct(study, 0)
	restored := bytes.Equal(b.findings(study), clean)
	row(size+", that log put back", fmt.Sprintf("fits and results changed: %t; as from nothing again: %t", changed, restored), "", "both", changed && restored)
	return study, first.seconds
}

func (b bench) findings(study fake.Study) (tables []byte) {
	for _, table := range []string{"fits", "results"} {
		tables = append(tables, output(exec.Command(b.predmap, "-C", study.Dir, "table", table))...)
	}
	return tables
}

// correct replaces one log with another take of it, and runs the study. Take 0 is the first.
func (b bench) correct(study fake.Study, take int) usage {
	must(study.WriteLog("rat", "0", 1, 1, take))
	return b.run("-C", study.Dir, "run")
}

func (b bench) fastestCorrection(study fake.Study) float64 {
	b.correct(study, 0)
	return min(b.correct(study, 1).seconds, b.correct(study, 2).seconds)
}
