package text

import (
	"bytes"
	"fmt"
	"io"

	"golang.org/x/text/encoding"

	"github.com/predmap/predmap/data"
)

// The limits on a delimited file.
const (
	MaxLine    = 4 << 20
	MaxColumns = 16384
)

const bufferSize = 64 << 10

// Scanner reads the rows of a delimited file without holding the file.
type Scanner struct {
	// Delimiter separates cells; a space stands for any run of spaces.
	Delimiter byte

	source io.Reader
	// failure is what ended the source: io.EOF or a real error.
	failure error
	buffer  []byte
	// unread is the end of buffer that no row has used.
	unread []byte
	// plain says that unread holds no quotes or brackets.
	plain bool
	line  int
	// direct points into buffer; copied holds cells that had to be unquoted.
	direct, copied Row
}

// NewScanner detects the encoding and the delimiter, unless they are given.
func NewScanner(r io.Reader, from encoding.Encoding, delimiter byte) (*Scanner, error) {
	source, err := unwrap(r, from)
	if err != nil {
		return nil, err
	}
	s := &Scanner{source: source, buffer: make([]byte, bufferSize)}
	for s.failure == nil && len(s.unread) < MaxLine && bytes.Count(s.unread, []byte("\n")) < sniffedLines {
		s.fill()
	}
	s.Delimiter = s.declaredDelimiter()
	if delimiter != 0 {
		s.Delimiter = delimiter
	} else if s.Delimiter == 0 {
		s.Delimiter = sniffDelimiter(s.unread)
	}
	return s, nil
}

// over returns a scanner of text in memory whose line ends are already "\n".
func over(content []byte, delimiter byte) *Scanner {
	return &Scanner{Delimiter: delimiter, unread: content, failure: io.EOF}
}

// fill reads more, and turns each lone carriage return into a line feed.
func (s *Scanner) fill() {
	kept := len(s.unread)
	if kept > len(s.buffer)/2 {
		s.buffer = make([]byte, 2*len(s.buffer))
	}
	end := copy(s.buffer, s.unread)
	for end < len(s.buffer) && s.failure == nil {
		var n int
		n, s.failure = s.source.Read(s.buffer[end:])
		end += n
	}
	s.unread = s.buffer[:end]
	for rest := s.unread[max(kept-1, 0):]; ; {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 {
			break
		}
		if last := i+1 == len(rest); (last && s.failure != nil) || (!last && rest[i+1] != '\n') {
			rest[i] = '\n'
		}
		rest = rest[i+1:]
	}
	s.plain = isPlain(s.unread)
}

func isPlain(content []byte) bool {
	return bytes.IndexByte(content, '"') < 0 && bytes.IndexByte(content, '(') < 0
}

// Next returns the next row that is not blank, or io.EOF. The row is valid until the next call.
func (s *Scanner) Next() (*Row, error) {
	for {
		row := &s.direct
		end := row.split(s.unread, s.Delimiter)
		if end == len(s.unread) || end > MaxLine {
			var err error
			if end, err = s.findLineEnd(); err != nil {
				return nil, err
			}
			row.split(s.unread, s.Delimiter)
		}
		s.line++
		row.Line = s.line
		if s.Delimiter == ' ' || (!s.plain && !isPlain(s.unread[:end])) {
			row = &s.copied
			end = s.unquote(end)
		}
		row.Unended = end == len(s.unread)
		s.unread = s.unread[min(end+1, len(s.unread)):]
		if row.Len() > MaxColumns {
			return nil, &data.Problem{Line: row.Line, Cause: fmt.Sprintf("the row exceeds the limit of %d columns", MaxColumns),
				Remedy: "export one row per sample, with fewer columns"}
		}
		if first := row.Raw(0); (len(first) > 0 && isVisibleASCII(first[0])) || !row.BlankFrom(0) {
			return row, nil
		}
	}
}

func (s *Scanner) findLineEnd() (int, error) {
	for {
		end := bytes.IndexByte(s.unread, '\n')
		switch {
		case end > MaxLine, end < 0 && len(s.unread) > MaxLine:
			return 0, &data.Problem{Line: s.line + 1, Cause: fmt.Sprintf("the line exceeds the limit of %d MiB", MaxLine>>20),
				Remedy: "export a table with one line per sample"}
		case end >= 0:
			return end, nil
		case s.failure == nil:
			s.fill()
		case s.failure == io.EOF && len(s.unread) > 0: //nolint:errorlint // readers return io.EOF itself
			return len(s.unread), nil
		default:
			return 0, s.failure
		}
	}
}
