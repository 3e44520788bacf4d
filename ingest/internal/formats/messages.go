package formats

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

func problem(line int, cause, remedy string) *data.Problem {
	return &data.Problem{Line: line, Cause: cause, Remedy: remedy}
}

var bareKey = regexp.MustCompile(`^[\w-]+$`)

// set tells the user where a setting goes.
func (o Options) set(key string) string {
	switch {
	case o.Rig == "":
		return "set --" + strings.ReplaceAll(key, "_", "-")
	case bareKey.MatchString(o.Rig):
		return fmt.Sprintf("set %s under [rigs.%s] in study.toml", key, o.Rig)
	}
	return fmt.Sprintf("set %s under [rigs.%s] in study.toml", key, strconv.Quote(o.Rig))
}

func (o Options) setColumns() string {
	return o.set("columns") + " to the time, x and y columns, by name or by number from 1"
}

// listed quotes the first few names.
func listed(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, text.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// tally counts the rows that share a fault, to give one warning for all.
type tally struct{ count, firstLine int }

func (t *tally) add(line int) {
	if t.count++; t.count == 1 {
		t.firstLine = line
	}
}

func (t *track) warnOf(rows tally, fault string) {
	switch {
	case rows.count > 0 && rows.firstLine == 0:
		t.warn("one sample, like %d more, %s", rows.count-1, fault)
	case rows.count == 1:
		t.warn("line %d %s", rows.firstLine, fault)
	case rows.count > 1:
		t.warn("line %d, like %d more, %s", rows.firstLine, rows.count-1, fault)
	}
}

func (t *track) warn(format string, args ...any) {
	t.log.Warnings = append(t.log.Warnings, fmt.Sprintf(format, args...))
}

func (t *track) note(format string, args ...any) {
	t.log.Notes = append(t.log.Notes, fmt.Sprintf(format, args...))
}

func (t *track) warnCutOff(line int) {
	t.warn("line %d, the last, is cut off and was not used", line)
}
