package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
)

func TestWhatCannotFitIsRefusedAndWhatIsLongAnnounced(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a")
	// under4GB runs predmap with its address space capped, as a shared server might.
	under4GB := func(want int, command string, words ...string) {
		t.Helper()
		printed, err := exec.Command("sh", "-c", `ulimit -v 4000000 && exec predmap -C "$1" $2`, "sh", study.Dir, command).CombinedOutput()
		for _, word := range words {
			if exitCode(err) != want || !strings.Contains(string(printed), word) {
				t.Fatalf("%s: %v, want exit code %d and %q\n%s", command, err, want, word, printed)
			}
		}
	}
	for trial := range 70 {
		study.Put(fake.LogName("rat", "b", 1, trial+1), "")
	}
	study.Put("study.toml", strings.Replace(studytest.Settings, "agents = 8", "agents = 10000\nprotocol = 'yoked'", 1))
	under4GB(exitDone, "run --dry-run", "of processor time, mostly set by simulate.agents")
	study.Put("study.toml", study.Get("study.toml")+"[slurm]\nmemory = '1G'\n")
	under4GB(exitFailed, "run --executor slurm", "GB of memory", "raise memory under [slurm]")
	if _, err := os.Stat(study.Path("store/samples")); err == nil {
		t.Error("the refused run did some work")
	}

	studytest.Must(t, os.RemoveAll(study.Path("raw/rat/b")))
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field']\nbvc.bin_size = 0.2\n")
	under4GB(exitFailed, "check", "bvc-open-field needs about", "sims.bvc.bin_size")
	under4GB(exitFailed, "run", "bvc-open-field needs about", "sims.bvc.bin_size")
	study.Get("reports/fits.html")

	study.Put("study.toml", studytest.Settings)
	row := strings.Repeat(". ", 199)
	study.Put("mazes.txt", fmt.Sprintf("maze 1\n1 %s\n%s%sG\n", row, strings.Repeat(row+".\n", 198), row))
	under4GB(exitDone, "sim sr-subgoals --dry-run", "minutes of processor time, mostly set by the number and size of the mazes")
}
