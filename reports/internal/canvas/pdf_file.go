package canvas

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"
	"sync"
)

// pdfFile is the numbered objects of a PDF 1.4 file (ISO 32000-1, section 7).
type pdfFile struct{ objects []string }

func (f *pdfFile) add(object string) int {
	f.objects = append(f.objects, object)
	return len(f.objects)
}

func (f *pdfFile) reserve() int { return f.add("") }

func (f *pdfFile) set(number int, object string) { f.objects[number-1] = object }

var compressors = sync.Pool{New: func() any {
	compressor, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // The level is valid.
	return compressor
}}

func (f *pdfFile) addStream(entries string, content []byte) int {
	var packed bytes.Buffer
	compressor := compressors.Get().(*zlib.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)
	_, _ = compressor.Write(content) // Writing to memory cannot fail.
	_ = compressor.Close()
	return f.add(fmt.Sprintf("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes()))
}

// addFont embeds the given glyphs, with the letters they stand for so that text can be searched and edited.
func (f *pdfFile) addFont(letters map[uint16]rune) int {
	glyphs := slices.Sorted(maps.Keys(letters))
	var widths, meanings strings.Builder
	for _, index := range glyphs {
		_, ems := glyph(letters[index])
		fmt.Fprintf(&widths, "%d[%.0f]", index, 1000*ems)
		fmt.Fprintf(&meanings, "1 beginbfchar <%04x> <%04x> endbfchar\n", index, letters[index])
	}
	outlines := subsetFont(glyphs)
	name := subsetTag(outlines) + "+LiberationSans"
	descriptor := f.add(fmt.Sprintf("<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-544 -303 1302 980]"+
		"/ItalicAngle 0/Ascent 905/Descent -212/CapHeight 688/StemV 80/FontFile2 %d 0 R>>",
		name, f.addStream(fmt.Sprintf("/Length1 %d", len(outlines)), outlines)))
	font := f.add(fmt.Sprintf("<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/FontDescriptor %d 0 R/CIDToGIDMap/Identity"+
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[%s]>>", name, descriptor, &widths))
	toUnicode := f.addStream("", []byte("/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"+
		"/CMapName /Letters def /CMapType 2 def 1 begincodespacerange <0000> <ffff> endcodespacerange\n"+
		meanings.String()+"endcmap CMapName currentdict /CMap defineresource pop end end"))
	return f.add(fmt.Sprintf("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%d 0 R]/ToUnicode %d 0 R>>",
		name, font, toUnicode))
}

// subsetTag gives the six capitals that keep subsets apart when figures are joined in one paper.
func subsetTag(font []byte) string {
	hash, tag := crc32.ChecksumIEEE(font), make([]byte, 6)
	for i := range tag {
		tag[i], hash = 'A'+byte(hash%26), hash/26
	}
	return string(tag)
}

func (f *pdfFile) bytes(catalogue int) []byte {
	file := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(f.objects)+1)
	for i, object := range f.objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n", index, len(f.objects)+1, catalogue, len(file))
}
