package track

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// longestIsland is the longest part of a track that is given up beside a leap.
const longestIsland = 2

// withoutIslands drops the points that lie between a leap and a break close by, since nothing ties them to the subject:
// a swap with an animal that passes near shows plainly at only one end. What the start or the goal vouches for stays.
// first is the time of the first point dropped.
func (m *motion) withoutIslands(points []point, start, goal int) (kept []point, first float64) {
	first = math.Inf(1)
	if !m.walks || !slices.ContainsFunc(points, func(p point) bool { return p.link.parts() }) {
		return points, first
	}
	onGoal := func(p point) bool { return goal != maze.None && m.floor.pastTile(goal, p) < 0 }
	across := false
	for from, to := 0, 0; from < len(points); from = to {
		for to = from + 1; to < len(points) && !m.joltsAt(points, to); {
			to++
		}
		piece := points[from:to]
		parted := piece[0].link.parts() || to < len(points) && points[to].link.parts()
		duration := piece[len(piece)-1].t - piece[0].t
		vouched := from == 0 && start != maze.None && m.floor.holds(start, piece[0]) || slices.ContainsFunc(piece, onGoal)
		if parted && duration <= longestIsland && 2*len(piece) < len(points) && !vouched {
			across, first = true, min(first, piece[0].t)
			continue
		}
		n := len(kept)
		if kept = append(kept, piece...); n == 0 {
			kept[0].link = walked
		} else if across {
			kept[n].link = max(darted, m.link(kept[n-1], kept[n]))
		}
		across = false
	}
	return kept, first
}

// joltsAt reports whether there is any break before a believed point, even one too small to matter by itself.
func (m *motion) joltsAt(points []point, i int) bool {
	a, b := points[i-1], points[i]
	beside := max(points[max(i-2, 0)].distance(a), b.distance(points[min(i+1, len(points)-1)]))
	return b.link != walked || b.t-a.t > m.rig.MaxOutlier+m.interval || a.distance(b) > 1.5*max(m.stride, beside)*max(1, (b.t-a.t)/m.interval/2)
}
