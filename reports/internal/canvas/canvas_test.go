package canvas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
)

const greek = "α β γ Zoë Łukasz <b>&"

var black, red, blue = color.NRGBA{A: 255}, color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 255}

// sample has text along the top, a red box at the bottom left, and at the bottom
// right an image that is blue in its top left quarter and clear elsewhere.
func sample() *Drawing {
	pixels := image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{color.NRGBA{}, blue})
	pixels.Pix[0] = 1
	inner := &Drawing{}
	inner.Add(Image{Width: 100, Height: 100, Pixels: pixels})
	d := &Drawing{Width: 200, Height: 200}
	d.Add(Text{Text: greek, X: 10, Y: 30, Size: 14, Colour: black},
		Shape{Parts: [][]Point{Box(0, 100, 100, 200)}, Colour: red}, Inset{100, 100, inner})
	return d
}

func TestTextWidthIsHelveticas(t *testing.T) {
	// Adobe's metrics give H 722, e 556, l 222 and o 556 thousandths of an em.
	if got, want := TextWidth("Hello", 10), 22.78; math.Abs(got-want) > 0.02 {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestWrapKeepsEveryLetterWithinTheWidth(t *testing.T) {
	const text = "Tortuosity of averyveryverylongwordindeed é γ 漢字"
	for width := 15.0; width < 400; width += 7 {
		lines := Wrap(text, 12, width)
		if got := strings.Join(lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("width %g: %q", width, lines)
		}
		for _, line := range lines {
			if TextWidth(line, 12) > width+1e-6 {
				t.Errorf("width %g: %q is too wide", width, line)
			}
		}
	}
	if lines := WrapWithin(text, 12, 80, 2); len(lines) != 2 || !strings.HasSuffix(lines[1], "…") || TextWidth(lines[1], 12) > 80 {
		t.Errorf("cut text is %q", lines)
	}
}

func TestSVGIsXMLThatKeepsItsText(t *testing.T) {
	d := sample()
	d.Add(Text{Text: "a\x01\xffb", Size: 9})
	var file struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(d.SVG(), &file); err != nil || !slices.Equal(file.Texts, []string{greek, "a \uFFFDb"}) {
		t.Errorf("got %q, %v", file.Texts, err)
	}
}

func TestPDFIsSmallRepeatableAndIndexed(t *testing.T) {
	file := sample().PDF()
	if !bytes.Equal(file, sample().PDF()) || bytes.Contains(file, []byte("Date")) || len(file) > 15_000 {
		t.Errorf("the file of %d bytes is large, dated or not repeatable", len(file))
	}
	entries := regexp.MustCompile(`(\d{10}) 00000 n`).FindAllSubmatch(file, -1)
	if len(entries) < 5 {
		t.Fatalf("%d objects", len(entries))
	}
	for i, entry := range entries {
		if offset, _ := strconv.Atoi(string(entry[1])); !bytes.HasPrefix(file[offset:], fmt.Appendf(nil, "%d 0 obj", i+1)) {
			t.Errorf("object %d is not at %d", i+1, offset)
		}
	}
}

func TestSubsetKeepsAccentsAndDropsTheRest(t *testing.T) {
	index := func(letter rune) uint16 { i, _ := glyph(letter); return uint16(i) }
	whole := outlineReader(fontTables(liberationsansregular.TTF))
	subset := outlineReader(fontTables(subsetFont([]uint16{index('é'), index('γ')})))
	parts := components(whole(index('é')))
	if len(parts) != 2 || parts[0] != index('e') {
		t.Fatalf("é is made of %v", parts)
	}
	for _, kept := range append(parts, index('é'), index('γ')) {
		if !bytes.HasPrefix(subset(kept), whole(kept)) {
			t.Errorf("glyph %d was lost", kept)
		}
	}
	if len(subset(index('x'))) > 0 {
		t.Error("x was kept")
	}
}

func poppler(t *testing.T, command string, arguments ...string) []byte {
	if _, err := exec.LookPath(command); err != nil {
		t.Skipf("%s (poppler-utils) is not installed", command)
	}
	var complaints bytes.Buffer
	run := exec.Command(command, arguments...)
	run.Stdin, run.Stderr = bytes.NewReader(sample().PDF()), &complaints
	output, err := run.Output()
	if err != nil || bytes.Contains(complaints.Bytes(), []byte("Syntax")) {
		t.Fatalf("%s: %v %s", command, err, &complaints)
	}
	return output
}

func TestPopplerReadsThePDF(t *testing.T) {
	if text := poppler(t, "pdftotext", "-", "-"); strings.Join(strings.Fields(string(text)), "") != strings.ReplaceAll(greek, " ", "") {
		t.Errorf("the text is %q", text)
	}
	picture, err := png.Decode(bytes.NewReader(poppler(t, "pdftoppm", "-png", "-r", "144", "-")))
	if err != nil {
		t.Fatal(err)
	}
	white := color.NRGBA{255, 255, 255, 255}
	for point, want := range map[image.Point]color.NRGBA{{50, 150}: red, {110, 110}: blue, {190, 110}: white, {110, 190}: white, {50, 70}: white} {
		if got := color.NRGBAModel.Convert(picture.At(point.X, point.Y)); got != want {
			t.Errorf("at %v: got %v, want %v", point, got, want)
		}
	}
}
