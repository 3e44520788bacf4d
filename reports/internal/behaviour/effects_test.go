package behaviour

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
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
				Group: "rat", Model: model, Parameter: "beta", Condition: "drug", Other: "vehicle", Difference: new(-2.0), P: p, PHolm: data.Nullable(2 * data.OrNaN(p)),
			})
		}
		p, err := effectsPage(Study{Tables: tables})
		if err != nil || !strings.HasPrefix(p.Summary, want) || !p.Sections[1].Folded || len(p.Sections[0].Warnings) > 0 != (verdict.Winner == "undecided") {
			t.Errorf("%s: %q, %v", verdict.Winner, p.Summary, err)
		}
	}
}
