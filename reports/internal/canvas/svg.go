package canvas

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"image/png"
	"sync"
)

// SVG returns the drawing as a file.
func (d *Drawing) SVG() []byte {
	var w svgWriter
	w.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	w.document(d, fmt.Sprintf(`xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%.1fpt" height="%.1fpt"`,
		d.Width*pointsPerPixel, d.Height*pointsPerPixel))
	return w.Bytes()
}

// InlineSVG returns the drawing as an element of a page, described for screen readers by label.
func (d *Drawing) InlineSVG(label string) string {
	var w svgWriter
	w.document(d, fmt.Sprintf(`role="img" aria-label="%s" width="%.1f" height="%.1f"`,
		html.EscapeString(printable(label)), d.Width, d.Height))
	return w.String()
}

type svgWriter struct{ bytes.Buffer }

func (w *svgWriter) document(d *Drawing, attributes string) {
	fmt.Fprintf(w, `<svg %s viewBox="0 0 %.1f %.1f" font-family="%s" stroke-linecap="round" stroke-linejoin="round">`+"\n",
		attributes, d.Width, d.Height, fontFamily)
	for _, item := range d.items {
		item.svg(w)
	}
	w.WriteString("</svg>\n")
}

// paint writes a fill or a stroke.
func (w *svgWriter) paint(property string, c color.NRGBA) {
	fmt.Fprintf(w, ` %s="%s"`, property, Hex(c))
	if c.A != 255 {
		fmt.Fprintf(w, ` %s-opacity="%.2f"`, property, float64(c.A)/255)
	}
}

// Hex gives a colour as #rrggbb.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func (s Shape) svg(w *svgWriter) {
	if len(s.Parts) == 0 {
		return
	}
	w.WriteString(`<path d="`)
	for _, part := range s.Parts {
		text, separator := w.AvailableBuffer(), byte('M')
		for _, point := range part {
			text, separator = appendPoint(append(text, separator), point), ' '
		}
		if len(part) == 1 {
			text = append(text, "h.01"...)
		}
		w.Write(text)
	}
	w.WriteByte('"')
	if s.Width == 0 {
		w.paint("fill", s.Colour)
	} else {
		w.paint("stroke", s.Colour)
		fmt.Fprintf(w, ` fill="none" stroke-width="%.2f"`, s.Width)
	}
	if s.Dashed {
		w.WriteString(` stroke-dasharray="4 4"`)
	}
	w.WriteString("/>\n")
}

func (t Text) svg(w *svgWriter) {
	fmt.Fprintf(w, `<text x="%.1f" y="%.1f" font-size="%.1f"`, t.X, t.Y, t.Size)
	w.paint("fill", t.Colour)
	switch t.Anchor {
	case Middle:
		w.WriteString(` text-anchor="middle"`)
	case End:
		w.WriteString(` text-anchor="end"`)
	}
	if t.Upright {
		fmt.Fprintf(w, ` transform="rotate(-90 %.1f %.1f)"`, t.X, t.Y)
	}
	if t.Halo {
		fmt.Fprintf(w, ` stroke="#fff" stroke-width="%g" paint-order="stroke"`, haloWidth)
	}
	fmt.Fprintf(w, ">%s</text>\n", html.EscapeString(printable(t.Text)))
}

func (m Image) svg(w *svgWriter) {
	var file bytes.Buffer
	// Encoding to memory fails only for an empty image, which leaves nothing to draw.
	if pngEncoder.Encode(&file, m.Pixels) != nil {
		return
	}
	fmt.Fprintf(w, `<image x="%.1f" y="%.1f" width="%.1f" height="%.1f" preserveAspectRatio="none" `+
		`image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,%s"/>`+"\n",
		m.X, m.Y, m.Width, m.Height, base64.StdEncoding.EncodeToString(file.Bytes()))
}

func (i Inset) svg(w *svgWriter) {
	fmt.Fprintf(w, `<g transform="translate(%.1f %.1f)">`+"\n", i.X, i.Y)
	for _, item := range i.Drawing.items {
		item.svg(w)
	}
	w.WriteString("</g>\n")
}

// A compressor takes longer to allocate than a rate map does to compress, so they are reused.
var pngEncoder = png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &pngBuffers{}}

type pngBuffers struct{ pool sync.Pool }

func (b *pngBuffers) Get() *png.EncoderBuffer {
	buffer, _ := b.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (b *pngBuffers) Put(buffer *png.EncoderBuffer) { b.pool.Put(buffer) }
