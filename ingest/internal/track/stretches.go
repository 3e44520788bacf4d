package track

// roaming is how far a stretch must get from where it was to count as moving.
const roaming = 0.7

// stretch is a part of a track that follows one thing.
type stretch struct {
	points []point
	// travel is roughly the distance that it covers.
	travel float64
}

func (s *stretch) first() point { return s.points[0] }

func (s *stretch) last() point { return s.points[len(s.points)-1] }

func (s *stretch) duration() float64 { return s.last().t - s.first().t }

func (m *motion) lasts(s *stretch) bool { return s.duration() > m.rig.MaxOutlier-timeSlack }

// cut splits a track where it breaks, drops the scraps, and joins what they interrupted.
func (m *motion) cut(points []point) []stretch {
	const fewest = 3
	var stretches []stretch
	kept := make([]point, 0, len(points))
	for from, to, opened := 0, 0, 0; from < len(points); from = to {
		to = from + 1
		for to < len(points) && !m.breaksAt(points, to) {
			to++
		}
		piece := stretch{points: points[from:to]}
		scrap := to-from < fewest && !m.lasts(&piece) && to-from < len(points)
		if len(kept) == 0 || !m.resumes(kept[len(kept)-1], piece.first(), scrap) {
			if scrap {
				continue
			}
			stretches, opened = append(stretches, stretch{}), len(kept)
		}
		kept = append(kept, piece.points...)
		stretches[len(stretches)-1].points = kept[opened:]
	}
	for i := range stretches {
		mark := stretches[i].first()
		for _, p := range stretches[i].points {
			if distance := p.distance(mark); distance > roaming {
				stretches[i].travel, mark = stretches[i].travel+distance, p
			}
		}
	}
	return stretches
}

// resumes reports whether the track carries on at b, just after it broke off at a.
func (m *motion) resumes(a, b point, scrap bool) bool {
	return b.t-a.t <= m.rig.MaxOutlier+m.interval && (a.distance(b) <= noiseAllowance || !scrap && m.surplus(a, b) <= 0)
}
