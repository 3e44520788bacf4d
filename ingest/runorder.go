package ingest

import "cmp"

// run is the part of a file that one line of a sheet or table claims, or with line 0 all of it.
type run struct {
	file string
	line int
}

func (c claim) run() run { return run{c.file, c.line} }

// orderByRuns has each subject's history run as its sessions recorded it, unless trials.csv gives an order.
// A UXF track keeps its place when a row of trials.csv amends it.
func (inv *inventory) orderByRuns() {
	ordered := map[[2]string]bool{}
	for _, c := range inv.claims {
		if c.Order != nil {
			ordered[[2]string{c.Group, c.Subject}] = true
		}
	}
	for i, c := range inv.claims {
		if order := cmp.Or(inv.runOrders[c.run()], inv.runOrders[run{file: c.file}]); order != nil && !ordered[[2]string{c.Group, c.Subject}] {
			inv.claims[i].Order = order
		}
	}
}
