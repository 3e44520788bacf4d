package sims

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// seedVariants returns the repeats that differ from the first run only in their seed.
func seedVariants(repeats []data.SweepRow) (variants []experiment.Variant) {
	bySeed := map[int32][]page.Result{}
	for _, row := range repeats {
		if row.Setting == "" {
			bySeed[row.Seed] = append(bySeed[row.Seed], page.ResultOf(data.ResultRow{Key: row.Key, Value: row.Value, Verdict: row.Verdict}))
		}
	}
	for _, seed := range slices.Sorted(maps.Keys(bySeed)) {
		variants = append(variants, experiment.Variant{Varies: experiment.Seed, To: strconv.Itoa(int(seed)), Results: bySeed[seed]})
	}
	return variants
}

// doubtUnsteady makes each verdict inconclusive that a variant changes, and adds a section that shows the variants.
func doubtUnsteady(made *experiment.Output, variants []experiment.Variant) {
	table := page.Table{
		Name: "variants", Caption: "Each claim's result in the first run and in the others.",
		Header: []string{"Result", "First run", "Change", "Value", "Verdict"},
	}
	tried, changed := 0, 0
	made.Revise(experiment.Keys{"*"}, func(first page.Result) page.Result {
		result, rows := first, len(table.Rows)
		for _, v := range variants {
			other := experiment.Lookup(v.Results, first.Key)
			if other.Key == "" || !first.Conclusive() {
				continue
			}
			value := page.Number(data.OrNaN(other.Value))
			table.Rows = append(table.Rows, []string{first.Label, page.Number(*first.Value) + ", " + first.Verdict, v.Varies + ": " + v.To, value, other.Verdict})
			if other.Verdict != first.Verdict {
				result = result.Doubted(fmt.Sprintf("the verdict changes with %s (%s gives %s, %s)", v.Varies, v.To, value, cmp.Or(other.Verdict, "no verdict")))
			}
		}
		if len(table.Rows) > rows {
			tried++
		}
		if result.Verdict != first.Verdict {
			changed++
		}
		return result
	})
	if tried > 0 {
		made.Page.Sections = append(made.Page.Sections, page.Section{
			Title:   "Do the verdicts hold in other runs?",
			Finding: fmt.Sprintf("Of %s tried again, %d changed, and so became inconclusive.", page.Count(tried, "verdict"), changed),
			Tables:  []page.Table{table},
			Method:  "Each run changes one thing: the seed, or a setting that the paper leaves open. A verdict that was already inconclusive is not tried.",
		})
	}
}
