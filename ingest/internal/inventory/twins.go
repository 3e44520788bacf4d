package inventory

import (
	"path"
	"strings"

	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/internal/domain/listing"
)

// The forms in which a recording may lie in raw/ side by side. The first that is there is read.
const (
	exportedForm = iota
	arraysForm
	projectForm
)

// splitForm returns a file's form, and the name that it shares with its twins.
func splitForm(file string) (form int, stem string) {
	stem = strings.TrimSuffix(strings.ToLower(file), ".gz")
	if ending := path.Ext(stem); ending == ".slp" {
		form = projectForm
	} else if formats.HoldsArrays(ending) {
		form = arraysForm
	}
	return form, strings.TrimSuffix(strings.TrimSuffix(stem, path.Ext(stem)), ".analysis")
}

func isNWB(file string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(file), ".gz"), ".nwb")
}

// twins knows the files that are another form of a log which is read.
type twins struct {
	// best holds each trial's most preferred form; listed, the form of each stem that a sheet or session names.
	best   map[listing.Assignment]int
	listed map[string]int
}

func findTwins(listed []Claim, matched []*Claim) twins {
	t := twins{map[listing.Assignment]int{}, map[string]int{}}
	offer := func(c *Claim) {
		form, _ := splitForm(c.File)
		for _, key := range []listing.Assignment{c.Key(), c.KeyInAnySession()} {
			if known, found := t.best[key]; !c.Exclude && (!found || form < known) {
				t.best[key] = form
			}
		}
	}
	for i, c := range listed {
		if c.File != "" && c.Paths == nil {
			form, stem := splitForm(c.File)
			t.listed[stem] = form
			offer(&listed[i])
		}
	}
	for _, c := range matched {
		if c != nil && !t.has(c.File, nil) {
			offer(c)
		}
	}
	return t
}

// has reports whether a file, whose name makes this claim or none, is a twin.
func (t twins) has(file string, c *Claim) bool {
	form, stem := splitForm(file)
	if listed, found := t.listed[stem]; found && listed != form {
		return true
	}
	return c != nil && t.best[c.Key()] < form
}

// loggedTrials returns the trials that have a file so far.
func (inv *Inventory) loggedTrials() map[listing.Assignment]bool {
	logged := map[listing.Assignment]bool{}
	for _, c := range inv.claims {
		logged[c.KeyInAnySession()] = logged[c.KeyInAnySession()] || c.File != ""
	}
	return logged
}
