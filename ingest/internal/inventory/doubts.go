package inventory

import (
	"fmt"
	"path"

	"github.com/predmap/predmap/internal/helpers/rows"
)

// doubt is a reason to distrust a history's order, found at one of its claims.
type doubt struct {
	*Claim
	cause, remedy string
}

// datesAgainst looks for folders whose dates, however they are read, go against the history's order.
func datesAgainst(history []*Claim) *doubt {
	folder := func(c *Claim) string { return path.Dir(c.File) }
	readings, orders := readDates(rows.Column(history, folder))
	dated := rows.Where(history, func(c *Claim) bool { return readings[folder(c)].isDate() })
	var found *doubt
	for _, order := range orders {
		date := func(i int) int64 { return readings[folder(dated[i])].dates[order].Unix() }
		i := 1
		for i < len(dated) && date(i) >= date(i-1) {
			i++
		}
		if i >= len(dated) || dated[i].Order != nil {
			return nil
		}
		found = &doubt{
			dated[i], fmt.Sprintf("%s is taken to come after %s, though the dates in their folders' names say otherwise", dated[i].Describe(), dated[i-1].File),
			"to go by the dates, put {session} where they stand in pattern under [logs], or give a session or an order in the trial sheet",
		}
	}
	return found
}

const giveOrder = `if that is wrong, give an order in the trial sheet, or rename a column of notes "note session"`

// numbersAgainst looks for sessions that break up a maze's trial numbers, as "morning" and "evening" would over several days.
func numbersAgainst(history []*Claim) *doubt {
	for _, same := range rows.GroupBy(history, func(c *Claim) int { return c.Maze }) {
		for i, c := range same[1:] {
			if c.Trial < same[i].Trial && c.Session != same[i].Session {
				return &doubt{c, fmt.Sprintf("by their sessions, %s comes after trial %d", c.Describe(), same[i].Trial), giveOrder}
			}
		}
	}
	return nil
}

// mazesAgainst looks for a sheet's sessions that have mazes take turns, as sessions that are counted afresh in each maze would.
func (o sessionOrder) mazesAgainst(history []*Claim) *doubt {
	left, shared := map[int]bool{}, false
	for i, c := range history[1:] {
		before := history[i]
		if c.Maze == before.Maze {
			continue
		}
		left[before.Maze], shared = true, shared || c.Session == before.Session
		if shared && left[c.Maze] && c.inSheet() && !o.readings[c.Session].isDate() {
			return &doubt{c, fmt.Sprintf("by their sessions, %s comes after %s, so the mazes take turns", c.Describe(), before.MazeLabel()), giveOrder}
		}
	}
	return nil
}
