package sims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// open puts the findings and the key figure at the top of the page, and folds the rest away.
func open(made *experiment.Output) {
	p := &made.Page
	for _, topic := range made.Topics {
		judged := slices.DeleteFunc(p.Results(), func(r page.Result) bool {
			return !topic.Keys.Match(r.Key) || !r.Conclusive() && r.Verdict != page.Inconclusive
		})
		p.Findings = append(p.Findings, page.Finding{Topic: topic.Name, Text: topic.Text, Outcome: outcome(judged), Basis: basis(judged)})
	}
	p.Summary = p.Findings[0].Text
	var opening page.Section
	for i := range p.Sections {
		section := &p.Sections[i]
		section.Folded = true
		if at := slices.IndexFunc(section.Figures, func(f page.Figure) bool { return f.Name == made.KeyFigure }); at >= 0 {
			opening.Figures = []page.Figure{section.Figures[at]}
			section.Figures = slices.Delete(section.Figures, at, at+1)
		}
	}
	p.Sections = slices.Insert(p.Sections, 0, opening)
}

func having(results []page.Result, verdict string) []page.Result {
	return slices.DeleteFunc(slices.Clone(results), func(r page.Result) bool { return r.Verdict != verdict })
}

// outcome sums up a topic's verdicts.
func outcome(judged []page.Result) string {
	switch {
	case len(judged) == 0:
		return ""
	case 2*len(having(judged, page.Inconclusive)) > len(judged):
		return page.Inconclusive
	case !slices.ContainsFunc(judged, page.Result.Supported):
		return page.NotReproduced
	case len(having(judged, page.Agrees)) < len(judged):
		return page.InPart
	case slices.ContainsFunc(judged, func(r page.Result) bool { return r.Alone == "" }):
		return page.Reproduced
	default:
		return page.WithoutMechanism
	}
}

// basis says how a topic's verdicts fell, what the controls show, and why some are in doubt.
func basis(judged []page.Result) string {
	var sentences, counts []string
	for _, verdict := range []string{page.Agrees, page.SameDirection, page.Differs, page.Inconclusive} {
		if n := len(having(judged, verdict)); n > 0 {
			counts = append(counts, fmt.Sprintf("%d “%s”", n, verdict))
		}
	}
	if len(counts) > 1 {
		sentences = append(sentences, "Verdicts: "+page.List(counts)+".")
	}
	var alone, removedBy, effects []string
	for _, r := range judged {
		if r.Alone != "" {
			alone = append(alone, r.Alone)
		} else if r.Supported() && r.Control != nil {
			effect := "undoes"
			if r.Control.Verdict == page.SameDirection {
				effect = "weakens"
			}
			removedBy, effects = append(removedBy, r.Control.Name), append(effects, effect)
		}
	}
	which := func(some []string) string {
		if len(some) == len(judged) {
			return "this"
		}
		return fmt.Sprintf("%d of the %d results", len(some), len(judged))
	}
	if len(alone) > 0 {
		sentences = append(sentences, fmt.Sprintf("Even %s alone gives %s.", strings.Join(distinct(alone), " or "), which(alone)))
	}
	if len(removedBy) > 0 {
		sentences = append(sentences, fmt.Sprintf("A control with %s %s %s.",
			strings.Join(distinct(removedBy), " or with "), strings.Join(distinct(effects), " or "), which(removedBy)))
	}
	if doubted := having(judged, page.Inconclusive); len(doubted) > 0 {
		sentences = append(sentences, fmt.Sprintf("For “%s”, %s.", doubted[0].Label, doubted[0].Doubt))
	}
	return strings.Join(sentences, " ")
}

func distinct(words []string) []string { return slices.Compact(slices.Sorted(slices.Values(words))) }
