package samples

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// appendRun adds count repeats of a value in Parquet's run-length encoding.
func appendRun(page []byte, count, value, bitWidth int) []byte {
	page = binary.AppendUvarint(page, uint64(count)<<1)
	for shift := 0; shift < bitWidth; shift += 8 {
		page = append(page, byte(value>>shift))
	}
	return page
}

// encodeLabels returns a label column's dictionary page, its number of entries, and its page of indexes.
func encodeLabels(runs []run, column int) (dictionary []byte, entries int32, indexes []byte) {
	places := map[string]int{}
	chosen := make([]int, len(runs))
	for i, r := range runs {
		plain := plainLabel(r.Trial, column)
		if _, known := places[string(plain)]; !known {
			places[string(plain)], dictionary = len(places), append(dictionary, plain...)
		}
		chosen[i] = places[string(plain)]
	}
	bitWidth := max(1, bits.Len(uint(len(places))))
	indexes = []byte{byte(bitWidth)}
	for i, r := range runs {
		indexes = appendRun(indexes, r.rows, chosen[i], bitWidth)
	}
	return dictionary, int32(len(places)), indexes
}

// withSessions returns the runs that have a session, and the definition levels that make the others null.
func withSessions(runs []run) (named []run, levels []byte, nulls int64) {
	levels = make([]byte, 4)
	for _, r := range runs {
		if r.Session == "" {
			levels, nulls = appendRun(levels, r.rows, 0, 1), nulls+int64(r.rows)
		} else {
			levels, named = appendRun(levels, r.rows, 1, 1), append(named, r)
		}
	}
	binary.LittleEndian.PutUint32(levels, uint32(len(levels)-4))
	return named, levels, nulls
}

func plainLabel(trial Trial, column int) []byte {
	if text := [...]string{0: trial.Group, 1: trial.Subject, sessionColumn: trial.Session}[column]; column < 2 || column == sessionColumn {
		return append(binary.LittleEndian.AppendUint32(nil, uint32(len(text))), text...)
	}
	return binary.LittleEndian.AppendUint32(nil, uint32([...]int{trial.Maze, trial.Number}[column-2]))
}

// appendNumbers adds a page of an optional column, with null for NaN: the
// length of the definition levels, those levels, then the values that exist.
func appendNumbers(page []byte, numbers []float64) (_ []byte, nulls int64) {
	page = append(page, 0, 0, 0, 0)
	for rest := numbers; len(rest) > 0; {
		n, null := 1, math.IsNaN(rest[0])
		for n < len(rest) && math.IsNaN(rest[n]) == null {
			n++
		}
		if rest = rest[n:]; null {
			page, nulls = appendRun(page, n, 0, 1), nulls+int64(n)
		} else {
			page = appendRun(page, n, 1, 1)
		}
	}
	binary.LittleEndian.PutUint32(page, uint32(len(page)-4))
	page = slices.Grow(page, 8*len(numbers))
	for _, number := range numbers {
		if !math.IsNaN(number) {
			page = binary.LittleEndian.AppendUint64(page, math.Float64bits(number))
		}
	}
	return page, nulls
}
