package formats

import (
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
)

// bioSignal is the .dat of Bio-Signal Group's Tracker, whose header names the columns on its line "%Sample.0".
type bioSignal struct{}

func (bioSignal) name() string { return "Bio-Signal Tracker" }

func (bioSignal) recognises(in *input) bool {
	return slices.ContainsFunc(in.table().preamble(), func(row *text.Row) bool { return squash(row.Text(0)) == "beginheader" })
}

func (bioSignal) read(in *input, out *track) error {
	t := in.table()
	var names []string
	end := slices.IndexFunc(t.head, func(row *text.Row) bool {
		words := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(strings.Join(row.Texts(), " ")))
		if len(words) > 4 && squash(words[0]) == "sample0" && squash(words[2]) == "1mstimestamp" {
			names, words[2] = words[1:], "Time (ms)"
		}
		return squash(row.Text(0)) == "endheader"
	})
	h := t.header
	if end >= 0 && names != nil {
		h = t.headerNamed(end, names)
	}
	l, err := newLayout(t, h, out, "px")
	if err != nil {
		return err
	}
	l.ragged, l.originIsLost = true, true
	return l.read(out)
}
