package overview

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// evidenceTable is lines of evidence by groups.
type evidenceTable struct {
	Groups []string
	Lines  []line
}

type line struct {
	Name, Note, Page string
	// Cells is by group; one without evidence is zero.
	Cells []page.Evidence
}

func allEvidence(outlines []Outline) []page.Evidence {
	return slices.Concat(rows.Column(outlines, func(o Outline) []page.Evidence { return o.Evidence })...)
}

// tabulate lays out the lines that are folded away, or those that are not.
func tabulate(outlines []Outline, folded bool) evidenceTable {
	groups := rows.Column(allEvidence(outlines), func(e page.Evidence) string { return e.Group })
	slices.SortFunc(groups, natural.Compare)
	table := evidenceTable{Groups: slices.Compact(groups)}
	for _, outline := range outlines {
		for _, evidence := range rows.Where(outline.Evidence, func(e page.Evidence) bool { return e.Folded == folded }) {
			at := slices.IndexFunc(table.Lines, func(l line) bool { return l.Name == evidence.Line })
			if at < 0 {
				at = len(table.Lines)
				table.Lines = append(table.Lines, line{evidence.Line, evidence.Note, outline.Name, make([]page.Evidence, len(table.Groups))})
			}
			table.Lines[at].Cells[slices.Index(table.Groups, evidence.Group)] = evidence
		}
	}
	return table
}

func exported(evidence []page.Evidence) page.Table {
	return page.Table{
		Header: []string{"line", "note", "group", "model", "margin", "close"},
		Rows: rows.Column(evidence, func(e page.Evidence) []string {
			return []string{e.Line, e.Note, e.Group, e.Model, e.Margin, fmt.Sprint(e.Close)}
		}),
	}
}
