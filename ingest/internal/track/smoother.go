package track

// smoother replaces each position by the mean of those within half a window of its time.
type smoother struct {
	halfWindow float64
	emit       func(point)

	// The sums cover held[oldest:]; held[next:] is still to be emitted.
	held         []point
	oldest, next int
	sumX, sumY   float64
	// latest is the last position added, unsmoothed.
	latest point
}

func (s *smoother) add(p point, afterLeap bool) {
	if afterLeap {
		// Averaging across a leap would draw a track through the cells between.
		s.flush()
	}
	for s.next < len(s.held) && p.t-s.held[s.next].t > s.halfWindow+timeSlack {
		s.emitNext()
	}
	if s.oldest > len(s.held)/2 && len(s.held) == cap(s.held) {
		s.held = s.held[:copy(s.held, s.held[s.oldest:])]
		s.oldest, s.next = 0, s.next-s.oldest
	}
	s.held, s.latest = append(s.held, p), p
	s.sumX, s.sumY = s.sumX+p.x, s.sumY+p.y
}

func (s *smoother) emitNext() {
	t := s.held[s.next].t
	for ; t-s.held[s.oldest].t > s.halfWindow+timeSlack; s.oldest++ {
		s.sumX, s.sumY = s.sumX-s.held[s.oldest].x, s.sumY-s.held[s.oldest].y
	}
	n := float64(len(s.held) - s.oldest)
	s.emit(point{t, s.sumX / n, s.sumY / n})
	s.next++
}

func (s *smoother) flush() {
	for s.next < len(s.held) {
		s.emitNext()
	}
	s.held, s.oldest, s.next, s.sumX, s.sumY = s.held[:0], 0, 0, 0, 0
}
