package chart

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"image/png"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// picture is a panel as a reader of its SVG sees it.
type picture struct {
	Texts []struct {
		X      float64 `xml:"x,attr"`
		Y      float64 `xml:"y,attr"`
		Anchor string  `xml:"text-anchor,attr"`
		Text   string  `xml:",chardata"`
	} `xml:"text"`
	Paths []struct {
		D      string `xml:"d,attr"`
		Fill   string `xml:"fill,attr"`
		Stroke string `xml:"stroke,attr"`
	} `xml:"path"`
	Image struct {
		Link string `xml:"href,attr"`
	} `xml:"image"`
}

func see(t *testing.T, panel page.Panel) (p picture) {
	t.Helper()
	if err := xml.Unmarshal(Draw(page.Figure{Panels: []page.Panel{panel}}).Panels[0].Wide.SVG(), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

// coordinates returns x, y, x, y, ... of the last thing drawn in a model's colour.
func (p picture) coordinates(model string) (numbers []float64) {
	for _, path := range p.Paths {
		if colour := canvas.Hex(ModelColour(model)); path.Fill == colour || path.Stroke == colour {
			numbers = nil
			for field := range strings.FieldsSeq(strings.NewReplacer("M", " ", "h.01", "").Replace(path.D)) {
				number, _ := strconv.ParseFloat(field, 64)
				numbers = append(numbers, number)
			}
		}
	}
	return numbers
}

// read takes a value off an axis, as a reader would: between its first and last labels.
func (p picture) read(pixel float64, up, log bool) float64 {
	var pixels, values []float64
	for _, text := range p.Texts {
		value, err := strconv.ParseFloat(strings.ReplaceAll(text.Text, "−", "-"), 64)
		if log {
			value = math.Log(value)
		}
		if err == nil && up && text.Anchor == "end" {
			pixels, values = append(pixels, text.Y-midline*tickSize), append(values, value)
		} else if err == nil && !up && text.Anchor == "middle" {
			pixels, values = append(pixels, text.X), append(values, value)
		}
	}
	last := len(values) - 1
	value := values[0] + (pixel-pixels[0])/(pixels[last]-pixels[0])*(values[last]-values[0])
	if log {
		return math.Exp(value)
	}
	return value
}

func TestPointsLieWhereTheLabelsSay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		size := math.Pow10(random.IntN(20) - 10)
		x0, y0 := size*random.NormFloat64()*10, size*(1+random.Float64())
		s := page.Series{Mark: page.Points, Colour: "sr", X: page.Floats{x0, x0 + size}, Y: page.Floats{y0, y0 * math.Pow(10, 0.2+3*random.Float64())}}
		axis := page.Axis{Log: i%2 == 0, Reversed: i%3 == 0}
		p := see(t, page.Panel{Y: axis, Series: []page.Series{s}})
		at := p.coordinates("sr")
		for point := range 2 {
			x, y := p.read(at[2*point], false, false), p.read(at[2*point+1], true, axis.Log)
			if math.Abs(x-s.X[point]) > 0.01*size || math.Abs(y-s.Y[point]) > 0.02*s.Y[1] {
				t.Fatalf("(%g, %g) reads as (%g, %g) on %+v", s.X[point], s.Y[point], x, y, axis)
			}
		}
		if (at[3] > at[1]) != axis.Reversed {
			t.Fatalf("%+v runs the wrong way", axis)
		}
	}
}

func TestBarsRiseFromZeroSideBySide(t *testing.T) {
	p := see(t, page.Panel{X: page.Axis{Categories: []string{"rat"}}, Series: []page.Series{
		{Mark: page.Bars, Colour: "mf", X: page.Floats{0}, Y: page.Floats{8}},
		{Mark: page.Bars, Colour: "mb", X: page.Floats{0}, Y: page.Floats{10}},
	}})
	mf, mb := p.coordinates("mf"), p.coordinates("mb")
	if head, foot := p.read(mf[1], true, false), p.read(mf[5], true, false); math.Abs(head-8) > 0.05 || math.Abs(foot) > 0.05 {
		t.Errorf("the bar runs from %g to %g", foot, head)
	}
	if mf[2] > mb[0]+0.11 {
		t.Errorf("the bars overlap: %v and %v", mf, mb)
	}
}

func TestHeatMapsKeepTheirOrientation(t *testing.T) {
	for _, reversed := range []bool{false, true} {
		p := see(t, page.Panel{Y: page.Axis{Reversed: reversed}, Heat: &page.Heat{Rows: 2, Columns: 2, Values: page.Floats{0, 1, math.NaN(), 0}}})
		file, _ := base64.StdEncoding.DecodeString(strings.TrimPrefix(p.Image.Link, "data:image/png;base64,"))
		pixels, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		right := pixels.Bounds().Dx() - 1
		firstRow, secondRow := right, 0
		if reversed {
			firstRow, secondRow = 0, right
		}
		_, _, _, opacity := pixels.At(0, secondRow).RGBA()
		if legibleOn(pixels.At(0, firstRow)) != white || legibleOn(pixels.At(right, firstRow)) != ink || opacity != 0 {
			t.Errorf("reversed %v: the dark, bright and blank cells are out of place", reversed)
		}
	}
}

func TestWhatIsNotDrawnIsExplained(t *testing.T) {
	want := map[string]string{
		"No values": "No data", "None defined": "No data", "Log of 0": "1 value of 0 or less", "Out of view": "Beyond the axes: 1 value",
		"Empty map": "No data", "Flat map": "All values are 0", "Nothing": "No data",
	}
	for _, panel := range sitetest.Awkward().Sections[2].Figures[0].Panels {
		svg := string(Draw(page.Figure{Panels: []page.Panel{panel}}).Sheet("").SVG())
		if note := want[panel.Title]; !strings.Contains(svg, note) || (note == "" && strings.Contains(svg, "No data")) {
			t.Errorf("%s: want the note %q", panel.Title, note)
		}
	}
}

func TestLegendsAreSharedOnlyWhenTheyCannotBeMisread(t *testing.T) {
	line := func(name string) page.Panel {
		return page.Panel{Series: []page.Series{{Name: name, Colour: "sr", X: page.Floats{0, 1}, Y: page.Floats{0, 1}}}}
	}
	heat := func(label string, high float64) page.Panel {
		return page.Panel{Heat: &page.Heat{Rows: 1, Columns: 2, Values: page.Floats{0, high}, Label: label}}
	}
	for name, c := range map[string]struct {
		panels []page.Panel
		shared int
	}{
		"one name": {[]page.Panel{line("SR"), line("SR")}, 1}, "two names": {[]page.Panel{line("early"), line("late")}, 0},
		"one range": {[]page.Panel{heat("Hz", 1), heat("", 1)}, 1}, "two ranges": {[]page.Panel{heat("Hz", 1), heat("", 2)}, 0},
	} {
		if got := len(Draw(page.Figure{Panels: c.panels}).Legend); got != c.shared {
			t.Errorf("%s: %d shared entries, want %d", name, got, c.shared)
		}
	}
}

func TestAnyNumbersGiveAFiniteDrawing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pool := []float64{0, 0, 1, 1, -1, 2.5, 1 + 1e-15, 1e-320, 1e-200, 1e299, -1e299, math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1)}
	number := func() float64 { return pool[random.IntN(len(pool))] }
	numbers := func() page.Floats {
		values := make(page.Floats, random.IntN(5))
		for i := range values {
			values[i] = number()
		}
		return values
	}
	flip := func() bool { return random.IntN(3) == 0 }
	axis := func() page.Axis {
		a := page.Axis{Log: flip(), Reversed: flip()}
		if flip() {
			a.Min, a.Max = number(), number()
		}
		if flip() {
			a.Categories = sitetest.Names[:random.IntN(4)]
		}
		return a
	}
	marks := []page.Mark{page.Line, page.Dashed, page.Points, page.Bars, page.Labels, page.Tiles}
	attributes, unwritable := regexp.MustCompile(`href="[^"]*"|>[^<]+<`), regexp.MustCompile(`NaN|Inf|\d{12}`)
	for range 1500 {
		panel := page.Panel{X: axis(), Y: axis(), Spatial: flip()}
		for range random.IntN(3) {
			panel.Series = append(panel.Series, page.Series{
				Mark: marks[random.IntN(len(marks))], X: numbers(), Y: numbers(), Low: numbers(), High: numbers(), Text: sitetest.Names[:2], Size: number(),
			})
		}
		if flip() {
			panel.Heat = &page.Heat{
				Rows: random.IntN(3), Columns: random.IntN(3), Values: numbers(), X1: number(), Y0: number(),
				Min: number(), Max: number(), Diverging: flip(), Annotate: flip(), Label: "Rate",
			}
		}
		svg := Draw(page.Figure{Panels: []page.Panel{panel}}).Sheet("").SVG()
		if found := unwritable.Find(attributes.ReplaceAll(svg, nil)); found != nil || bytes.Contains(svg, []byte(">NaN")) {
			t.Fatalf("%s in the drawing of %+v with %+v", found, panel, panel.Heat)
		}
	}
}
