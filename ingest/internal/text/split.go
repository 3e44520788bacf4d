package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// everyByte times a byte is a word of eight such bytes.
const everyByte = 0x0101010101010101

// matches returns a word with the top bit set in exactly those bytes in which two words are equal.
func matches(word, pattern uint64) uint64 {
	const low = 0x7f * everyByte
	word ^= pattern
	return ^((word&low + low) | word | low)
}

// split finds the cells of the first line of content, eight bytes at a time
// and without regard to quotes. It returns the place of the line feed, or the length of content.
func (r *Row) split(content []byte, delimiter byte) int {
	ends, pattern, end := r.ends[:0], everyByte*uint64(delimiter), len(content)
	for at := 0; at < len(content) && len(ends) <= MaxColumns; at += 8 {
		var word uint64
		if at+8 <= len(content) {
			word = binary.LittleEndian.Uint64(content[at:])
		} else {
			var padded [8]byte
			copy(padded[:], content[at:])
			word = binary.LittleEndian.Uint64(padded[:])
		}
		feeds := matches(word, '\n'*everyByte)
		for found := matches(word, pattern) & (feeds ^ (feeds - 1)); found != 0; found &= found - 1 {
			ends = append(ends, int32(at+bits.TrailingZeros64(found)>>3))
		}
		if feeds != 0 {
			end = at + bits.TrailingZeros64(feeds)>>3
			break
		}
	}
	last := end
	if last > 0 && content[last-1] == '\r' && delimiter != '\r' {
		last--
	}
	r.content, r.ends = content[:last], append(ends, int32(last))
	return end
}

// maxQuoted is how far past its first line a quoted cell may run.
const maxQuoted = 8 << 10

// unquote copies the cells of the row whose first line stops at end, and
// returns where its last line stops. Delimiters between quotes, or between
// brackets as in Unity's "(x, y, z)", belong to the cell.
func (s *Scanner) unquote(end int) int {
	row := &s.copied
	row.Reset(s.line)
	for at := 0; row.Len() <= MaxColumns; at++ {
		for at < end && s.unread[at] == ' ' {
			at++
		}
		if s.Delimiter == ' ' && (at == end || s.unread[at] == '\r') {
			break
		}
		start := at
		if at < end && s.unread[at] == '"' {
			at, end = s.quoted(at, end)
			start = at
		} else if at < end && s.unread[at] == '(' {
			at += max(bytes.IndexByte(s.unread[at:end], ')'), 0)
		}
		length := bytes.IndexByte(s.unread[at:end], s.Delimiter)
		if length < 0 {
			row.Append(bytes.TrimSuffix(s.unread[start:end], []byte("\r")))
			break
		}
		at += length
		row.Append(s.unread[start:at])
	}
	return end
}

// quoted copies the text of the quotation that opens at the given place. It
// returns the place after it and the end of the line on which it closes. A
// quote that never closes is left as text, so that it cannot swallow rows.
func (s *Scanner) quoted(open, end int) (int, int) {
	closing := closingQuote(s.unread[:end], open)
	if closing < 0 && end < MaxLine {
		for s.failure == nil && len(s.unread) < end+maxQuoted {
			s.fill()
		}
		closing = closingQuote(s.unread[:min(len(s.unread), end+maxQuoted-1)], open)
		if after := closing + 1; closing < 0 || (after < len(s.unread) && s.unread[after] != s.Delimiter && s.unread[after] > '\r') {
			return open, end
		}
		s.line += bytes.Count(s.unread[end:closing], []byte("\n"))
		for s.failure == nil && len(s.unread) < MaxLine && bytes.IndexByte(s.unread[closing:], '\n') < 0 {
			s.fill()
		}
		if end = closing + bytes.IndexByte(s.unread[closing:], '\n'); end < closing {
			end = len(s.unread)
		}
	}
	if closing < 0 {
		return open, end
	}
	for inside := s.unread[open+1 : closing]; ; {
		before, after, doubled := bytes.Cut(inside, []byte(`""`))
		s.copied.content = append(s.copied.content, before...)
		if !doubled {
			return closing + 1, end
		}
		s.copied.content, inside = append(s.copied.content, '"'), after
	}
}

// closingQuote returns the place of the first quote after open that is not doubled, or -1.
func closingQuote(content []byte, open int) int {
	for at := open + 1; at < len(content); at += 2 {
		next := bytes.IndexByte(content[at:], '"')
		if next < 0 {
			break
		}
		if at += next; at+1 == len(content) || content[at+1] != '"' {
			return at
		}
	}
	return -1
}
