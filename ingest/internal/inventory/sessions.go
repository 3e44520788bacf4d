package inventory

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// histories gives each subject's claims that are not excluded, in the order they were made.
func (inv *Inventory) histories() [][]*Claim {
	var included []*Claim
	for i := range inv.claims {
		if !inv.claims[i].Exclude {
			included = append(included, &inv.claims[i])
		}
	}
	return rows.GroupBy(included, func(c *Claim) [2]string { return [2]string{c.Group, c.Subject} })
}

// inferSessions gives a trial without a log the session of its maze's other trials, if they have only one.
func (inv *Inventory) inferSessions() {
	for _, history := range inv.histories() {
		for _, same := range rows.GroupBy(history, func(c *Claim) int { return c.Maze }) {
			named := sessionsOf(rows.Where(same, func(c *Claim) bool { return c.Session != "" }))
			for _, c := range same {
				if len(named) == 1 && c.Session == "" && c.File == "" {
					c.Session = named[0]
				}
			}
		}
	}
}

func sessionsOf(history []*Claim) []string {
	return rows.Column(rows.GroupBy(history, func(c *Claim) string { return c.Session }), func(same []*Claim) string { return same[0].Session })
}

func byOrder(a, b *Claim) int { return cmp.Compare(data.OrNaN(a.Order), data.OrNaN(b.Order)) }

func byNumber(a, b *Claim) int { return cmp.Or(a.Maze-b.Maze, a.Trial-b.Trial) }

// orderBySessions gives an order to the trials of each subject that has several sessions and no full order yet.
// Where sessions cannot be ordered and no trial needs them, they may be a column of notes, and draw only a warning.
func (inv *Inventory) orderBySessions() error {
	var problems []error
	order := newSessionOrder(inv.settings.Logs.Sessions, rows.Column(inv.claims, func(c Claim) string { return c.Session }))
	warned := map[string]bool{}
	warnOnce := func(doubt *doubt, outcome string) {
		if !warned[doubt.remedy] {
			warned[doubt.remedy] = true
			inv.Warnings = append(inv.Warnings, doubt.problem(doubt.remedy, "%s%s", doubt.cause, outcome).Error())
		}
	}
	for _, history := range inv.histories() {
		settled := len(rows.GroupBy(history, func(c *Claim) float64 { return *cmp.Or(c.Order, new(0.0)) })) == len(history)
		partly := slices.ContainsFunc(history, func(c *Claim) bool { return (c.Order == nil) != (history[0].Order == nil) })
		if settled || partly {
			continue
		}
		sessions, doubt := order.of(history)
		repeats := len(rows.GroupBy(history, func(c *Claim) [2]int { return [2]int{c.Maze, c.Trial} })) < len(history)
		switch {
		case sessions == nil && repeats:
			if len(problems) < study.MostProblems {
				problems = append(problems, doubt.problem(doubt.remedy, "%s", doubt.cause))
			}
			continue
		case sessions == nil:
			warnOnce(doubt, ", so its trials are taken in the order of their mazes and numbers")
			continue
		case doubt != nil:
			warnOnce(doubt, "")
		}
		slices.SortStableFunc(history, func(a, b *Claim) int {
			return cmp.Or(byOrder(a, b), slices.Index(sessions, a.Session)-slices.Index(sessions, b.Session), byNumber(a, b))
		})
		if len(sessions) == 1 {
			if doubt := datesAgainst(history); doubt != nil {
				warnOnce(doubt, "")
			}
			continue
		}
		for i, c := range history {
			c.Order = new(float64(i + 1))
		}
		if doubt := cmp.Or(numbersAgainst(history), order.mazesAgainst(history)); doubt != nil && !repeats {
			warnOnce(doubt, "")
		}
	}
	return errors.Join(problems...)
}

// noteSpellings warns of sessions, and of conditions, that are probably one.
func (inv *Inventory) noteSpellings() {
	for _, column := range []string{"session", "condition"} {
		first, warned := map[string]string{}, false
		for _, c := range inv.claims {
			name := c.Session
			if column == "condition" {
				name = c.Condition
			}
			if name == "" || c.Exclude || warned {
				continue
			}
			plain := strings.ToLower(plainName(name))
			if first[plain] = cmp.Or(first[plain], name); first[plain] != name {
				warned = true
				inv.Warnings = append(inv.Warnings, c.problem("if they are one, spell it one way",
					"the %ss %s and %s differ only in letter case or punctuation, and are kept apart", column, text.Quote(name), text.Quote(first[plain])).Error())
			}
		}
	}
}
