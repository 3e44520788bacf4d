//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/studytest"
)

// buildWithCorridor builds predmap with one more file and one more line, and leaves the checkout as it is.
func buildWithCorridor(t *testing.T, dir string) {
	sr, err := filepath.Abs("../../sims/internal/sr")
	studytest.Must(t, err)
	list, err := os.ReadFile(sr + "/sr.go")
	studytest.Must(t, err)
	const opening = "return []experiment.Experiment{\n"
	studytest.Must(t, os.WriteFile(dir+"/sr.go", []byte(strings.Replace(string(list), opening, opening+"corridor(),\n", 1)), 0o666))
	overlay := fmt.Appendf(nil, `{"Replace": {%q: %q, %q: %q}}`, sr+"/sr.go", dir+"/sr.go", sr+"/corridor.go", sr+"/testdata/corridor.go")
	studytest.Must(t, os.WriteFile(dir+"/overlay.json", overlay, 0o666))
	if printed, err := exec.Command("go", "build", "-overlay", dir+"/overlay.json", "-buildvcs=false", "-ldflags=-s -w", "-o", dir+"/predmap", ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
}

// sbatchHere stands in for sbatch, and runs an array's jobs at once.
const sbatchHere = `cat >"$0.job"
for option; do shift; case $option in --array=0-*) last=${option#*0-};; /dev/stdin) break;; esac; done
for index in $(seq 0 "$last"); do SLURM_ARRAY_TASK_ID=$index sh "$0.job" "$@" >&2; done
echo $$`

func TestANewExperimentIsOneFileAndOneLine(t *testing.T) {
	t.Parallel()
	bin, study := t.TempDir(), studytest.New(t)
	buildWithCorridor(t, bin)
	for name, script := range map[string]string{"sbatch": sbatchHere, "squeue": "", "scancel": ""} {
		studytest.Must(t, os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script+"\n"), 0o777))
	}
	const table = "[sims]\nrun = ['sr-corridor', 'sr-teleport']\n[sims.experiments.sr-corridor]\n"
	// expect runs a command on some settings, and returns what it printed, which must match each pattern.
	expect := func(settings, command string, code int, patterns ...string) string {
		t.Helper()
		study.Put("study.toml", settings)
		run := exec.Command(bin+"/predmap", strings.Fields(command)...)
		run.Dir, run.Env = study.Dir, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
		printed, err := run.CombinedOutput()
		for _, pattern := range append(patterns, "") {
			if exitCode(err) != code || !regexp.MustCompile(pattern).Match(printed) {
				t.Fatalf("%s: %v, want exit code %d and %q\n%s", command, err, code, pattern, printed)
			}
		}
		return string(printed)
	}

	for _, command := range []string{"check", "run"} {
		expect("seed = 'x'\n"+table+"gama = 0.5\nstates = 'many'\ngamma = 2\n[sims.experiments.sr-coridor]\n", command, exitFailed,
			`study.toml:1: seed is the text`,
			`study.toml:5: sims.experiments.sr-corridor.gama is an unknown setting \(the nearest is "gamma"\)`,
			`study.toml:6: .*states is the text "many"; use a whole number`,
			`study.toml:7: .*gamma is 2; use a value from 0.01 to 0.999`,
			`study.toml:8: .*sr-coridor is an unknown setting \(the nearest is "sr-corridor"\)`)
	}
	expect(table+"[sims.sweep]\n'experiments.sr-corridor.gamma' = [3]\n", "check", exitFailed, `study.toml:5: .* holds 3; .*use a value from 0.01`)
	expect(table+"states = 1000000\n", "run sims --dry-run", exitDone, "2 minutes of processor time, mostly set by sims.experiments.sr-corridor.states")

	// In a long corridor, a field's size is √((1+γ)/(1-γ)).
	wantSize := func(rows, prefix string, gamma float64) {
		t.Helper()
		found := regexp.MustCompile(prefix + `,size,([0-9.]+)`).FindStringSubmatch(rows)
		if found == nil {
			t.Fatalf("no size after %q in\n%s", prefix, rows)
		}
		if size, _ := strconv.ParseFloat(found[1], 64); math.Abs(size-math.Sqrt((1+gamma)/(1-gamma))) > 1e-6 {
			t.Errorf("at γ = %g the size is %g", gamma, size)
		}
	}
	expect(table, "run sims", exitDone)
	wantSize(expect(table, "table results", exitDone), "sr-corridor", 0.9)
	for settings, stale := range map[string]string{
		table + "gamma = 0.9\n[sims.sr.teleport]\ngamma = 0.5\n": "sr-teleport",
		table + "gamma = 0.8\n":                                  "sr-corridor",
	} {
		if printed := expect(settings, "run sims --dry-run", exitDone, stale); strings.Count(printed, "sr-") != 1 {
			t.Errorf("more than %s is stale:\n%s", stale, printed)
		}
	}

	changed := table + "gamma = 0.8\nstates = 99\n[sims.sweep]\n'experiments.sr-corridor.gamma' = [0.5, 0.7]\n"
	expect(changed, "run sims --executor slurm", exitDone)
	wantSize(expect(changed, "table results", exitDone, "the study changes experiments.sr-corridor.states and experiments.sr-corridor.gamma"), "sr-corridor", 0.8)
	sweeps := expect(changed, "table sweeps", exitDone)
	wantSize(sweeps, "gamma,0.5,1", 0.5)
	wantSize(sweeps, "gamma,0.7,1", 0.7)
	if strings.Contains(sweeps, "sr-teleport,experiments") || strings.Contains(expect(changed, "run sims --dry-run", exitDone), "sr-") {
		t.Error("the sweep repeated another experiment, or the cluster's work is stale here")
	}
	parts, _ := filepath.Glob(study.Path("store/results/*sr-corridor*"))
	if len(parts) != 1 || !strings.Contains(study.Get("store/results/"+filepath.Base(parts[0])), `{"States":99,"Gamma":0.8}`) {
		t.Errorf("the settings are not in the metadata of %q", parts)
	}
}
