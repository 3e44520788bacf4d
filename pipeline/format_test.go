package pipeline_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

// storedStudy copies the synthetic study that release 1.0.0 stored. Never regenerate it.
func storedStudy(t *testing.T) studytest.Study {
	study := studytest.New(t)
	must(t, os.RemoveAll(study.Dir))
	must(t, os.CopyFS(study.Dir, os.DirFS("testdata/format1")))
	return study
}

// csvTables returns every table of a study, header first.
func csvTables(t *testing.T, dir string) map[string][][]string {
	t.Helper()
	names, err := pipeline.Tables(dir)
	must(t, err)
	tables := map[string][][]string{}
	for _, name := range names {
		var text bytes.Buffer
		must(t, pipeline.WriteCSV(&text, dir, name))
		tables[name], err = csv.NewReader(&text).ReadAll()
		must(t, err)
	}
	return tables
}

func TestFormat1OpensWhole(t *testing.T) {
	t.Parallel()
	study := storedStudy(t)
	tables := csvTables(t, study.Dir)
	rows := 0
	for _, table := range tables {
		rows += len(table) - 1
	}
	if len(tables) != 33 || rows != 4678 {
		t.Errorf("opened %d tables with %d rows", len(tables), rows)
	}
	subjects := subjectsOf(t, study.Dir)
	if len(subjects) != 2 || len(subjects[1].Trials) != 4 || subjects[1].Trials[3].Path[0] != (data.Cell{X: 3, Y: 8}) {
		t.Errorf("the subjects are %+v", subjects)
	}
	if !slices.ContainsFunc(table[data.FitRow](t, study.Dir), func(fit data.FitRow) bool {
		return fit.Model == "sr" && fit.Subject == "" && math.Abs(fit.LogLik+236.34635037) < 1e-6
	}) {
		t.Error("the pooled SR fit is not as it was stored")
	}
	// Drawing the report reads the old tables and pages through today's types.
	run(t, study, pipeline.Options{Stages: []string{"report"}, Only: true})
	for _, page := range []string{"index", "fits", "recovery", "sr-community"} {
		study.Get("reports/" + page + ".html")
	}
}

func TestStagesRunAloneOnAStudyWithoutTheControlledAnalysis(t *testing.T) {
	t.Parallel()
	study := storedStudy(t)
	study.Put("study.toml", strings.Replace(study.Get("study.toml"), `["published"]`, `["published", "controlled"]`, 1))
	run(t, study, pipeline.Options{Stages: []string{"measure"}, Only: true})
	if checked := table[data.CheckSummaryRow](t, study.Dir); len(checked) > 0 {
		t.Errorf("models that were never fitted were checked: %v", checked)
	}
	run(t, study, upTo("measure"))
	if len(table[data.CheckSummaryRow](t, study.Dir)) == 0 {
		t.Error("the check was not made once they were fitted")
	}
}

// An existing study redoes a stage only if its revision was raised, so a stage
// that computes something else without that would leave old numbers standing.
func TestUpdatedStudyEqualsOneBuiltToday(t *testing.T) {
	t.Parallel()
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors round differently, which sends simulated agents other ways")
	}
	study := storedStudy(t)
	fresh := study.Fresh()
	computed := pipeline.Options{Stages: []string{"classify", "recover", "sims"}}
	run(t, study, computed)
	run(t, fresh, computed)
	stored := csvTables(t, study.Dir)
	for name, today := range csvTables(t, fresh.Dir) {
		// t-SNE magnifies rounding errors, and the other two hold numbers within text.
		if slices.Contains([]string{"embedding", "pages", "results"}, name) {
			continue
		}
		if !slices.EqualFunc(today, stored[name], func(a, b []string) bool {
			return slices.EqualFunc(strings.Fields(strings.Join(a, " | ")), strings.Fields(strings.Join(b, " | ")), nearlyEqual)
		}) {
			t.Errorf("the table %s is computed differently now: raise its stage's revision in plan.go", name)
		}
	}
}

func nearlyEqual(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return a == b || errA == nil && errB == nil && math.Abs(x-y) <= 1e-4*max(1, math.Abs(x))
}

func TestEveryColumnIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../docs/tables.md")
	must(t, err)
	for name, table := range csvTables(t, "testdata/format1") {
		_, entry, found := strings.Cut(string(manual), "\n| `"+name+"` |")
		entry, _, _ = strings.Cut(entry, "\n")
		for _, column := range table[0] {
			if !found || !strings.Contains(entry, "`"+column+"`") {
				t.Errorf("docs/tables.md lacks %s.%s", name, column)
			}
		}
	}
}
