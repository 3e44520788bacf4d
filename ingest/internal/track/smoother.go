package track

// smooth replaces each position by the mean of those within half a window of its time.
// It never averages across a break, which would draw a track through the cells between.
// The sums run on, so that a sample costs the same however wide the window.
func smooth(points []point, window float64) []point {
	smoothed, reach := make([]point, len(points)), window/2+timeSlack
	var oldest, next int
	var sumX, sumY float64
	for i, p := range points {
		if next == i {
			// Starting afresh also keeps a far position's rounding out of the sums.
			if p.link != walked || i > 0 && p.t-points[i-1].t > reach {
				oldest, sumX, sumY = i, 0, 0
			}
			sumX, sumY, next = sumX+p.x, sumY+p.y, i+1
		}
		for ; next < len(points) && points[next].link == walked && points[next].t-p.t <= reach; next++ {
			sumX, sumY = sumX+points[next].x, sumY+points[next].y
		}
		for ; p.t-points[oldest].t > reach; oldest++ {
			sumX, sumY = sumX-points[oldest].x, sumY-points[oldest].y
		}
		n := float64(next - oldest)
		smoothed[i] = point{p.t, sumX / n, sumY / n, p.link}
	}
	return smoothed
}
