package canvas

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// The one typeface is Liberation Sans. Arial and Helvetica have the same
// widths, so an SVG keeps its layout whichever of them a computer has.
const fontFamily = "Arial,Helvetica,'Liberation Sans',sans-serif"

var typeface = sync.OnceValue(func() *sfnt.Font {
	parsed, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // The font is compiled in.
	}
	return parsed
})

// glyph returns a letter's index in the typeface, 0 if it is not there, and its width in ems.
func glyph(letter rune) (sfnt.GlyphIndex, float64) {
	const unitsPerEm = 2048
	index, err := typeface().GlyphIndex(nil, letter)
	if err != nil || index == 0 {
		return 0, 1
	}
	advance, err := typeface().GlyphAdvance(nil, index, fixed.Int26_6(unitsPerEm), font.HintingNone)
	if err != nil {
		return 0, 1
	}
	return index, float64(advance) / unitsPerEm
}

// TextWidth returns the width of one line of text.
func TextWidth(text string, size float64) float64 {
	ems := 0.0
	for _, letter := range printable(text) {
		_, width := glyph(letter)
		ems += width
	}
	return ems * size
}

// printable composes accents, and turns into spaces the characters that XML forbids.
func printable(text string) string {
	return strings.Map(func(letter rune) rune {
		if unicode.IsControl(letter) || letter == 0xFFFE || letter == 0xFFFF {
			return ' '
		}
		return letter
	}, norm.NFC.String(text))
}

// Wrap breaks text into lines no wider than width: at spaces, and inside a
// word only if that is too long by itself.
func Wrap(text string, size, width float64) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && TextWidth(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
			continue
		}
		for word != "" {
			head := longestHead(word, size, width)
			lines, word = append(lines, head), word[len(head):]
		}
	}
	return lines
}

// WrapWithin is Wrap with at most limit lines; an ellipsis shows where text was cut.
func WrapWithin(text string, size, width float64, limit int) []string {
	lines := Wrap(text, size, width)
	if limit = max(limit, 1); len(lines) > limit {
		rest := strings.Join(lines[limit-1:], " ")
		lines = append(lines[:limit-1], longestHead(rest, size, width-TextWidth("…", size))+"…")
	}
	return lines
}

// longestHead returns as much of text as fits, and at least one letter.
func longestHead(text string, size, width float64) string {
	for at, letter := range text {
		_, ems := glyph(letter)
		if width -= ems * size; width < -1e-9 && at > 0 {
			return text[:at]
		}
	}
	return text
}
