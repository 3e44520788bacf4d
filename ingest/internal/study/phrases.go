package study

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// phrase is a line of mazes.txt that describes a maze in words: "round 15 goal 4 11".
type phrase struct {
	line  int
	words string
}

const cellPattern = ` (?:at )?\(? ?([1-9]\d{0,8}) ([1-9]\d{0,8})\b ?\)?`

var (
	sizePhrase  = regexp.MustCompile(`(?i)^(round|open)\b:?(?: ([1-9]\d{0,8})(?: ?[x×] ?([1-9]\d{0,8}))?\b)?`)
	goalPhrase  = regexp.MustCompile(`(?i)^goal:?` + cellPattern)
	startPhrase = regexp.MustCompile(`(?i)^start (\d+(?:\+\d+)*):?` + cellPattern)
	worldPhrase = regexp.MustCompile(`(?i)^world:? (.+)`)
)

// describe applies each part of a phrase.
func (l *layout) describe(p phrase) error {
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits)
		return n
	}
	var found []string
	rest := p.words
	take := func(pattern *regexp.Regexp) bool {
		if found = pattern.FindStringSubmatch(rest); found != nil {
			rest = strings.TrimSpace(rest[len(found[0]):])
		}
		return found != nil
	}
	for rest != "" {
		var err error
		switch {
		case l.Width == 0 && !l.Round && take(sizePhrase):
			l.Round, l.Width, l.Height = strings.EqualFold(found[1], "round"), number(found[2]), number(found[3])
			if l.Height == 0 {
				l.Height = l.Width
			}
		case take(goalPhrase):
			err = l.place(data.Cell{X: number(found[1]), Y: number(found[2])}, "G", p.line)
		case take(startPhrase):
			err = l.place(data.Cell{X: number(found[2]), Y: number(found[3])}, found[1], p.line)
		case l.World == "" && take(worldPhrase):
			l.World = found[1]
		default:
			err = mazeProblem(p.line, `write one size ("round 15" or "open 12 x 8"), "goal X Y", "start TRIAL at X Y" or one "world NAME", and start a comment with //`,
				"%s is not understood", text.Quote(rest))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
