package behaviour

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func TestTheVerdictPicksTheModelWhoseEffectsAreRead(t *testing.T) {
	for verdict, want := range map[data.VerdictRow]string{
		{Winner: "sr", Best: "sr"}:        "For rat: In the model SR, β is lower under drug than under vehicle, by 2 (corrected p = 0.020).",
		{Winner: "undecided", Best: "mb"}: "For rat: No parameter of MB that was tested differs reliably",
		{Winner: "none", Best: "sr"}:      "For rat: Too few subjects have well-determined parameters of heuristics",
	} {
		tables := sitetest.Tables{}
		verdict.Group = "rat"
		sitetest.Store(t, tables, verdict)
		for model, p := range map[string]*float64{"mb": new(0.03), "sr": new(0.01), "heuristics": nil} {
			sitetest.Store(t, tables, parameterEffect{
				Group: "rat", Model: model, Parameter: "beta", Contrast: data.Contrast{Condition: "drug", Other: "vehicle", Difference: new(-2.0), P: p, PHolm: data.Nullable(2 * data.OrNaN(p))},
			})
		}
		p, err := effectsPage(Study{Tables: tables})
		if err != nil || !strings.HasPrefix(p.Summary, want) || !p.Sections[1].Folded || len(p.Sections[0].Warnings) > 0 != (verdict.Winner == "undecided") {
			t.Errorf("%s: %q, %v", verdict.Winner, p.Summary, err)
		}
	}
}

func TestAnEffectOnAParameterCarriesItsCaveatsToTheIndex(t *testing.T) {
	for _, later := range []string{"", "drug"} {
		tables := sitetest.Tables{}
		sitetest.Store(t, tables, data.VerdictRow{Group: "rat", Winner: "none", Best: "sr"})
		sitetest.Store(t, tables, data.ConditionEffectRow{Group: "rat", Contrast: data.Contrast{Condition: "drug", Other: "vehicle"}, Later: later})
		sitetest.Store(t, tables, parameterEffect{
			Group: "rat", Model: "sr", Parameter: "beta", Contrast: data.Contrast{Condition: "drug", Other: "vehicle", Paired: true, N: 9,
				Difference: new(3.0), Low: new(0.694), High: new(5.306), T: new(3.0), DF: new(8.0), P: new(0.017), PHolm: new(0.017), EffectSize: new(1.0)},
		})
		p, err := effectsPage(Study{Tables: tables})
		if err != nil || !strings.Contains(p.Summary, "does not name SR") || strings.Contains(p.Summary, "their order") != (later != "") {
			t.Fatalf("later %q: %q, %v", later, p.Summary, err)
		}
		if detail := p.Sections[0].Results[0].Detail; !strings.Contains(detail, "paired; 95 % interval 0.694 to 5.31") || !strings.Contains(detail, "d = 1 (0.1") {
			t.Error(detail)
		}
	}
}

func TestAChangeIsGivenForTheSubjectsThatWereTested(t *testing.T) {
	test := data.StatisticRow{N: 3, Estimate: new(2.0), T: new(5.0), DF: new(2.0), P: new(0.04)}
	for n, want := range map[int32]string{3: "t(2) = 5", 5: "a fall of 2 in the 3 subjects with both; t(2) = 5"} {
		if got := changeTest(test, data.SummaryRow{N: 3}, data.SummaryRow{N: n}, -1, page.Number); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
