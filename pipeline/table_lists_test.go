package pipeline_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/studytest"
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
