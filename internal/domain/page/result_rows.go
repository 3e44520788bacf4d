package page

import "github.com/predmap/predmap/data"

// ResultRows returns the page's results as rows of the results table.
func (p *Page) ResultRows(report string) []data.ResultRow {
	var rows []data.ResultRow
	for _, r := range p.Results() {
		row := data.ResultRow{
			Report: report, Key: r.Key, Value: r.Value, Published: r.Published, Verdict: orNull(r.Verdict),
			Label: r.Label, Detail: r.Detail, Claim: r.Claim, Rule: r.Rule, Page: p.Name, Doubt: orNull(r.Doubt), Alone: orNull(r.Alone),
		}
		if c := r.Control; c != nil {
			row.Control, row.ControlValue, row.ControlVerdict = &c.Name, c.Value, orNull(c.Verdict)
		}
		rows = append(rows, row)
	}
	return rows
}

// ResultOf is the result that a row was made from.
func ResultOf(row data.ResultRow) Result {
	r := Result{
		Key: row.Key, Label: row.Label, Value: row.Value, Detail: row.Detail, Published: row.Published,
		Claim: row.Claim, Rule: row.Rule, Verdict: orEmpty(row.Verdict), Doubt: orEmpty(row.Doubt), Alone: orEmpty(row.Alone),
	}
	if row.Control != nil {
		r.Control = &Control{*row.Control, row.ControlValue, orEmpty(row.ControlVerdict)}
	}
	return r
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func orEmpty(text *string) string {
	if text == nil {
		return ""
	}
	return *text
}
