package formats

import (
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// brainVR is a player log of the BrainVR Unity framework: a JSON header, then a table with each position in one cell.
type brainVR struct{}

func (brainVR) name() string { return "BrainVR" }

func (brainVR) recognises(in *input) bool {
	return slices.ContainsFunc(in.table().preamble(), func(row *text.Row) bool { return squash(row.Text(0)) == "sessionheader" })
}

func (brainVR) read(in *input, out *track) error {
	if in.table().header == nil && len(in.Columns) == 0 {
		return problem(0, "this BrainVR log holds no positions", "use the session's _player_ file")
	}
	return readTable(in.table(), out, unityUnits)
}
