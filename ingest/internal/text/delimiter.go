package text

import (
	"bytes"
	"slices"
)

// delimiters are in order of preference: a comma or a space may be part of a number.
const delimiters = "\t;|, "

// sniffedLines is enough to reach the numbers below a long header.
const sniffedLines = 256

// declaredDelimiter consumes a first line such as "sep=;", by which Excel is told the delimiter.
func (s *Scanner) declaredDelimiter() byte {
	line, rest, _ := bytes.Cut(s.unread, []byte("\n"))
	line = bytes.Trim(line, "\"\r")
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) {
		return 0
	}
	s.unread, s.line = rest, 1
	return line[4]
}

// sniffDelimiter returns the delimiter that leaves the most text in cells
// that are numbers or times; without such cells, the one that makes the most.
func sniffDelimiter(start []byte) byte {
	present := slices.DeleteFunc([]byte(delimiters), func(d byte) bool { return bytes.IndexByte(start, d) < 0 })
	if len(present) == 1 && present[0] != ' ' {
		return present[0]
	}
	best, bestScore := byte(','), 0
	for _, delimiter := range present {
		score := delimiterScore(start, delimiter)
		if delimiter == ' ' {
			score /= 4 // titles and labels have spaces round their numbers too
		}
		if score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

func delimiterScore(start []byte, delimiter byte) int {
	const weightOfDigit = 16
	rows, cells, digits := over(start, delimiter), 0, 0
	for rows.line < sniffedLines {
		row, err := rows.Next()
		if err != nil {
			break
		}
		if row.Len() < 2 {
			continue
		}
		cells += row.Len() - 1
		for column := range row.Len() {
			if cell := row.Raw(column); IsValue(cell) {
				digits += len(trim(cell))
			}
		}
	}
	return weightOfDigit*digits + cells
}
