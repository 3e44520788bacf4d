package formats

import (
	"regexp"
	"slices"
)

// bonsai is the output of Bonsai's CsvWriter, whose names are member paths. Without a header it is read as any table.
type bonsai struct{}

func (bonsai) name() string { return "Bonsai" }

var bonsaiMember = regexp.MustCompile(`(?i)^(item\d+|value)\.|centroid\.x$`)

func (bonsai) recognises(in *input) bool {
	h := in.table().header
	return h != nil && slices.ContainsFunc(h.columns, func(c column) bool { return bonsaiMember.MatchString(c.name) })
}

func (bonsai) read(in *input, out *track) error {
	// A workflow may have scaled its positions, so no unit is implied.
	l, err := newLayout(in.table(), in.table().header, out, "")
	if err != nil {
		return err
	}
	l.ragged = true
	return l.read(out)
}
