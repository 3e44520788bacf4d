package cellmetric

import (
	"math"
	"slices"
)

// Watershed divides the whole arena into fields, highest first: each bin joins
// the peak that it reaches by always stepping to its highest neighbour. Level
// ground drains to its nearest slope, and a level summit is one peak.
func (m Map) Watershed() []Field {
	next := m.uphill()
	var fields []Field
	label := make([]int, len(next))
	for bin, to := range next {
		if to == bin {
			fields = append(fields, Field{Peak: bin, Rate: m.Values[bin]})
			label[bin] = len(fields)
		}
	}
	for bin, to := range next {
		if to < 0 {
			continue
		}
		for label[to] == 0 {
			to = next[to]
		}
		label[bin] = label[to]
		fields[label[bin]-1].Bins = append(fields[label[bin]-1].Bins, bin)
	}
	return highestFirst(fields)
}

// uphill returns each bin's next step towards its peak: itself at a peak, and -1 outside the arena.
func (m Map) uphill() []int {
	tolerance := flat * m.largest()
	next := slices.Repeat([]int{-1}, len(m.Values))
	var around [8]int
	var level []int
	for bin, value := range m.Values {
		if math.IsNaN(value) {
			continue
		}
		highest := value + tolerance
		for _, other := range m.neighbours(around[:0], bin) {
			if m.Values[other] > highest {
				next[bin], highest = other, m.Values[other]
			}
		}
		if next[bin] < 0 {
			level = append(level, bin)
		}
	}
	// drain leads the level ground around the queue's bins to them, nearest first.
	drain := func(queue []int) {
		for i := 0; i < len(queue); i++ {
			for _, other := range m.neighbours(around[:0], queue[i]) {
				if next[other] < 0 && m.Values[other] <= m.Values[queue[i]]+tolerance && !leadsTo(next, queue[i], other) {
					next[other] = queue[i]
					queue = append(queue, other)
				}
			}
		}
	}
	drain(m.shores(level, next, tolerance))
	for _, bin := range level {
		if next[bin] < 0 {
			next[bin] = bin
			drain([]int{bin})
		}
	}
	return next
}

// shores returns the bins that have a way uphill and are level with a bin that has none.
func (m Map) shores(level, next []int, tolerance float64) []int {
	var shores []int
	var around [8]int
	for _, bin := range level {
		for _, other := range m.neighbours(around[:0], bin) {
			if next[other] >= 0 && m.Values[other] >= m.Values[bin]-tolerance {
				shores = append(shores, other)
			}
		}
	}
	return shores
}

// leadsTo reports whether the steps from a bin end at another. A tolerance could otherwise close a loop.
func leadsTo(next []int, from, end int) bool {
	for next[from] >= 0 && next[from] != from {
		from = next[from]
	}
	return from == end
}
