package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/reports/internal/canvas"
)

type tick struct {
	value float64
	label string
}

// ticks returns the most round values whose labels stay apart on an axis of
// the given length. room says how much of the axis a label needs.
func (s *scale) ticks(length float64, room func(label string) float64) []tick {
	var ticks []tick
	for coarseness := 0; coarseness < 40; coarseness++ {
		coarser := s.linearTicks(coarseness)
		if s.Log && s.Max/s.Min >= 8 {
			coarser = s.logTicks(coarseness)
		}
		if len(coarser) == 0 && len(ticks) > 0 {
			break
		}
		if ticks = coarser; len(ticks) > 0 && s.apart(ticks, length, room) {
			return ticks
		}
	}
	return ticks[:min(len(ticks), 1)]
}

func (s *scale) apart(ticks []tick, length float64, room func(label string) float64) bool {
	for i := 1; i < len(ticks); i++ {
		distance := length * math.Abs(s.share(ticks[i].value)-s.share(ticks[i-1].value))
		if distance < (room(ticks[i].label)+room(ticks[i-1].label))/2 {
			return false
		}
	}
	return true
}

func roomAcross(label string) float64 { return max(canvas.TextWidth(label, tickSize)+14, 34) }
func roomUp(string) float64           { return 28 }

// linearTicks steps by 1, 2 or 5 times a power of ten; each coarseness takes the next such step.
func (s *scale) linearTicks(coarseness int) []tick {
	power := int(math.Floor(math.Log10(s.Max-s.Min))) - 1
	if s.whole && s.Max-s.Min > 1.5 {
		power = max(power, 0)
	}
	power += coarseness / 3
	step := [3]float64{1, 2, 5}[coarseness%3] * math.Pow10(power)
	size := max(math.Abs(s.Min), math.Abs(s.Max))
	first, last := math.Ceil(s.Min/step-1e-9), math.Floor(s.Max/step+1e-9)
	var ticks []tick
	for i := 0.0; i <= min(last-first, 100); i++ {
		value := (first + i) * step
		if s.counted != nil && (value < s.counted.low || value > s.counted.high) {
			continue
		}
		label := strconv.FormatFloat(value, 'f', max(0, -power), 64)
		if size >= 1e7 || size < 1e-3 {
			label = scientific(value, int(math.Log10(size)-float64(power))+2)
		}
		if value == 0 {
			label = "0"
		}
		ticks = append(ticks, tick{value, typeset(label)})
	}
	return ticks
}

// logTicks marks 1, 2 and 5 in each decade at coarseness 0, and from there on every so many decades.
func (s *scale) logTicks(coarseness int) []tick {
	multiples, every := []float64{1}, max(coarseness, (coarseness-4)*5)
	if coarseness == 0 {
		multiples, every = []float64{1, 2, 5}, 1
	}
	var ticks []tick
	for power := int(math.Floor(math.Log10(s.Min))); power <= int(math.Ceil(math.Log10(s.Max))); power++ {
		for _, multiple := range multiples {
			if value := multiple * math.Pow10(power); power%every == 0 && s.contains(value) {
				ticks = append(ticks, tick{value, typeset(scientific(value, 6))})
			}
		}
	}
	return ticks
}

var shortExponents = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

func scientific(value float64, digits int) string {
	return shortExponents.Replace(strconv.FormatFloat(value, 'g', digits, 64))
}

// typeset gives a number true minus signs.
func typeset(number string) string { return strings.ReplaceAll(number, "-", "−") }
