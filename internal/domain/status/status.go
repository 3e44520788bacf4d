// Package status names what can become of a log and of a trial. The words are
// stored in the logs and quality tables, so they never change.
package status

// Of a log alone.
const (
	Read    = "read"
	Ignored = "ignored"
)

// Of a trial alone.
const (
	Clean   = "clean"
	Flagged = "flagged"
	NoPath  = "no_path"
)

// Of either.
const (
	SetAside = "set_aside"
	Excluded = "excluded"
)
