package overview

import (
	"fmt"
	"strings"

	"github.com/predmap/predmap/internal/page"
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

// Verdict says in a sentence which of the findings on a shelf reproduce and which do not, or is empty if none has an outcome.
func (s shelf) Verdict() string {
	const mostNamed = 4
	topics := map[string][]string{}
	for _, outline := range s.Pages {
		for _, finding := range outline.Findings {
			topics[finding.Outcome] = append(topics[finding.Outcome], finding.Topic)
		}
	}
	var clauses []string
	for _, part := range []struct{ outcome, clause string }{
		{page.Reproduced, "reproduces %s"}, {page.WithoutMechanism, "needs only the basis or the geometry for %s"},
		{page.InPart, "partly reproduces %s"}, {page.NotReproduced, "does not reproduce %s"}, {page.Inconclusive, "cannot decide on %s"},
	} {
		named := topics[part.outcome]
		if len(named) > mostNamed && part.outcome != page.NotReproduced {
			named = append(named[:mostNamed-1:mostNamed-1], fmt.Sprintf("%d more findings", len(named)-mostNamed+1))
		}
		if len(named) > 0 {
			clauses = append(clauses, fmt.Sprintf(part.clause, page.List(named)))
		}
	}
	if len(clauses) == 0 {
		return ""
	}
	return "predmap " + strings.Join(clauses, "; it ") + "."
}
