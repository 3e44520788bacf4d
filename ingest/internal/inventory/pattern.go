package inventory

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// soleGroup is the group of every log when the pattern names none.
const soleGroup = "all"

// compilePattern matches a path below raw/. Any ending may follow the pattern,
// and so may what DeepLabCut appends to a video's name. Only settings that were refused give nil.
func compilePattern(pattern string, mazes []data.Maze) *regexp.Regexp {
	names := rows.Column(study.MazeNames(mazes), regexp.QuoteMeta)
	slices.SortStableFunc(names, func(a, b string) int { return len(b) - len(a) })
	pattern = strings.TrimPrefix(strings.ReplaceAll(pattern, `\`, "/"), study.RawPrefix)
	// A dot between digits, as in a date or a dose, does not begin the file's ending.
	expression := strings.NewReplacer(
		`\{group\}`, `(?P<group>[^/]+?)`, `\{subject\}`, `(?P<subject>[^/]+?)`,
		`\{session\}`, `(?P<session>[^/]*?\d+(?:\.\d+)+|[^/]+?)`, `\{condition\}`, `(?P<condition>[^/]*?\d\.\d[^/.]*?|[^/]+?)`,
		`\{maze\}`, `(?P<maze>`+strings.Join(append(names, `\d{1,9}`), "|")+`)`, `\{trial\}`, `(?P<trial>\d{1,9})`, `\{ext\}`, `[^/]+`, `\*`, `[^/]*?`,
	).Replace(regexp.QuoteMeta(norm.NFC.String(pattern)))
	compiled, _ := regexp.Compile(`(?i)^` + expression + `(?:(?:DLC|DeepCut)[^/]*|\.[^/]*)?$`)
	return compiled
}

func (inv *Inventory) claimByPattern() {
	found := make([]*Claim, len(inv.files))
	parallel.For(len(inv.files), func(i int) {
		if file := inv.files[i]; !inv.settled[file] && utf8.ValidString(file) {
			found[i] = matchPattern(inv.pattern, inv.mazes, file)
		}
	})
	// Neither a file of frame times nor another form of a log is a second log.
	sidecars := map[string]bool{}
	for _, c := range found {
		if c != nil {
			sidecars[formats.TimestampsFile(c.File, inv.settings.Rigs[inv.rigOf(c.Group)].Reading)] = true
		}
	}
	for _, c := range inv.claims {
		sidecars[formats.TimestampsFile(c.File, inv.settings.Rigs[c.Rig].Reading)] = true
	}
	for i, file := range inv.files {
		if sidecars[file] {
			found[i] = nil
		}
	}
	twins := findTwins(inv.claims, found)
	var sessions, strays []string
	for i, file := range inv.files {
		switch form, _ := splitForm(file); {
		case inv.settled[file]:
		case sidecars[file]:
			inv.ignore(file, "holds a log's frame times")
		case twins.has(file, found[i]):
			inv.ignore(file, "its trial has an exported log, or is read from another form of this one")
		case found[i] != nil:
			inv.addIfMazeKnown(*found[i])
		case form == projectForm:
			inv.ignore(file, "a SLEAP project that belongs to no trial")
		case isNWB(file):
			sessions = append(sessions, file)
		default:
			inv.setAside(file, inv.belongsNowhere(file))
			strays = append(strays, file)
		}
	}
	inv.claimFromNWB(sessions)
	if len(inv.claims) == 0 && len(strays) > 0 {
		inv.warn(study.SettingsFile, 0, "change pattern under [logs], or list the logs in "+inv.sheet, "the pattern %s matches none of the files in raw/, such as %s",
			inv.settings.Logs.Pattern, strings.ToValidUTF8(strings.TrimPrefix(strays[0], study.RawPrefix), "\uFFFD"))
	}
}

func (inv *Inventory) belongsNowhere(file string) error {
	if uxfTrack.MatchString(file) {
		return study.Problem(file, 0, "to use its trials, list its tracks in "+inv.sheet+"; to keep them unused, add the session's folder to ignore under [logs] in study.toml",
			"belongs to no trial: its UXF session has no %s, as when a session is broken off and restarted", uxfResults)
	}
	return &data.Problem{
		File: file, Cause: "belongs to no trial: its path does not match raw/" + inv.settings.Logs.Pattern,
		Remedy: "rename it, list it in " + inv.sheet + ", or change pattern or ignore under [logs] in study.toml",
	}
}

func matchPattern(pattern *regexp.Regexp, mazes []data.Maze, file string) *Claim {
	if pattern == nil {
		return nil
	}
	// macOS spells accents differently in file names than people do in settings and sheets.
	parts := pattern.FindStringSubmatch(norm.NFC.String(strings.TrimPrefix(file, study.RawPrefix)))
	if parts == nil {
		return nil
	}
	field := func(name string) string {
		if i := pattern.SubexpIndex(name); i >= 0 {
			return parts[i]
		}
		return ""
	}
	maze, _ := study.FindMaze(mazes, new(text.Numbers), field("maze"))
	trial, _ := strconv.Atoi(field("trial"))
	return &Claim{Assignment: listing.Assignment{
		Group: cmp.Or(field("group"), soleGroup), Subject: field("subject"), Maze: maze, Trial: trial,
		Session: study.SessionName(field("session")), Condition: study.ConditionName(field("condition")),
	}, File: file}
}

func (inv *Inventory) addIfMazeKnown(c Claim) {
	if inv.lacksMaze(c.Maze) && inv.Problems[c.File] == "" {
		line := 0
		if c.madeIn == c.File {
			line = c.line
		}
		file, remedy := study.WhereMazesAre(inv.mazes)
		inv.setAside(c.File, study.Problem(c.File, line, remedy, "is a trial of maze %d, which %s does not have", c.Maze, file))
	}
	inv.add(c)
}
