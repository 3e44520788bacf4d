package track

import "slices"

// dropZeros removes the runs of samples at zero, which is (0, 0) of the log and many trackers' mark
// for a lost subject, unless the track walks into them and out of them. It appends their times to lost.
func dropZeros(points []point, zero point, floor *floor, lost []float64) ([]point, []float64) {
	atZero := func(p point) bool { return p.x == zero.x && p.y == zero.y }
	if !slices.ContainsFunc(points, atZero) {
		return points, lost
	}
	joins := func(p point) bool {
		return p.distance(zero) <= noiseAllowance || floor.hops(p, zero) || floor.hops(zero, p)
	}
	kept, before := points[:0], zero
	for from, to := 0, 0; from < len(points); from = to {
		to = from + 1
		for to < len(points) && atZero(points[to]) == atZero(points[from]) {
			to++
		}
		sound := !atZero(points[from]) || to-from < len(points) && joins(before) && (to == len(points) || joins(points[to]))
		if before = points[to-1]; sound {
			kept = append(kept, points[from:to]...)
			continue
		}
		for _, p := range points[from:to] {
			lost = append(lost, p.t)
		}
	}
	return kept, lost
}
