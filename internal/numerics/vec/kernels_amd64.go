package vec

import "golang.org/x/sys/cpu"

// best is the widest set of kernels that this processor runs.
var best = detect()

func detect() instructions {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return portable
	case cpu.X86.HasAVX512F:
		return avx512
	default:
		return avx2
	}
}

func (set instructions) dot(x, y []float64) float64 {
	switch set {
	case avx512:
		return dotAVX512(x, y)
	case avx2:
		return dotAVX2(x, y)
	default:
		return dotPortable(x, y)
	}
}

func (set instructions) blend(y []float64, keep, a float64, x []float64) {
	switch set {
	case avx512:
		blendAVX512(y, keep, a, x)
	case avx2:
		blendAVX2(y, keep, a, x)
	default:
		blendPortable(y, keep, a, x)
	}
}

// mulAddTiles covers as much of c as whole tiles do, and returns how much that is.
func (set instructions) mulAddTiles(c, a, b Matrix) (rows, columns int) {
	if set == portable {
		return mulAddPortable(c, a, b)
	}
	tile, height, width := tileAVX2, 4, 8
	if set == avx512 {
		tile, height, width = tileAVX512, 8, 16
	}
	rows, columns = c.Rows/height*height, c.Columns/width*width
	for j := 0; j < columns; j += width {
		for i := 0; i < rows; i += height {
			tile(&c.Values[i*c.Stride+j], &a.Values[i*a.Stride], &b.Values[j], c.Stride, a.Stride, b.Stride, b.Rows)
		}
	}
	return rows, columns
}

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func dotAVX512(x, y []float64) float64

//go:noescape
func blendAVX2(y []float64, keep, a float64, x []float64)

//go:noescape
func blendAVX512(y []float64, keep, a float64, x []float64)

// tileAVX2 adds a (4×depth) times b (depth×8) to c. depth is at least 1.
//
//go:noescape
func tileAVX2(c, a, b *float64, cStride, aStride, bStride, depth int)

// tileAVX512 adds a (8×depth) times b (depth×16) to c. depth is at least 1.
//
//go:noescape
func tileAVX512(c, a, b *float64, cStride, aStride, bStride, depth int)
