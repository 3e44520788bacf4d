package inventory

import "cmp"

// run is the part of a file that one line of a sheet or table claims, or with line 0 all of it.
type run struct {
	file string
	line int
}

func (c Claim) run() run { return run{c.File, c.line} }

// orderByRuns has each subject's history run as its sessions recorded it, unless the sheet gives an order.
// A UXF track keeps its place when a row of the sheet amends it.
func (inv *Inventory) orderByRuns() {
	ordered := map[[2]string]bool{}
	for _, c := range inv.claims {
		if c.Order != nil {
			ordered[[2]string{c.Group, c.Subject}] = true
		}
	}
	for i, c := range inv.claims {
		if order := cmp.Or(inv.runOrders[c.run()], inv.runOrders[run{file: c.File}]); order != nil && !ordered[[2]string{c.Group, c.Subject}] {
			inv.claims[i].Order = order
		}
	}
}
