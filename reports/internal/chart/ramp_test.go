package chart

import (
	"image/color"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// sights turn linear RGB into what is seen, by the matrices of Machado, Oliveira and Fernandes (2009) at full severity.
var sights = map[string][3][3]float64{
	"full colour":  {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// seen returns a colour in CIELAB, whose first coordinate is lightness.
func seen(c color.Color, sight [3][3]float64) []float64 {
	through := func(matrix [3][3]float64, in [3]float64) (out [3]float64) {
		for i, row := range matrix {
			out[i] = max(0, floats.Dot(row[:], in[:]))
		}
		return out
	}
	linear := func(channel uint32) float64 {
		if v := float64(channel) / 0xffff; v > 0.04045 {
			return math.Pow((v+0.055)/1.055, 2.4)
		}
		return float64(channel) / 0xffff / 12.92
	}
	r, g, b, _ := c.RGBA()
	// The rows are those of XYZ, each over its value for white.
	xyz := through([3][3]float64{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}, through(sight, [3]float64{linear(r), linear(g), linear(b)}))
	x, y, z := math.Cbrt(xyz[0]), math.Cbrt(xyz[1]), math.Cbrt(xyz[2])
	return []float64{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

func TestTheSequentialRampGrowsLighterForEverySight(t *testing.T) {
	for name, sight := range sights {
		for i := 2; i <= shades; i++ {
			if seen(sequential[i], sight)[0] <= seen(sequential[i-1], sight)[0] {
				t.Errorf("%s: shade %d is no lighter than the one before", name, i)
			}
		}
	}
}

func TestTheDivergingRampDarkensAlikeToSidesThatEverySightTellsApart(t *testing.T) {
	const middle, step = (shades + 1) / 2, 7
	lightness := func(shade int) float64 { return seen(diverging[shade], sights["full colour"])[0] }
	for out := step; out < middle; out++ {
		cool, warm := middle-out, middle+out
		if lightness(cool) >= lightness(cool+step) || lightness(warm) >= lightness(warm-step) || math.Abs(lightness(cool)-lightness(warm)) > 2 {
			t.Errorf("%d shades from the middle, the lightness is %.1f and %.1f", out, lightness(cool), lightness(warm))
		}
		for name, sight := range sights {
			if apart := floats.Distance(seen(diverging[cool], sight), seen(diverging[warm], sight), 2); apart < 10 {
				t.Errorf("%s: %d shades from the middle, the sides are only %.1f apart", name, out, apart)
			}
		}
	}
}
