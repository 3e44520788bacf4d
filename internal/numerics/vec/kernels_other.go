//go:build !amd64

package vec

const best = portable

func (instructions) dot(x, y []float64) float64 { return dotPortable(x, y) }

func (instructions) blend(y []float64, keep, a float64, x []float64) { blendPortable(y, keep, a, x) }

func (instructions) mulAddTiles(c, a, b Matrix) (rows, columns int) { return mulAddPortable(c, a, b) }
