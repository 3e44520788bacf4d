package nearest

import (
	"math"
	"math/rand/v2"
	"slices"
)

// NoGroup makes a search consider every point.
const NoGroup = -1

// Neighbour is a point and its squared Euclidean distance from the query.
type Neighbour struct {
	Squared float64
	Point   int32
}

// Search holds the working memory of one goroutine's searches.
type Search struct {
	index   *Index
	query   []float64
	k       int
	without int32
	// found holds every point seen so far that lies within bound. When it
	// reaches limit, bound is lowered to its k-th distance.
	found, tied []Neighbour
	bound       float64
	limit       int
	keys        []uint64
	// offsets holds, by axis, how far the query lies outside the node being visited.
	offsets []float64
}

// NewSearch prepares to search the index.
func (x *Index) NewSearch() *Search {
	return &Search{index: x, offsets: make([]float64, x.dimensions)}
}

// Draw returns the k points nearest to query, or all if there are fewer, in no
// order and leaving out the group without. Points that tie for the last places
// have equal chances. The slice is valid until the next search.
func (s *Search) Draw(query []float64, k, without int, random *rand.Rand) []Neighbour {
	drawn, tied := s.nearest(query, k, without)
	for len(drawn) < k && len(tied) > 0 {
		i := random.IntN(len(tied))
		drawn = append(drawn, tied[i])
		tied[i] = tied[0]
		tied = tied[1:]
	}
	return drawn
}

// nearest returns the points closer than the k-th nearest and those exactly as
// far as it. With fewer than k points, closer holds them all.
func (s *Search) nearest(query []float64, k, without int) (closer, tied []Neighbour) {
	s.query, s.k, s.without = query, k, int32(without)
	s.found, s.tied, s.bound, s.limit = s.found[:0], s.tied[:0], math.Inf(1), k+k/2
	s.visit(0)
	if len(s.found) < k {
		return s.found, nil
	}
	s.tighten()
	closer = s.found[:0]
	for _, neighbour := range s.found {
		if neighbour.Squared < s.bound {
			closer = append(closer, neighbour)
		} else {
			s.tied = append(s.tied, neighbour)
		}
	}
	return closer, s.tied
}

func (s *Search) visit(at int) {
	n := &s.index.nodes[at]
	if n.high == 0 {
		s.scan(n.first, n.end)
		return
	}
	near, far, offset := at+1, n.high, s.query[n.axis]-n.split
	if offset >= 0 {
		near, far = far, near
	}
	s.visit(near)
	previous := s.offsets[n.axis]
	s.offsets[n.axis] = offset
	// Summed afresh, in the order that scan uses, so that rounding never hides a tie.
	gap := 0.0
	for _, offset := range s.offsets {
		gap += offset * offset
	}
	if gap <= s.bound {
		s.visit(far)
	}
	s.offsets[n.axis] = previous
}

// scan adds a leaf's points. It writes each and advances only past those that
// count, because a branch here would be mispredicted half of the time.
func (s *Search) scan(first, end int) {
	query, bound, kept := s.query, math.Float64bits(s.bound), len(s.found)
	found := slices.Grow(s.found, end-first)[:kept+end-first]
	coordinates, groups := s.index.coordinates[first*len(query):], s.index.groups[first:end]
	for i, point := range s.index.points[first:end] {
		squared := 0.0
		for axis, coordinate := range coordinates[i*len(query):][:len(query)] {
			difference := query[axis] - coordinate
			squared += difference * difference
		}
		found[kept] = Neighbour{squared, point}
		kept += below(math.Float64bits(squared), bound+1) & below(0, uint64(uint32(groups[i]^s.without)))
	}
	if s.found = found[:kept]; kept >= s.limit {
		s.tighten()
	}
}

// tighten lowers bound to the k-th distance found, and drops what lies beyond it.
func (s *Search) tighten() {
	found := s.found
	s.keys = slices.Grow(s.keys[:0], len(found))[:len(found)]
	for i := range found {
		s.keys[i] = math.Float64bits(found[i].Squared)
	}
	bound, kept := ranked(s.keys, s.k-1), 0
	for _, neighbour := range found {
		found[kept] = neighbour
		kept += below(math.Float64bits(neighbour.Squared), bound+1)
	}
	s.found, s.bound, s.limit = found[:kept], math.Float64frombits(bound), 2*kept
}

// below is 1 if a < b and otherwise 0, for values under 2⁶³. The bits of
// floats that are not negative are such values, in the same order.
func below(a, b uint64) int { return int((a - b) >> 63) }

// ranked returns the key that sorting would put at rank, by quickselect. It reorders keys.
func ranked(keys []uint64, rank int) uint64 {
	for {
		a, b, c := keys[0], keys[rank], keys[len(keys)-1]
		pivot := max(min(a, b), min(max(a, b), c))
		smaller := partition(keys, pivot)
		if smaller == 0 {
			if smaller = partition(keys, pivot+1); rank < smaller {
				return pivot
			}
		}
		if rank < smaller {
			keys = keys[:smaller]
		} else {
			keys, rank = keys[smaller:], rank-smaller
		}
	}
}

// partition moves the keys below pivot to the front and counts them.
func partition(keys []uint64, pivot uint64) (smaller int) {
	for i, key := range keys {
		keys[i], keys[smaller] = keys[smaller], key
		smaller += below(key, pivot)
	}
	return smaller
}
