package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

// TestMain puts the test binary on the PATH as predmap.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"predmap": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits N ARGUMENTS..." runs predmap and checks its exit code.
		"exits": func(ts *testscript.TestScript, _ bool, arguments []string) {
			if code := exitCode(ts.Exec("predmap", arguments[1:]...)); strconv.Itoa(code) != arguments[0] {
				ts.Fatalf("exit code %d, want %s", code, arguments[0])
			}
		},
	}})
}

func exitCode(err error) int {
	if exit, ended := err.(*exec.ExitError); ended { //nolint:errorlint // exec returns it unwrapped
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// predmap runs the command, and returns all that it printed if it exits with want.
func predmap(t *testing.T, want int, arguments ...string) string {
	t.Helper()
	printed, err := exec.Command("predmap", arguments...).CombinedOutput()
	if exitCode(err) != want {
		t.Fatalf("predmap %q: %v, want exit code %d\n%s", arguments, err, want, printed)
	}
	return string(printed)
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, command := range commands() {
		var help bytes.Buffer
		code := execute(t.Context(), []string{"predmap", command.Name, "--help"}, &help, &help)
		if !command.Hidden && (code != exitDone || !regexp.MustCompile(`(?s)Example.*predmap .*`+command.Name).MatchString(help.String())) {
			t.Errorf("%s --help: exit code %d\n%s", command.Name, code, &help)
		}
	}
}

// TestTutorial follows docs/tutorial.md: it saves each block that names a
// file, and runs each predmap command, on some of the demo's logs.
func TestTutorial(t *testing.T) {
	t.Parallel()
	tutorial, err := os.ReadFile("../../docs/tutorial.md")
	studytest.Must(t, err)
	home, demo := t.TempDir(), t.TempDir()
	studytest.Must(t, pipeline.InitDemo(demo))
	logs := os.DirFS(filepath.Join(demo, "raw"))
	for _, name := range []string{"rat/01/maze1_trial1.csv", "rat/01/maze1_trial2.csv", "rat/02/maze1_trial1.csv", "rat/02/maze1_trial2.csv"} {
		content, err := fs.ReadFile(logs, name)
		studytest.Must(t, errors.Join(err, fake.Study{Dir: filepath.Join(home, "my-study")}.Write("raw/"+name, content)))
	}
	commands, last := 0, ""
	for _, block := range regexp.MustCompile("(?s)```(\\w+) ?(\\S*)\n(.*?)```").FindAllStringSubmatch(string(tutorial), -1) {
		if block[2] != "" {
			studytest.Must(t, os.WriteFile(filepath.Join(home, block[2]), []byte(block[3]), 0o666))
		}
		for line := range strings.Lines(block[3]) {
			if words := strings.Fields(line); block[1] == "sh" && words[0] == "predmap" {
				command := exec.Command("predmap", words[1:]...)
				command.Dir = home
				printed, err := command.CombinedOutput()
				if last, commands = string(printed), commands+1; err != nil || strings.Contains(last, "warning") {
					t.Fatalf("%s%v\n%s", line, err, printed)
				}
			}
		}
	}
	if _, err := os.Stat(filepath.Join(home, "my-study/reports/index.html")); err != nil || commands < 4 || !strings.Contains(last, "rat,published,sr") {
		t.Errorf("after %d commands there is no report (%v), or no fits in\n%s", commands, err, last)
	}
}
