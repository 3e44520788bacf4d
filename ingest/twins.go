package ingest

import (
	"path"
	"strings"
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
	switch path.Ext(stem) {
	case ".h5", ".hdf5", ".nwb", ".nc", ".npy", ".npz":
		form = arraysForm
	case ".slp":
		form = projectForm
	}
	return form, strings.TrimSuffix(strings.TrimSuffix(stem, path.Ext(stem)), ".analysis")
}

func isNWB(file string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(file), ".gz"), ".nwb")
}

// twins knows the files that are another form of a log which is read.
type twins struct {
	// best holds each trial's most preferred form; listed, the form of each stem that a sheet or session names.
	best   map[Assignment]int
	listed map[string]int
}

func findTwins(listed []claim, matched []*claim) twins {
	t := twins{map[Assignment]int{}, map[string]int{}}
	offer := func(c *claim) {
		form, _ := splitForm(c.file)
		for _, key := range []Assignment{c.key(), c.keyInAnySession()} {
			if known, found := t.best[key]; !c.Exclude && (!found || form < known) {
				t.best[key] = form
			}
		}
	}
	for i, c := range listed {
		if c.file != "" && c.paths == nil {
			form, stem := splitForm(c.file)
			t.listed[stem] = form
			offer(&listed[i])
		}
	}
	for _, c := range matched {
		if c != nil && !t.has(c.file, nil) {
			offer(c)
		}
	}
	return t
}

// has reports whether a file, whose name makes this claim or none, is a twin.
func (t twins) has(file string, c *claim) bool {
	form, stem := splitForm(file)
	if listed, found := t.listed[stem]; found && listed != form {
		return true
	}
	return c != nil && t.best[c.key()] < form
}

// loggedTrials returns the trials that have a file so far.
func (inv *inventory) loggedTrials() map[Assignment]bool {
	logged := map[Assignment]bool{}
	for _, c := range inv.claims {
		logged[c.keyInAnySession()] = logged[c.keyInAnySession()] || c.file != ""
	}
	return logged
}
