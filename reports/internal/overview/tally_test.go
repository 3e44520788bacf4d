package overview

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
)

func TestIdentitiesAndErrorsAreNotCounted(t *testing.T) {
	judged := func(value float64) page.Result { return page.Measured("", "", value, "").Above("claim", 0, 1) }
	alone := judged(2)
	alone.Alone = "the geometry"
	results := []page.Result{
		judged(2), alone, judged(0.5).Doubted("why"), judged(2).AsIdentity(), judged(-1).AsPaperError(),
		// A computation that belies the mark keeps its verdict.
		judged(-1).AsIdentity(), judged(2).AsPaperError(),
	}
	if got, want := OutlineOf(page.Page{Sections: []page.Section{{Results: results}}}).Claims, (Tally{Agrees: 2, Alone: 1, Differs: 1, Inconclusive: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAPapersSentenceNamesWhatDoesNotReproduce(t *testing.T) {
	findings := []page.Finding{{Topic: "unclaimed"}, {Topic: "repetition", Outcome: page.NotReproduced}}
	for _, topic := range []string{"a", "b", "c", "d", "e"} {
		findings = append(findings, page.Finding{Topic: topic, Outcome: page.Reproduced})
	}
	got := shelf{Pages: []Outline{OutlineOf(page.Page{Findings: findings})}}.Verdict()
	if want := []clause{{"reproduces", "a, b and 3 more findings"}, {"does not reproduce", "repetition"}}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
