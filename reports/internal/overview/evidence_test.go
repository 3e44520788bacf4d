package overview

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/page"
)

// lines reads "sr mb? -" as a clear SR, a narrow MB and a line that cannot say. "*" marks the hybrids' line.
func lines(text string) []page.Evidence {
	var evidence []page.Evidence
	for field := range strings.FieldsSeq(text) {
		evidence = append(evidence, page.Evidence{Model: strings.Trim(field, "?-*"), Close: strings.HasSuffix(field, "?"), Hybrids: field[0] == '*'})
	}
	return evidence
}

func TestAgreement(t *testing.T) {
	for text, want := range map[string]string{
		"- -":               "there is too little data to favour a model.",
		"sr? -":             "one line of evidence favours SR (narrowly); 1 other cannot say.",
		"mb mb":             "the lines of evidence agree: both favour MB.",
		"mb mb *mb":         "the lines of evidence agree: both favour MB.",
		"mb mb *mb+sr?":     "the lines of evidence agree: both favour MB. Under the free analysis, the hybrid MB+SR narrowly beats every single learner.",
		"mb mb *sr+mf":      "the lines of evidence do not agree: 2 favour MB and 1 favours SR+MF. Under the free analysis, the hybrid SR+MF beats every single learner.",
		"sr sr? sr":         "the lines of evidence agree: all 3 favour SR (1 narrowly).",
		"sr mb+sr mb mb sr": "the lines of evidence do not agree: 2 favour MB, 2 favour SR and 1 favours MB+SR.",
	} {
		if got := agreement(lines(text)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestRecovery(t *testing.T) {
	for text, want := range map[string]string{
		"sr sr -": "recovered by every line", "sr? mf mb": "recovered by 1 of 3 lines (narrowly)", "mb *mb+sr": "not recovered", "-": "too little data",
		"sr sr *mb+sr": "recovered by every line", "sr mb *sr": "recovered by 1 of 2 lines", "sr sr *mb+mf": "recovered by 2 of 3 lines",
	} {
		if got, _ := recovery(lines(text), "sr"); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestEvidenceLandsInItsGroupsColumn(t *testing.T) {
	table := tabulate([]Outline{
		{Name: "fits", Evidence: []page.Evidence{{Line: "BIC", Group: "rat", Model: "sr", FixedBeta: true}, {Line: "BIC", Group: "human", Model: "mb"}}},
		{Name: "knn", Evidence: []page.Evidence{{Line: "kNN", Group: "rat", Model: "mf"}}},
	}, map[string]string{"rat": "sr"})
	var got []string
	for _, l := range table.Lines {
		for i, cell := range l.Cells {
			got = append(got, l.Page+":"+table.Groups[i].Group+"="+cell.Model)
		}
	}
	if want := "fits:human=mb fits:rat=sr knn:human= knn:rat=mf"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if !table.FixedBeta || table.Groups[0].Recovery != "" || table.Groups[1].Recovery != "recovered by 1 of 2 lines" {
		t.Errorf("got %+v", table)
	}
}
