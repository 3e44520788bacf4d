package formats

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/predmap/predmap/ingest/internal/text"
)

// squash reduces a name to its letters and digits in lower case, for comparing.
func squash(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text.Key(name), "_", ""), "center", "centre")
}

// timeUnit is seconds per so many units, kept apart so that milliseconds divide exactly. Frames have neither.
type timeUnit struct{ seconds, per float64 }

var timeUnits = func() map[string]timeUnit {
	units := map[string]timeUnit{}
	for spellings, unit := range map[string]timeUnit{
		"s sec secs second seconds hmmss hhmmss":  {1, 1},
		"ms msec millis millisecond milliseconds": {1, 1e3},
		"us µs μs usec micros microseconds":       {1, 1e6},
		"ns nanoseconds":                          {1, 1e9},
		"min mins minute minutes":                 {60, 1},
		"h hr hrs hour hours":                     {3600, 1},
		"day days":                                {86400, 1},
		"frame frames":                            {},
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			units[spelling] = unit
		}
	}
	return units
}()

var lengthUnits = strings.Fields("mm cm m metres meters in inch inches px pixel pixels")

func isUnit(word string) bool {
	_, isTime := timeUnits[word]
	return isTime || slices.Contains(lengthUnits, word)
}

// column is a header cell taken apart.
type column struct {
	name string
	// words are the name without its unit, each with the separator before it; key is those squashed.
	words     []string
	key, unit string
	// standsFor replaces the key among timeNames, where the other columns show what this one is.
	standsFor string
}

// word splits at punctuation, digits and the humps of camelCase.
var word = regexp.MustCompile(`[^\pL\pN]*(?:\pN+|\p{Lu}+\p{Ll}*|\p{Ll}+|\pL+)`)

// longestName bounds the work spent on a cell that is no name.
const longestName = 256

func newColumn(name string) column {
	c := column{name: name}
	if len(name) > longestName {
		return c
	}
	c.words = word.FindAllString(width.Fold.String(name), -1)
	if last := len(c.words) - 1; last > 0 && isUnit(squash(c.words[last])) {
		c.unit, c.words = squash(c.words[last]), c.words[:last]
		if last > 1 && squash(c.words[last-1]) == "in" {
			c.words = c.words[:last-1]
		}
	} else if open := strings.LastIndexAny(name, "(["); open > 0 && isUnit(squash(name[open:])) {
		c.unit, c.words = squash(name[open:]), word.FindAllString(name[:open], -1)
	}
	c.key = squash(strings.Join(c.words, ""))
	return c
}

// axis returns 0, 1 or 2 for an x, y or z column, with the rest of its name; otherwise -1.
func (c column) axis() (int, []string) {
	for i, w := range slices.Backward(c.words) {
		if key := squash(w); len(key) == 1 && key[0] >= 'x' {
			return int(key[0] - 'x'), slices.Delete(slices.Clone(c.words), i, i+1)
		}
	}
	// Names such as "posx" and "xpos" have nothing to split at.
	if n := len(c.key); n > 0 {
		if axis := strings.IndexByte("xyz", c.key[n-1]); axis >= 0 {
			return axis, []string{c.key[:n-1]}
		}
		if axis := strings.IndexByte("xyz", c.key[0]); axis >= 0 {
			return axis, []string{c.key[1:]}
		}
	}
	return -1, nil
}

// timeNames is in order of preference. The last group counts frames.
var timeNames = [][]string{
	{"recordingtime"},
	strings.Fields("t time times zeit temps tiempo tempo tijd"),
	strings.Fields("trialtime totaltime elapsed elapsedtime timeelapsed timestamp timestamps ts datetime gametime unitytime timesincestart " +
		"realtimesincestartup timesincelevelload frametime sec secs seconds ms milliseconds microseconds"),
	strings.Fields("frame frames frameidx frameindex framenumber framenum frameno framecount frameid step"),
}

// timeRank is the column's place in timeNames, or -1. Only the last member of a path such as "Item1.Timestamp" counts.
func (c column) timeRank() int {
	if c.standsFor != "" {
		c.name, c.key = c.standsFor, c.standsFor
	}
	member := c.key
	if dot := strings.LastIndexByte(c.name, '.'); dot > 0 && dot < len(c.name)-1 {
		member = newColumn(c.name[dot+1:]).key
	}
	return slices.IndexFunc(timeNames, func(names []string) bool { return slices.Contains(names, member) || slices.Contains(names, c.key) })
}

func (c column) countsFrames() bool { return c.timeRank() == len(timeNames)-1 && c.unit == "" }

// statedTimeUnit returns the unit that a time column's name gives, or "".
func (c column) statedTimeUnit() string {
	switch {
	case c.countsFrames():
		return "frame"
	case c.unit == "" && isUnit(c.key):
		return c.key
	}
	return c.unit
}

func (c column) mayBeTime() bool {
	_, timed := timeUnits[c.unit]
	return timed || strings.Contains(c.key, "time") || strings.Contains(c.key, "clock")
}
