package cellmetric

import (
	"math"
	"testing"
)

// stretchedGrid is a hexagonal grid, stretched by 1.4 along a direction.
func stretchedGrid(degrees float64) Map {
	m := Blank(70, 70)
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	for bin := range m.Values {
		x, y := float64(bin%70), float64(bin/70)
		along, across := (x*cos+y*sin)/1.4, y*cos-x*sin
		m.Values[bin] = 0
		for _, wave := range []float64{0.2, 0.2 + math.Pi/3, 0.2 + 2*math.Pi/3} {
			m.Values[bin] += math.Cos(0.6 * (along*math.Cos(wave) + across*math.Sin(wave)))
		}
	}
	return m
}

func TestMajorAxisIsTheDirectionOfStretch(t *testing.T) {
	for _, want := range []float64{0, 25, 90, 140} {
		eccentricity, got := PeakEllipse(stretchedGrid(want).Autocorrelogram())
		if !(math.Abs(math.Remainder(got-want, 180)) < 2) {
			t.Errorf("got %g°, want %g°", got, want)
		}
		within(t, "eccentricity", eccentricity, math.Sqrt(1-1/(1.4*1.4)), 0.01)
	}
}

func TestStripesAndBlankMapsHaveNoMajorAxis(t *testing.T) {
	stripes := Blank(40, 40)
	for bin := range stripes.Values {
		stripes.Values[bin] = math.Cos(0.8 * float64(bin%40))
	}
	for _, m := range []Map{stripes, Blank(40, 40)} {
		if _, got := PeakEllipse(m.Autocorrelogram()); !math.IsNaN(got) {
			t.Errorf("got %g°", got)
		}
	}
}
