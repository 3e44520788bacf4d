package inventory

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// sessionOrder knows how a study's sessions are named.
type sessionOrder struct {
	listed     []string
	readings   map[string]dateReadings
	dateOrders []int
}

func newSessionOrder(listed, names []string) sessionOrder {
	o := sessionOrder{listed: rows.Column(listed, func(name string) string { return strings.ToLower(study.SessionName(name)) })}
	o.readings, o.dateOrders = readDates(names)
	return o
}

// of returns a subject's sessions in order, or nil if that cannot be told. An order that is assumed comes with a doubt.
func (o sessionOrder) of(history []*Claim) ([]string, *doubt) {
	sessions := sessionsOf(history)
	if len(sessions) == 1 {
		return sessions, nil
	}
	at := func(session, remedy, cause string, arguments ...any) *doubt {
		c, _ := rows.First(history, func(c *Claim) bool { return c.Session == session })
		return &doubt{c, fmt.Sprintf("%s/%s ", c.Group, c.Subject) + fmt.Sprintf(cause, arguments...), remedy}
	}
	all := func(is func(string) bool) bool { return len(rows.Where(sessions, is)) == len(sessions) }
	place := func(name string) int { return slices.Index(o.listed, strings.ToLower(name)) }
	number := func(name string) float64 {
		value, _ := strconv.ParseFloat(name, 64)
		return value
	}
	compare := compareNames
	switch {
	case slices.Contains(sessions, ""):
		return nil, at("", "give a session for all of a subject's trials or for none", "has a session for some trials, but not for this one")
	case all(func(name string) bool { return place(name) >= 0 }):
		compare = func(a, b string) int { return place(a) - place(b) }
	case all(func(name string) bool { return o.readings[name].isDate() }):
		if compare = o.byDate(sessions); compare == nil {
			return nil, at(sessions[0], "write the dates year first, as in 2026-03-01, or list them in order as sessions under [logs] in study.toml",
				"has sessions whose dates have no one reading (%s)", listSessions(sessions))
		}
	case all(plainNumber.MatchString):
		compare = func(a, b string) int { return cmp.Compare(number(a), number(b)) }
	}
	slices.SortStableFunc(sessions, compare)
	for i, name := range sessions[1:] {
		if compare(sessions[i], name) >= 0 {
			return sessions, at(name, `list the sessions in order under [logs] in study.toml, as in sessions = ["pre", "post"], or give an order in the trial sheet`,
				"has sessions whose names do not tell their order, so they are taken as they are listed: %s", listSessions(sessions[i:]))
		}
	}
	return sessions, nil
}

// byDate returns nil unless every possible reading gives the same order.
func (o sessionOrder) byDate(sessions []string) (compare func(a, b string) int) {
	var agreed []string
	for _, order := range o.dateOrders {
		compare = func(a, b string) int {
			first, second := o.readings[a], o.readings[b]
			// The 0 stands for the date, so that a letter may follow it.
			return cmp.Or(first.dates[order].Compare(second.dates[order]), compareNames("0:"+first.rest, "0:"+second.rest))
		}
		sorted := slices.SortedStableFunc(slices.Values(sessions), compare)
		if agreed != nil && !slices.Equal(agreed, sorted) {
			return nil
		}
		agreed = sorted
	}
	return compare
}

var (
	plainNumber = regexp.MustCompile(`^-?\d+(\.\d+)?$`)
	namePart    = regexp.MustCompile(`\d+|\pL+`)
	// unsure is a day and a month without a year, a twelve-hour clock, or a count that may be negative.
	unsure = regexp.MustCompile(`(?i)^\d\d?([-_/ ]\d\d?$|[-_./ ]*` + monthPattern + `|\.\d\d?\.)|\d:\d\d ?[ap]m|(^| )-\d`)
	suffix = regexp.MustCompile(`^([a-z]|am|pm)$`)
)

// compareNames orders two names that first differ in a number ("day2", "day10"), or in a letter after one ("2a", "2b").
// It gives 0 for any others, such as "day1 pre" and "day1 post".
func compareNames(a, b string) int {
	if unsure.MatchString(a) || unsure.MatchString(b) {
		return 0
	}
	x, y := namePart.FindAllString(strings.ToLower(a), -1), namePart.FindAllString(strings.ToLower(b), -1)
	for i := range min(len(x), len(y)) {
		switch {
		case x[i] == y[i]:
		case plainNumber.MatchString(x[i]) && plainNumber.MatchString(y[i]), i > 0 && plainNumber.MatchString(x[i-1]) && suffix.MatchString(x[i]) && suffix.MatchString(y[i]):
			return natural.Compare(x[i], y[i])
		default:
			return 0
		}
	}
	return len(x) - len(y)
}

func listSessions(sessions []string) string {
	const most = 6
	if len(sessions) > most {
		return listSessions(sessions[:most]) + ", …"
	}
	return strings.Join(rows.Column(sessions, text.Quote), ", ")
}
