// Package page describes a report page as plain values: findings, figures,
// tables and results. Behavioural reports and simulations both build pages;
// package reports draws them. All text is plain text, never markup.
//
// Experiments' pages are stored as JSON, so field names are part of the store format.
package page

// Page is one HTML file of the report.
type Page struct {
	// Name is the file's name without its ending: lower-case letters, digits and hyphens.
	Name, Title string
	// Paper is the source that the page follows, and groups the index.
	Paper string
	// Summary is the page's main finding: a sentence or two built from its numbers.
	Summary string
	// Findings, if there are any, open the page in place of the summary.
	Findings []Finding `json:",omitempty"`
	Sections []Section
	// Answers open the index.
	Answers []Answer `json:",omitempty"`
	// Evidence is what the page adds to the index's table of weaker tests.
	Evidence []Evidence `json:",omitempty"`
}

// Evidence is the model that one line of evidence favours in one group.
type Evidence struct {
	// Line names the row of the table, as in "Likelihood, published", and Note
	// says in a few words what it assumes or measures, as in "β fixed at 1".
	Line, Note string
	Group      string
	// Model is the favoured model, such as "sr", or empty if there is too little data to say.
	Model string
	// Margin is the lead over the runner-up, as in "ΔBIC 443 over MB", or why no model is favoured.
	Margin string
	// Close marks a lead too small to rely on.
	Close bool `json:",omitempty"`
	// Outcome words the result, where the model's name would not do.
	Outcome string `json:",omitempty"`
	// Folded hides the line until the reader asks for it. Those are the fits with β fixed at 1.
	Folded bool `json:",omitempty"`
}

// NoGoal is the Margin of a group in which no trial has a goal.
const NoGoal = "no goal"

// Section is one finding. Its parts are shown in the order of the fields.
type Section struct {
	Title, Finding string
	// Folded hides all but the title and the warnings until the reader asks for it.
	Folded bool `json:",omitempty"`
	// Warnings are shown prominently.
	Warnings []string `json:",omitempty"`
	Figures  []Figure `json:",omitempty"`
	Results  []Result `json:",omitempty"`
	Tables   []Table  `json:",omitempty"`
	// Method says how the numbers were made, and what had to be assumed.
	Method string
}

// Table is a small table of formatted text. It is also exported as CSV.
type Table struct {
	// Name is unique within the page; the exported file's name is made from it.
	Name, Caption string
	Header        []string
	Rows          [][]string
}

// Results returns the results of all sections.
func (p *Page) Results() []Result {
	var results []Result
	for _, section := range p.Sections {
		results = append(results, section.Results...)
	}
	return results
}
