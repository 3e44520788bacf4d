// Package pickle parses the plain data in Python's protocol 0 pickles, in which pandas keeps its
// column names. It knows no instruction that names or calls anything, so nothing can be run.
package pickle

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// List is a list, a tuple, or a dictionary's keys and values in turn.
// Its items are string, int64, float64, *List or nil; a list may hold itself.
type List struct{ Items []any }

var errBroken = errors.New("the pickle is incomplete")

type parser struct {
	rest  string
	stack []any
	marks []int
	memo  map[string]any
}

// Parse returns the value of a pickle.
func Parse(pickled string) (any, error) {
	p := &parser{rest: pickled, memo: map[string]any{}}
	for p.rest != "" {
		code := p.rest[0]
		if p.rest = p.rest[1:]; code == '.' && len(p.stack) == 1 {
			return p.stack[0], nil
		}
		if err := p.step(code); err != nil {
			return nil, err
		}
	}
	return nil, errBroken
}

func (p *parser) step(code byte) error {
	top := len(p.stack) - 1
	switch code {
	case '(':
		p.marks = append(p.marks, len(p.stack))
	case 'l', 't', 'd':
		if len(p.marks) == 0 || p.marks[len(p.marks)-1] > len(p.stack) {
			return errBroken
		}
		mark := p.marks[len(p.marks)-1]
		p.stack, p.marks = append(p.stack[:mark], &List{slices.Clone(p.stack[mark:])}), p.marks[:len(p.marks)-1]
	case 'a':
		return p.extend(top - 1)
	case 's':
		return p.extend(top - 2)
	case 'N':
		p.stack = append(p.stack, nil)
	case 'p':
		if top < 0 {
			return errBroken
		}
		p.memo[p.line()] = p.stack[top]
	case 'g', 'V', 'S', 'I', 'L', 'F':
		value, err := p.value(code, p.line())
		p.stack = append(p.stack, value)
		return err
	case '.':
		return errBroken
	default:
		return fmt.Errorf("the pickle holds more than plain data (instruction %q)", code)
	}
	return nil
}

func (p *parser) line() (line string) {
	line, p.rest, _ = strings.Cut(p.rest, "\n")
	return line
}

// extend moves what lies above a place on the stack into the list there.
func (p *parser) extend(place int) error {
	if place < 0 {
		return errBroken
	}
	list, ok := p.stack[place].(*List)
	if !ok {
		return errBroken
	}
	list.Items, p.stack = append(list.Items, p.stack[place+1:]...), p.stack[:place+1]
	return nil
}

var (
	unicodeEscape = regexp.MustCompile(`\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}`)
	bytesEscape   = regexp.MustCompile(`\\x[[:xdigit:]]{2}|\\[\\'"nrt]`)
)

func (p *parser) value(code byte, written string) (any, error) {
	switch code {
	case 'g':
		if value, known := p.memo[written]; known {
			return value, nil
		}
	case 'V': // Latin-1, with escapes for the rest
		letters := make([]rune, len(written))
		for i := range len(written) {
			letters[i] = rune(written[i])
		}
		return unicodeEscape.ReplaceAllStringFunc(string(letters), unescape), nil
	case 'S': // Python 2's quoted bytes
		if len(written) >= 2 {
			return bytesEscape.ReplaceAllStringFunc(written[1:len(written)-1], unescape), nil
		}
	case 'F':
		return strconv.ParseFloat(written, 64)
	default:
		return strconv.ParseInt(strings.TrimSuffix(written, "L"), 10, 64)
	}
	return nil, errBroken
}

func unescape(escape string) string {
	if text, err := strconv.Unquote(`"` + escape + `"`); err == nil {
		return text
	}
	return escape[1:]
}
