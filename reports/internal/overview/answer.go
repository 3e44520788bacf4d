package overview

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
)

type answerView struct {
	page.Answer
	// Generator is the model that made a synthetic group's data. Recovery says whether the verdict
	// found it, and Verdict which verdict's colour that takes.
	Generator, Recovery, Verdict string
}

func answersOf(outlines []Outline, generators map[string]string) (views []answerView) {
	for _, outline := range outlines {
		for _, answer := range outline.Answers {
			view := answerView{Answer: answer, Generator: generators[answer.Group]}
			view.Recovery, view.Verdict = recovery(answer, view.Generator)
			views = append(views, view)
		}
	}
	return views
}

func recovery(a page.Answer, generator string) (text, verdict string) {
	switch {
	case a.Winner == "":
		return "", ""
	case a.Winner == generator, a.Winner == "none" && scope.IsBaseline(generator):
		return "recovered", page.Agrees
	case slices.Contains(a.Tied, generator):
		return "among those tied", page.SameDirection
	default:
		return "not recovered", page.Differs
	}
}

// Widths gives each share's percentage of a bar, in which one below 0 takes no room.
func (a answerView) Widths() (widths []float64) {
	total := 0.0
	for _, share := range a.Shares {
		total += max(share.Value, 0)
	}
	for _, share := range a.Shares {
		widths = append(widths, 100*max(share.Value, 0)/total)
	}
	return widths
}
