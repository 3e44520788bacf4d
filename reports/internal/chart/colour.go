package chart

import (
	"hash/crc32"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/internal/domain/page"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

var (
	ink, softInk = rgb(0x1c2430), rgb(0x4d5766)
	gridLine     = rgb(0xe6e9ee)
	white        = rgb(0xffffff)
)

// named holds the colours that mean the same on every page. The learners'
// are those of Okabe and Ito, which stay distinct with any colour blindness.
var named = map[string]color.NRGBA{
	"mf": rgb(0xe69f00), "mb": rgb(0x0072b2), "sr": rgb(0x009e73), "random": rgb(0x999999),
	"mb+mf": rgb(0xcc79a7), "mb+sr": rgb(0x56b4e9), "sr+mf": rgb(0xd55e00),
	"heuristics": rgb(0x8a56d0),
	"bvc":        rgb(0x882255), "bvc-sr": rgb(0x882255),
	page.Subjects: rgb(0x222222), page.Ink: ink, page.Muted: rgb(0x8f98a5), page.Accent: rgb(0xdc3d5a),
}

// spare is for everything else: Paul Tol's colour-blind safe colours, none of which is a learner's.
var spare = []color.NRGBA{
	rgb(0x332288), rgb(0xcc6677), rgb(0x44aa99), rgb(0xc9b458), rgb(0xaa4499), rgb(0x88ccee), rgb(0x117733), rgb(0x661100),
}

// newcomers is for the models that named lacks: those of spare that any eye tells from the single models' colours.
var newcomers = []color.NRGBA{spare[0], spare[3], spare[5], spare[7]}

// ModelColour returns the colour of a model, which depends on its name alone. What a verdict has in place of one is grey.
func ModelColour(model string) color.NRGBA {
	if model == "" || model == "none" || model == "undecided" {
		model = page.Muted
	}
	return paintbox{map[string]color.NRGBA{}, true}.colour(&page.Series{Colour: model}, nil)
}

// paintbox hands out the spare colours within one figure, the same one for the same word.
type paintbox struct {
	given    map[string]color.NRGBA
	ofModels bool
}

// colours returns the colour in which each of a panel's series is drawn.
func (p paintbox) colours(panel *page.Panel) []color.NRGBA {
	colours, unnamed := make([]color.NRGBA, len(panel.Series)), 0
	for i, s := range panel.Series {
		if s.Name == "" && len(s.X) == 1 && s.Mark == page.Bars {
			s.Name = panel.X.Category(s.X[0]) // A lone bar takes the colour of a series named like its category.
		}
		c := p.colour(&s, &unnamed)
		// Paths and labels must show on tiles, and error bars on dark bars.
		dark := s.Colour == page.Subjects || s.Colour == page.Ink
		if (s.Mark == page.Tiles && !dark) || (s.Mark == page.Bars && dark) {
			c = tint(c, 0.6)
		}
		if s.Faint {
			c = translucent(c, 0.4)
		}
		colours[i] = c
	}
	return colours
}

// colour returns the plain colour of a series; unnamed counts the panel's earlier series with neither colour nor name.
func (p paintbox) colour(s *page.Series, unnamed *int) color.NRGBA {
	word := s.Colour
	if word == "" && s.Mark == page.Labels {
		return ink
	}
	if word == "" {
		word = s.Name
	}
	if c, ok := named[strings.ToLower(word)]; ok {
		return c
	}
	if text, ok := strings.CutPrefix(word, page.ShadePrefix); ok {
		share, _ := strconv.ParseFloat(text, 64)
		// The ramp's last yellows are too pale for lines.
		return sequential[shadeIndex(0.85*share)].(color.NRGBA)
	}
	if word == "" {
		word = "\x00" + strconv.Itoa(*unnamed)
		*unnamed++
	}
	if _, ok := p.given[word]; !ok {
		p.given[word] = p.next(word, p.ofModels && s.Colour != "")
	}
	return p.given[word]
}

// next chooses a word's colour. A model has its own, unless another of this figure has taken that.
func (p paintbox) next(word string, isModel bool) color.NRGBA {
	own, taken := int(crc32.ChecksumIEEE([]byte(word))>>1), slices.Collect(maps.Values(p.given))
	for i := range newcomers {
		if c := newcomers[(own+i)%len(newcomers)]; isModel && !slices.Contains(taken, c) {
			return c
		}
	}
	// Each further round of the palette is paler.
	return tint(spare[len(taken)%len(spare)], math.Pow(0.6, float64(len(taken)/len(spare)%3)))
}

// blend goes a share of the way from one colour to another, whose opacity it takes.
func blend(from, to color.NRGBA, share float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + math.Round(share*(float64(b)-float64(a)))) }
	return color.NRGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), to.A}
}

// tint mixes strength of a colour with white.
func tint(c color.NRGBA, strength float64) color.NRGBA { return blend(white, c, strength) }

func translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(opacity * float64(c.A))
	return c
}

func grey(c color.Color) uint8 { return color.GrayModel.Convert(c).(color.Gray).Y }

// legibleOn returns the colour for text on a background.
func legibleOn(background color.Color) color.NRGBA {
	if grey(background) < 135 {
		return white
	}
	return ink
}
