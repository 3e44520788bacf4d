//go:build wine && linux

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

// Debian's wine64 puts its programs here.
const wineLoader, wineServer = "/usr/lib/wine/wine64", "/usr/lib/wine/wineserver64"

// startWine makes a Windows that Go's programs start on, and returns a folder that holds predmap.exe and hold.exe.
func startWine(t *testing.T) string {
	dir := t.TempDir()
	build := exec.Command("go", "build", "-o", dir+"/", ".", "./testdata/hold")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=0"), os.Stderr
	studytest.Must(t, build.Run())
	t.Setenv("WINEPREFIX", dir)
	t.Setenv("WINESERVER", wineServer)
	t.Setenv("WINEDEBUG", "-all")
	t.Setenv("WINEDLLOVERRIDES", "mscoree,mshtml=") // or Wine offers to download them
	t.Setenv("LC_ALL", "C.UTF-8")
	// A server that stays, so that Wine's services start once and inherit none of our pipes.
	studytest.Must(t, exec.Command(wineServer, "--persistent=120").Run())
	t.Cleanup(func() {
		_ = exec.Command(wineServer, "--kill").Run()
		_ = exec.Command(wineServer, "--wait").Run()
	})
	studytest.Must(t, exec.Command(wineLoader, "wineboot", "--init").Run())
	// Go's runtime takes its random numbers from a library that Wine 8 lacks.
	const library = "bcryptprimitives.dll"
	path := filepath.Join(dir, "drive_c/windows/system32", library)
	if _, err := os.Stat(path); err != nil {
		studytest.Must(t, os.WriteFile(path, forwardingLibrary(t, library, "ProcessPrng", "advapi32.SystemFunction036"), 0o666))
	}
	return dir
}

func TestWine(t *testing.T) {
	programs := startWine(t)
	onWindows := func(path string) string { return "Z:" + strings.ReplaceAll(path, "/", `\`) }
	study := studytest.New(t, "rat/a", "rat/Zoë b")
	run := func(want int, words string) {
		t.Helper()
		printed, err := exec.Command(wineLoader, programs+"/predmap.exe", "-C", onWindows(study.Dir), "run").CombinedOutput()
		if exitCode(err) != want || !strings.Contains(string(printed), words) {
			t.Fatalf("%v, want exit code %d and %q\n%s", err, want, words, printed)
		}
	}
	// The files themselves name the build, which differs; the CSV has every digit.
	wantSameAsHere := func() {
		t.Helper()
		fresh := study.Fresh()
		predmap(t, exitDone, "-C", fresh.Dir, "run")
		for _, name := range strings.Fields(predmap(t, exitDone, "-C", fresh.Dir, "table")) {
			if csvOf(t, study, name) != csvOf(t, fresh, name) {
				t.Errorf("the table %s differs from Linux's", name)
			}
		}
		for _, name := range studytest.Differences(study.Hashes("reports"), fresh.Hashes("reports")) {
			if !strings.Contains(name, "methods") && name != "reports/status.js" {
				t.Errorf("%s differs from Linux's", name)
			}
		}
	}
	run(exitDone, "The report is")
	wantSameAsHere()
	run(exitDone, "Up to date")

	// Only the change time shows this edit.
	log := fake.LogName("rat", "a", 1, 1)
	info, err := os.Stat(study.Path(log))
	studytest.Must(t, err)
	study.Put(log, strings.Replace(study.Get(log), "0.040,", "0.041,", 1))
	studytest.Must(t, os.Chtimes(study.Path(log), time.Time{}, info.ModTime()))
	run(exitDone, "1 corrected")

	parts, _ := filepath.Glob(study.Path("store/fits/fit-rat-published-sr-*"))
	holder := exec.Command(wineLoader, programs+"/hold.exe", onWindows(parts[0]))
	input, _ := holder.StdinPipe()
	output, _ := holder.StdoutPipe()
	studytest.Must(t, holder.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	studytest.Must(t, err)
	before := study.Outputs()
	studytest.Must(t, os.Rename(study.Path("raw/rat/a"), study.Path("raw/rat/z")))
	run(exitFailed, "holds it open")
	if changed := studytest.Differences(before, study.Outputs()); len(changed) > 0 {
		t.Errorf("although a file was held, these changed: %v", changed)
	}
	_ = input.Close()
	studytest.Must(t, holder.Wait())
	run(exitDone, "Done")
	wantSameAsHere()
}

func csvOf(t *testing.T, study studytest.Study, table string) string {
	var text strings.Builder
	studytest.Must(t, pipeline.WriteCSV(&text, study.Dir, table))
	return text.String()
}
