package pipeline_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/pipeline"
)

func TestAListMayStartWithAMinus(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	run(t, study, pipeline.Options{Experiments: []string{"sr-preexposure"}, Stages: []string{"sims"}})
	arrays := csvTables(t, study.Dir)["arrays"]
	startsWith := func(prefix string) bool {
		return slices.ContainsFunc(arrays, func(row []string) bool { return strings.HasPrefix(row[len(row)-1], prefix) })
	}
	if !startsWith("-") || startsWith("'") {
		t.Error("the negative values of a shock are not written as plain numbers")
	}
}

func TestATableMayHoldPartsFromBeforeAColumnWasAdded(t *testing.T) {
	t.Parallel()
	// The stored study's simulation is redone, while the results of its report stand.
	study := storedStudy(t)
	run(t, study, pipeline.Options{Stages: []string{"sims"}})
	results := csvTables(t, study.Dir)["results"]
	control := slices.Index(results[0], "control")
	has := func(report string, controlled bool) bool {
		return slices.ContainsFunc(results, func(row []string) bool { return row[0] == report && (row[control] != "") == controlled })
	}
	if !has("behaviour", false) || has("behaviour", true) || !has("sr-community", true) {
		t.Error("old and new results are not printed together")
	}
}

func TestOnlyATablesOwnNameIsPrinted(t *testing.T) {
	t.Parallel()
	study := storedStudy(t)
	for name, want := range map[string]string{"trial": `"trials"`, "": "", "../store/trials": "", "trials/": "", ".state": "", part.FormatFile: ""} {
		err := pipeline.WriteCSV(io.Discard, study.Dir, name)
		if err == nil || !strings.Contains(err.Error(), "the store has no table") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v", name, err)
		}
	}
}
