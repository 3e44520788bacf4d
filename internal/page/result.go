package page

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

// The verdicts on a published claim.
const (
	Agrees        = "agrees"
	SameDirection = "same direction"
	Differs       = "differs"
)

// Result is a headline number, with the published claim it bears on if there is one.
type Result struct {
	// Key is unique within the report, and scripts rely on it.
	Key, Label string
	// Value is nil when it is undefined; Detail then says why.
	Value *float64
	// Detail gives n and the uncertainty.
	Detail    string   `json:",omitempty"`
	Published *float64 `json:",omitempty"`
	// Claim is what the paper says and where; Rule is how Verdict was reached.
	Claim, Rule, Verdict string `json:",omitempty"`
}

// Measured returns a result that no paper makes a claim about.
func Measured(key, label string, value float64, detail string) Result {
	return Result{Key: key, Label: label, Value: data.Nullable(value), Detail: detail}
}

// Against compares the result with a published number. It agrees within
// tolerance, and has the same direction on the same side of null, the value
// that means no effect. Pass NaN where there is no such value.
func (r Result) Against(claim string, published, tolerance, null float64) Result {
	value := data.OrNaN(r.Value)
	sameSide := (value-null)*(published-null) > 0
	otherSide := (value-null)*(published-null) < 0
	rule := "agrees within ±" + Number(tolerance)
	if !math.IsNaN(null) {
		rule += "; same direction on the same side of " + Number(null)
	}
	r.Published = &published
	return r.Judged(claim, rule, math.Abs(value-published) <= tolerance && !otherSide, sameSide)
}

// Above judges a claim that the value exceeds null: it agrees from threshold upwards.
func (r Result) Above(claim string, null, threshold float64) Result {
	value := data.OrNaN(r.Value)
	rule := fmt.Sprintf("agrees at %s or more; same direction above %s", Number(threshold), Number(null))
	return r.Judged(claim, rule, value >= threshold, value > null)
}

// Below judges a claim that the value falls short of null: it agrees from threshold downwards.
func (r Result) Below(claim string, null, threshold float64) Result {
	value := data.OrNaN(r.Value)
	rule := fmt.Sprintf("agrees at %s or less; same direction below %s", Number(threshold), Number(null))
	return r.Judged(claim, rule, value <= threshold, value < null)
}

// Judged gives a verdict by a rule of the caller's. An undefined value gets none.
func (r Result) Judged(claim, rule string, agrees, sameDirection bool) Result {
	r.Claim, r.Rule = claim, rule
	switch {
	case r.Value == nil:
		r.Verdict = ""
	case agrees:
		r.Verdict = Agrees
	case sameDirection:
		r.Verdict = SameDirection
	default:
		r.Verdict = Differs
	}
	return r
}

// ResultRows returns the page's results as rows of the results table.
func (p *Page) ResultRows(report string) []data.ResultRow {
	var rows []data.ResultRow
	for _, r := range p.Results() {
		row := data.ResultRow{
			Report: report, Key: r.Key, Value: r.Value, Published: r.Published,
			Label: r.Label, Detail: r.Detail, Claim: r.Claim, Rule: r.Rule, Page: p.Name,
		}
		if r.Verdict != "" {
			row.Verdict = &r.Verdict
		}
		rows = append(rows, row)
	}
	return rows
}
