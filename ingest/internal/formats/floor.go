package formats

import (
	"cmp"
	"math"
)

// floorAxes gives, for each plane, its two axes and then that of height.
var floorAxes = map[string][3]int{"xy": {0, 1, 2}, "xz": {0, 2, 1}, "yz": {1, 2, 0}}

// floorWatch holds the extent of a track along the two axes that were taken for the floor, and along the third.
type floorWatch struct {
	axes        [3]int
	least, most [3]float64
}

// chooseFloor returns floorAxes for a log with three axes. Unless the format is known to differ, y is height, as in Unity.
func (t *track) chooseFloor(usual string) [3]int {
	axes, known := floorAxes[cmp.Or(t.Plane, usual)]
	if !known {
		axes = floorAxes["xz"]
	}
	t.note("the floor is the %c/%c plane", "xyz"[axes[0]], "xyz"[axes[1]])
	if inf := math.Inf(1); t.Plane == "" {
		t.floor = &floorWatch{axes, [3]float64{inf, inf, inf}, [3]float64{-inf, -inf, -inf}}
	}
	return axes
}

func (f *floorWatch) watch(x, y, height float64) {
	if f == nil || !(math.Abs(x)+math.Abs(y)+math.Abs(height) < farthest) {
		return
	}
	for i, value := range [3]float64{x, y, height} {
		f.least[i], f.most[i] = min(f.least[i], value), max(f.most[i], value)
	}
}

// judge warns if the track is flat along an axis of the floor, but travels in height. A head
// that bobs along a straight corridor does not count: its height is small beside the corridor.
func (f *floorWatch) judge(t *track) {
	const flat, travels = 0.1, 0.1
	if f == nil {
		return
	}
	first, second, height := f.most[0]-f.least[0], f.most[1]-f.least[1], f.most[2]-f.least[2]
	flattest, other := f.axes[1], f.axes[0]
	if first < second {
		flattest, other = other, flattest
	}
	if min(first, second) < flat*height && height > travels*max(first, second) && height > 0 {
		t.warn("%c was taken for height but spans %.4g, while %c spans only %.4g; if %[3]c is height, %[5]s to %c%c",
			"xyz"[f.axes[2]], height, "xyz"[flattest], min(first, second), t.set("plane"), "xyz"[min(other, f.axes[2])], "xyz"[max(other, f.axes[2])])
	}
}
