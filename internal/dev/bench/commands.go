package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// usage is the time on the clock and the peak memory of a command.
type usage struct{ seconds, megabytes float64 }

func output(command *exec.Cmd) []byte {
	var complaint bytes.Buffer
	command.Stderr = &complaint
	printed, err := command.Output()
	if err != nil {
		panic(fmt.Errorf("%v: %w\n%s%s", command.Args, err, printed, &complaint))
	}
	return printed
}

func (b bench) run(arguments ...string) usage {
	command, start := exec.Command(b.predmap, arguments...), time.Now()
	output(command)
	used := usage{seconds: time.Since(start).Seconds()}
	// By reflection, since Windows has no such field.
	if peak := reflect.ValueOf(command.ProcessState.SysUsage()).Elem().FieldByName("Maxrss"); peak.IsValid() {
		if used.megabytes = float64(peak.Int()) / 1e6; runtime.GOOS != "darwin" {
			used.megabytes *= 1024
		}
	}
	return used
}

// timing is the best time of some work, and a number by which to compare its results.
type timing struct{ Seconds, Value float64 }

func best(repeats int, work func() float64) timing {
	var fastest timing
	for i := range repeats {
		start := time.Now()
		value := work()
		if seconds := time.Since(start).Seconds(); i == 0 || seconds < fastest.Seconds {
			fastest = timing{seconds, value}
		}
	}
	return fastest
}

func (b bench) baseline(script string, arguments ...string) (result timing) {
	command := exec.Command(b.python, append([]string{"-B", filepath.Join("internal", "dev", "bench", "baselines", script)}, arguments...)...)
	// These would hold OpenBLAS to older kernels than the processor has.
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "OPENBLAS_CORETYPE=") || strings.HasPrefix(setting, "OPENBLAS_L2_SIZE=")
	})
	check(json.Unmarshal(output(command), &result))
	return result
}

// goBenchmark runs one benchmark three times, and returns the least of each of its figures by unit.
func (b bench) goBenchmark(pkg, pattern string) map[string]float64 {
	command := exec.Command("go", "test", pkg, "-run", "^$", "-bench", pattern, "-count", "3", "-benchmem")
	command.Env = append(os.Environ(), "PREDMAP_TESTDATA="+must(filepath.Abs(b.reference)))
	figures := map[string][]float64{}
	for line := range strings.Lines(string(output(command))) {
		fields := strings.Fields(line)
		for i := 2; strings.HasPrefix(line, "Benchmark") && i+1 < len(fields); i += 2 {
			figures[fields[i+1]] = append(figures[fields[i+1]], must(strconv.ParseFloat(fields[i], 64)))
		}
	}
	if len(figures) == 0 {
		panic(fmt.Errorf("%s has no benchmark %s, or its data is missing", pkg, pattern))
	}
	least := map[string]float64{}
	for unit, values := range figures {
		least[unit] = slices.Min(values)
	}
	return least
}
