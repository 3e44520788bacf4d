//go:build costs && linux

package cost

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/sims"
)

// TestMeasured prints each estimate beside a real run. Only memory is judged, since time depends on the machine.
func TestMeasured(t *testing.T) {
	// The program's own size, which is no task's.
	const restingBytes = 35e6
	program := filepath.Join(t.TempDir(), "predmap")
	studytest.Must(t, exec.Command("go", "build", "-o", program, "../../../cmd/predmap").Run())
	cases := []string{
		"bvc-open-field bvc.bin_size=0.6", "bvc-stretch bvc.stretch.stretched=180", "bvc-hairpin bvc.directions=24",
		"sr-reward sr.reward.size=40", "sr-geometry sr.geometry.size=80", "sr-revaluation sr.revaluation.epochs=300",
	}
	for _, experiment := range sims.Experiments() {
		cases = append(cases, experiment.Name)
	}
	for _, c := range cases {
		t.Run(c, func(t *testing.T) {
			name, setting, _ := strings.Cut(c, " ")
			study := studytest.New(t)
			study.Put("study.toml", "[sims]\n"+setting+"\n")
			settings, err := ingest.ReadSettings(study.Dir)
			run := exec.Command(program, "-C", study.Dir, "sim", name, "--jobs", "1")
			run.Env = append(os.Environ(), "GOGC=30")
			studytest.Must(t, err)
			studytest.Must(t, run.Run())
			var e Estimate
			e.Seconds, e.Bytes, _ = wiring.ExperimentCost(name, settings.Sims, study.Mazes)
			seconds, bytes := (run.ProcessState.UserTime() + run.ProcessState.SystemTime()).Seconds(), 1024*float64(run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
			t.Logf("estimated %.1f s and %s; took %.1f s and %s", e.Seconds, Size(e.Bytes+restingBytes), seconds, Size(bytes))
			if ratio := (e.Bytes + restingBytes) / bytes; ratio < 0.5 || ratio > 2 {
				t.Error("the memory is out by more than a factor of two")
			}
		})
	}
}
