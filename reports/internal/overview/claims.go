package overview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/site"
)

type claimsView struct {
	Papers []shelf
	// Results holds the claims of each page, by its name.
	Results map[string][]page.Result
}

// Claims makes the page that lists every published claim among rows, or nothing if there is none.
func Claims(outlines []Outline, rows []data.ResultRow, top site.Masthead) (site.Files, error) {
	outlines = slices.DeleteFunc(slices.Clone(outlines), func(o Outline) bool { return o.Claims.Total() == 0 })
	if len(outlines) == 0 {
		return nil, nil
	}
	view := claimsView{
		Papers:  shelve(outlines, func(o Outline) string { return cmp.Or(o.Paper, "This study") }),
		Results: map[string][]page.Result{},
	}
	export := page.Table{Header: []string{"report", "page", "key", "label", "value", "published", "verdict", "detail", "claim", "rule",
		"doubt", "control", "control_value", "control_verdict", "alone"}}
	for _, row := range rows {
		if row.Claim == "" {
			continue
		}
		result := page.ResultOf(row)
		control := cmp.Or(result.Control, &page.Control{})
		view.Results[row.Page] = append(view.Results[row.Page], result)
		export.Rows = append(export.Rows, []string{
			row.Report, row.Page, row.Key, row.Label, exact(row.Value), exact(row.Published), result.Verdict, row.Detail, row.Claim, row.Rule,
			result.Doubt, control.Name, exact(control.Value), control.Verdict, result.Alone,
		})
	}
	files, err := site.RenderAs("claims.html", page.Page{Name: "claims", Title: "Published claims beside ours", Summary: claimsSummary(total(outlines))}, top, view)
	if err == nil {
		files["figures/claims_all.csv"] = site.TableCSV(export)
	}
	return files, err
}

func claimsSummary(t Tally) string {
	var parts []string
	phrases := [...]string{"agrees with", "has the same direction as", "differs from", "is inconclusive for", "is undefined for"}
	for i, n := range [...]int{t.Agrees + t.Alone, t.SameDirection, t.Differs, t.Inconclusive, t.Unjudged} {
		if n > 0 {
			parts = append(parts, phrases[i]+" "+page.Whole(n))
		}
	}
	if t.Alone > 0 {
		parts[0] += " (" + page.Whole(t.Alone) + " of them by the basis or the geometry alone)"
	}
	return fmt.Sprintf("Of %s with published claims, our result %s. This is a count, not a score: one claim can have several, and many rest on the same data.",
		page.Count(t.Total(), "comparison"), page.List(parts))
}

func exact(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'g', -1, 64)
}
