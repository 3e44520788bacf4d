package canvas

import (
	"bytes"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strings"
)

// PDF returns the drawing as a one-page file with its letters embedded. The
// same drawing always gives the same bytes.
func (d *Drawing) PDF() []byte {
	w := pdfWriter{opacities: map[uint8]bool{}, letters: map[uint16]rune{}, palettes: map[string]int{}}
	catalogue, pages := w.file.reserve(), w.file.reserve()
	width, height := d.Width*pointsPerPixel, d.Height*pointsPerPixel
	fmt.Fprintf(&w, "%g 0 0 %g 0 %.2f cm 1 J 1 j\n", pointsPerPixel, -pointsPerPixel, height)
	Inset{Drawing: d}.pdf(&w)

	sheet := w.file.add(fmt.Sprintf("<</Type/Page/Parent %d 0 R/MediaBox[0 0 %.2f %.2f]/Resources<<%s>>/Contents %d 0 R>>",
		pages, width, height, w.resources(), w.file.addStream("", w.Bytes())))
	w.file.set(pages, fmt.Sprintf("<</Type/Pages/Count 1/Kids[%d 0 R]>>", sheet))
	w.file.set(catalogue, fmt.Sprintf("<</Type/Catalog/Pages %d 0 R>>", pages))
	return w.file.bytes(catalogue)
}

// pdfWriter collects the page's drawing operators, and what they refer to.
type pdfWriter struct {
	bytes.Buffer
	file      pdfFile
	opacities map[uint8]bool
	letters   map[uint16]rune // by glyph
	palettes  map[string]int  // object numbers, by content
	images    []int
}

func (w *pdfWriter) resources() string {
	var text strings.Builder
	text.WriteString("/ExtGState<<")
	for _, opacity := range slices.Sorted(maps.Keys(w.opacities)) {
		fmt.Fprintf(&text, "/A%d<</CA %.2f/ca %.2[2]f>>", opacity, float64(opacity)/255)
	}
	text.WriteString(">>/XObject<<")
	for _, image := range w.images {
		fmt.Fprintf(&text, "/I%d %[1]d 0 R", image)
	}
	text.WriteString(">>")
	if len(w.letters) > 0 {
		fmt.Fprintf(&text, "/Font<</F %d 0 R>>", w.file.addFont(w.letters))
	}
	return text.String()
}

// begin saves the graphics state and sets the colour; the caller ends with Q.
func (w *pdfWriter) begin(c color.NRGBA) {
	rgb := fmt.Sprintf("%.3f %.3f %.3f", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
	fmt.Fprintf(w, "q %s rg %[1]s RG ", rgb)
	if c.A != 255 {
		w.opacities[c.A] = true
		fmt.Fprintf(w, "/A%d gs ", c.A)
	}
}

func (s Shape) pdf(w *pdfWriter) {
	if len(s.Parts) == 0 {
		return
	}
	w.begin(s.Colour)
	fmt.Fprintf(w, "%.2f w\n", s.Width)
	if s.Dashed {
		w.WriteString("[4 4] 0 d\n")
	}
	for _, part := range s.Parts {
		text, operator := w.AvailableBuffer(), " m\n"
		for _, point := range part {
			text, operator = append(appendPoint(text, point), operator...), " l\n"
		}
		if len(part) == 1 {
			text = append(appendPoint(text, At(part[0].X+0.1, part[0].Y)), operator...)
		}
		w.Write(text)
	}
	if s.Width == 0 {
		w.WriteString("f Q\n")
	} else {
		w.WriteString("S Q\n")
	}
}

func (t Text) pdf(w *pdfWriter) {
	var glyphs []byte
	for _, letter := range printable(t.Text) {
		index, _ := glyph(letter)
		if index == 0 {
			letter = '\uFFFD'
		}
		w.letters[uint16(index)] = letter
		glyphs = bigEndian.AppendUint16(glyphs, uint16(index))
	}
	if len(glyphs) == 0 {
		return
	}
	before := float64(t.Anchor) * TextWidth(t.Text, t.Size)
	matrix := fmt.Sprintf("1 0 0 -1 %.1f %.1f", t.X-before, t.Y)
	if t.Upright {
		matrix = fmt.Sprintf("0 -1 -1 0 %.1f %.1f", t.X, t.Y+before)
	}
	show := fmt.Sprintf("BT /F %.1f Tf %s Tm <%x> Tj ET Q\n", t.Size, matrix, glyphs)
	if t.Halo {
		fmt.Fprintf(w, "q 1 G %g w 1 Tr %s", haloWidth, show)
	}
	w.begin(t.Colour)
	w.WriteString(show)
}

func (m Image) pdf(w *pdfWriter) {
	var colours []byte
	for _, c := range m.Pixels.Palette {
		r, g, b, _ := c.RGBA()
		colours = append(colours, byte(r>>8), byte(g>>8), byte(b>>8))
	}
	if w.palettes[string(colours)] == 0 {
		w.palettes[string(colours)] = w.file.add(fmt.Sprintf("[/Indexed/DeviceRGB %d<%x>]", len(m.Pixels.Palette)-1, colours))
	}
	size := m.Pixels.Rect.Size()
	image := w.file.addStream(fmt.Sprintf("/Subtype/Image/Width %d/Height %d/BitsPerComponent 8/ColorSpace %d 0 R/Mask[0 0]",
		size.X, size.Y, w.palettes[string(colours)]), m.Pixels.Pix)
	w.images = append(w.images, image)
	fmt.Fprintf(w, "q %.1f 0 0 %.1f %.1f %.1f cm /I%d Do Q\n", m.Width, -m.Height, m.X, m.Y+m.Height, image)
}

func (i Inset) pdf(w *pdfWriter) {
	fmt.Fprintf(w, "q 1 0 0 1 %.1f %.1f cm\n", i.X, i.Y)
	for _, item := range i.Drawing.items {
		item.pdf(w)
	}
	w.WriteString("Q\n")
}
