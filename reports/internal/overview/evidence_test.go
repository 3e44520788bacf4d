package overview

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
)

func TestRecoveryIsJudgedByTheVerdictAlone(t *testing.T) {
	for _, c := range []struct{ winner, tied, generator, want string }{
		{"sr", "", "sr", "recovered"}, {"mb", "", "sr", "not recovered"}, {"none", "", "sr", "not recovered"}, {"", "", "sr", ""},
		{"undecided", "mf sr", "sr", "among those tied"}, {"undecided", "mf mb", "sr", "not recovered"},
		{"none", "", "random", "recovered"}, {"sr", "", "heuristics", "not recovered"},
	} {
		if got, _ := recovery(page.Answer{Winner: c.winner, Tied: strings.Fields(c.tied)}, c.generator); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestAShareBelowZeroTakesNoRoom(t *testing.T) {
	got := answerView{Answer: page.Answer{Shares: []page.Share{{Value: 0.25}, {Value: -0.25}, {Value: 1}}}}.Widths()
	if !slices.Equal(got, []float64{20, 0, 80}) {
		t.Error(got)
	}
}

func TestEvidenceLandsInItsGroupsColumn(t *testing.T) {
	table := tabulate([]Outline{
		{Name: "fits", Evidence: []page.Evidence{{Line: "BIC", Group: "rat", Model: "sr"}, {Line: "BIC at β = 1", Group: "rat", Folded: true}, {Line: "BIC", Group: "human", Model: "mb"}}},
		{Name: "knn", Evidence: []page.Evidence{{Line: "kNN", Group: "rat", Model: "mf"}}},
	}, false)
	var got []string
	for _, l := range table.Lines {
		for i, cell := range l.Cells {
			got = append(got, l.Page+":"+table.Groups[i]+"="+cell.Model)
		}
	}
	if want := "fits:human=mb fits:rat=sr knn:human= knn:rat=mf"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
