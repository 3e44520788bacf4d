// Package studytest gives tests a small synthetic study, and ways to compare studies.
package studytest

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// Settings keeps every stage, and makes each quick. Text appended to it goes under the default rig.
const Settings = `[logs]
settle = 0
[fit]
analyses = ["published"]
folds = 2
[simulate]
agents = 8
[classify]
neighbours = 5
` + fake.OverheadRig

// Study is a synthetic study in a test's temporary folder.
type Study struct {
	fake.Study
	t testing.TB
}

// New writes a study of two 6×8 mazes with two trials each, and logs for each "group/subject".
func New(t testing.TB, subjects ...string) Study {
	t.Helper()
	s := Study{t: t, Study: fake.Study{
		Dir:   filepath.Join(t.TempDir(), "study"),
		Mazes: synthetic.Mazes(seed.Rand(1), 2, 6, 8, data.Cell{X: 5, Y: 2}, 2),
		Gait:  synthetic.Gait{Rate: 25, Step: 0.5, Sway: 0.15, Noise: 0.05, Rest: 0.5},
	}}
	s.Put("study.toml", Settings)
	s.Put("mazes.txt", data.FormatMazes(s.Mazes))
	for _, name := range subjects {
		group, subject, _ := strings.Cut(name, "/")
		Must(t, s.WriteSubject(group, subject))
	}
	return s
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Path returns the path of a file of the study.
func (s Study) Path(name string) string { return filepath.Join(s.Dir, name) }

// Put creates or replaces a file.
func (s Study) Put(name, content string) {
	s.t.Helper()
	Must(s.t, s.Write(name, []byte(content)))
}

// Get returns a file's content.
func (s Study) Get(name string) string {
	s.t.Helper()
	content, err := os.ReadFile(s.Path(name))
	Must(s.t, err)
	return string(content)
}

// Fresh returns a copy of the study's inputs, with nothing built.
func (s Study) Fresh() Study {
	s.t.Helper()
	fresh := s
	fresh.Dir = filepath.Join(s.t.TempDir(), "fresh")
	for name := range s.Hashes(".") {
		if folder, _, _ := strings.Cut(name, "/"); !slices.Contains([]string{"store", "reports", "runs"}, folder) {
			fresh.Put(name, s.Get(name))
		}
	}
	return fresh
}

// Hashes maps each file below some folders of the study to the hash of its content.
func (s Study) Hashes(folders ...string) map[string]string {
	s.t.Helper()
	hashes := map[string]string{}
	for _, folder := range folders {
		Must(s.t, fs.WalkDir(os.DirFS(s.Dir), folder, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				hashes[name] = part.Digest([]byte(s.Get(name)))
			}
			return err
		}))
	}
	return hashes
}

// Outputs is Hashes of the tables and the report, less what tells of runs rather than of data.
func (s Study) Outputs() map[string]string {
	s.t.Helper()
	hashes := s.Hashes("store", "reports")
	maps.DeleteFunc(hashes, func(name, _ string) bool {
		return strings.HasPrefix(name, "store/.state/") || strings.HasPrefix(name, "store/strays/") || name == "reports/status.js"
	})
	return hashes
}

// Differences lists the files that are not the same in a and b.
func Differences(a, b map[string]string) []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return a[name] == b[name] })
}
