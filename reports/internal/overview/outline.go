// Package overview makes the pages that sum up the others: the index, and the
// list of published claims.
package overview

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
)

// Outline is what the index needs to know of a page.
type Outline struct {
	Name, Title, Paper, Summary string
	// Experiment tells a simulation from a page on the study's own data.
	Experiment bool            `json:",omitempty"`
	Answers    []page.Answer   `json:",omitempty"`
	Evidence   []page.Evidence `json:",omitempty"`
	// Trials marks the page that accounts for the study's trials, if it has any.
	Trials bool `json:",omitempty"`
	// Alerts are shown at the top of the index.
	Alerts []string `json:",omitempty"`
	Claims Tally    `json:",omitzero"`
	// Findings holds the topic and outcome of each of the page's findings.
	Findings []page.Finding `json:",omitempty"`
}

// OutlineOf outlines a page.
func OutlineOf(p page.Page) Outline {
	outline := Outline{Name: p.Name, Title: p.Title, Paper: p.Paper, Summary: p.Summary, Answers: p.Answers, Evidence: p.Evidence}
	for _, result := range p.Results() {
		outline.Claims.count(result)
	}
	for _, finding := range p.Findings {
		outline.Findings = append(outline.Findings, page.Finding{Topic: finding.Topic, Outcome: finding.Outcome})
	}
	return outline
}

// shelf is the pages under one heading.
type shelf struct {
	Heading string
	Pages   []Outline
}

// shelve groups outlines by heading, in the order in which the headings first appear.
func shelve(outlines []Outline, heading func(Outline) string) []shelf {
	var shelves []shelf
	for _, outline := range outlines {
		at := slices.IndexFunc(shelves, func(s shelf) bool { return s.Heading == heading(outline) })
		if at < 0 {
			at, shelves = len(shelves), append(shelves, shelf{Heading: heading(outline)})
		}
		shelves[at].Pages = append(shelves[at].Pages, outline)
	}
	return shelves
}
