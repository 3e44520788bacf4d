package overview

import (
	"fmt"

	"github.com/predmap/predmap/internal/domain/page"
)

// Tally counts published claims by verdict. Alone counts those that agree even without their mechanism, and Agrees the others.
type Tally struct{ Agrees, Alone, SameDirection, Differs, Inconclusive, Unjudged int }

func (t *Tally) count(result page.Result) {
	switch {
	case result.Claim == "", result.Verdict == page.Identity, result.Verdict == page.PaperError:
	case result.Verdict == page.Agrees && result.Alone != "":
		t.Alone++
	case result.Verdict == page.Agrees:
		t.Agrees++
	case result.Verdict == page.SameDirection:
		t.SameDirection++
	case result.Verdict == page.Differs:
		t.Differs++
	case result.Verdict == page.Inconclusive:
		t.Inconclusive++
	default:
		t.Unjudged++
	}
}

// Total is the number of claims.
func (t Tally) Total() int {
	return t.Agrees + t.Alone + t.SameDirection + t.Differs + t.Inconclusive + t.Unjudged
}

func total(outlines []Outline) (sum Tally) {
	for _, o := range outlines {
		c := o.Claims
		sum = Tally{
			sum.Agrees + c.Agrees, sum.Alone + c.Alone, sum.SameDirection + c.SameDirection,
			sum.Differs + c.Differs, sum.Inconclusive + c.Inconclusive, sum.Unjudged + c.Unjudged,
		}
	}
	return sum
}

// clause is a part of a shelf's sentence.
type clause struct{ Verb, Topics string }

// Verdict says which of the findings on a shelf reproduce and which do not. Only the latter are always named in full.
func (s shelf) Verdict() (clauses []clause) {
	const mostNamed = 3
	topics := map[string][]string{}
	for _, outline := range s.Pages {
		for _, finding := range outline.Findings {
			topics[finding.Outcome] = append(topics[finding.Outcome], finding.Topic)
		}
	}
	for _, part := range []struct{ outcome, verb string }{
		{page.Reproduced, "reproduces"}, {page.WithoutMechanism, "needs only the basis or the geometry for"},
		{page.InPart, "partly reproduces"}, {page.NotReproduced, "does not reproduce"}, {page.Inconclusive, "cannot decide on"},
	} {
		named := topics[part.outcome]
		if len(named) > mostNamed && part.outcome != page.NotReproduced {
			named = append(named[:mostNamed-1:mostNamed-1], fmt.Sprintf("%d more findings", len(named)-mostNamed+1))
		}
		if len(named) > 0 {
			clauses = append(clauses, clause{part.verb, page.List(named)})
		}
	}
	return clauses
}
