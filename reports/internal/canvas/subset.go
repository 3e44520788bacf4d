package canvas

import (
	"encoding/binary"
	"maps"
	"slices"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
)

var bigEndian = binary.BigEndian

// subsetFont returns the typeface as a TrueType file in which only the given
// glyphs have outlines. Glyphs keep their numbers; the emptied tables compress to
// almost nothing. The layout is that of the OpenType specification.
func subsetFont(glyphs []uint16) []byte {
	tables := fontTables(liberationsansregular.TTF)
	outline := outlineReader(tables)
	kept := map[uint16]bool{}
	for pending := append([]uint16{0}, glyphs...); len(pending) > 0; pending = pending[1:] {
		if !kept[pending[0]] {
			kept[pending[0]] = true
			pending = append(pending, components(outline(pending[0]))...)
		}
	}

	count := slices.Max(slices.Collect(maps.Keys(kept))) + 1
	var outlines, offsets []byte
	metrics := make([]byte, 4*int(count))
	for index := range count {
		offsets = bigEndian.AppendUint32(offsets, uint32(len(outlines)))
		if kept[index] {
			outlines = padded(append(outlines, outline(index)...))
			copy(metrics[4*int(index):][:4], tables["hmtx"][4*int(index):])
		}
	}
	return packFont(map[string][]byte{
		"glyf": outlines, "hmtx": metrics, "loca": bigEndian.AppendUint32(offsets, uint32(len(outlines))),
		"head": withField(tables["head"], longOffsetsField, 1),
		"hhea": withField(tables["hhea"], metricCountField, count),
		"maxp": withField(tables["maxp"], glyphCountField, count),
		"cvt ": tables["cvt "], "fpgm": tables["fpgm"], "prep": tables["prep"],
	})
}

// Where fields lie in the head, hhea and maxp tables.
const longOffsetsField, metricCountField, glyphCountField = 50, 34, 4

func withField(table []byte, at int, value uint16) []byte {
	table = slices.Clone(table)
	bigEndian.PutUint16(table[at:], value)
	return table
}

func fontTables(file []byte) map[string][]byte {
	tables := map[string][]byte{}
	for i := range int(bigEndian.Uint16(file[4:])) {
		entry := file[12+16*i:]
		tables[string(entry[:4])] = file[bigEndian.Uint32(entry[8:]):][:bigEndian.Uint32(entry[12:])]
	}
	return tables
}

func outlineReader(tables map[string][]byte) func(index uint16) []byte {
	offset := func(index int) int {
		if bigEndian.Uint16(tables["head"][longOffsetsField:]) == 1 {
			return int(bigEndian.Uint32(tables["loca"][4*index:]))
		}
		return 2 * int(bigEndian.Uint16(tables["loca"][2*index:]))
	}
	return func(index uint16) []byte { return tables["glyf"][offset(int(index)):offset(int(index)+1)] }
}

// components returns the glyphs that an outline is put together from, as é is from e and an accent.
func components(outline []byte) []uint16 {
	const wordOffsets, oneScale, more, twoScales, matrix = 0x01, 0x08, 0x20, 0x40, 0x80
	if len(outline) == 0 || int16(bigEndian.Uint16(outline)) >= 0 {
		return nil
	}
	var parts []uint16
	for at, flags := 10, uint16(more); flags&more != 0; at += 6 {
		flags = bigEndian.Uint16(outline[at:])
		parts = append(parts, bigEndian.Uint16(outline[at+2:]))
		for flag, extra := range map[uint16]int{wordOffsets: 2, oneScale: 2, twoScales: 4, matrix: 8} {
			if flags&flag != 0 {
				at += extra
			}
		}
	}
	return parts
}

// packFont joins 8 to 15 tables into a font file.
func packFont(tables map[string][]byte) []byte {
	count := byte(len(tables))
	file := []byte{0, 1, 0, 0, 0, count, 0, 128, 0, 3, 0, 16*count - 128}
	var body []byte
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		start := len(body)
		body = padded(append(body, tables[tag]...))
		var checksum uint32
		for word := range slices.Chunk(body[start:], 4) {
			checksum += bigEndian.Uint32(word)
		}
		file = bigEndian.AppendUint32(append(file, tag...), checksum)
		file = bigEndian.AppendUint32(file, uint32(12+16*len(tables)+start))
		file = bigEndian.AppendUint32(file, uint32(len(tables[tag])))
	}
	return append(file, body...)
}

func padded(table []byte) []byte { return append(table, make([]byte, -len(table)&3)...) }
