package mds

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"
)

// Align shifts, turns and if need be mirrors points to lie as close as they can
// to target (Procrustes analysis). It does not scale them. distortion is the
// root-mean-square misfit that would remain after scaling too, relative to the
// target's root-mean-square radius: 0 for the same shape, and at most 1.
func Align(points, target []r2.Vec) (aligned []r2.Vec, distortion float64) {
	from, _, fromSquares := centred(points)
	to, centre, toSquares := centred(target)
	var turn, mirroredTurn complex128
	for i := range from {
		turn += to[i] * cmplx.Conj(from[i])
		mirroredTurn += to[i] * from[i]
	}
	mirrored := cmplx.Abs(mirroredTurn) > cmplx.Abs(turn)
	if mirrored {
		turn = mirroredTurn
	}
	fit, angle := cmplx.Polar(turn)
	for _, z := range from {
		if mirrored {
			z = cmplx.Conj(z)
		}
		z = centre + z*cmplx.Rect(1, angle)
		aligned = append(aligned, r2.Vec{X: real(z), Y: imag(z)})
	}
	return aligned, math.Sqrt(max(0, 1-fit*fit/(fromSquares*toSquares)))
}

// centred returns points as complex numbers about their mean, with their summed squares.
func centred(points []r2.Vec) (offsets []complex128, mean complex128, squares float64) {
	for _, p := range points {
		mean += complex(p.X/float64(len(points)), p.Y/float64(len(points)))
	}
	for _, p := range points {
		z := complex(p.X, p.Y) - mean
		offsets, squares = append(offsets, z), squares+real(z*cmplx.Conj(z))
	}
	return offsets, mean, squares
}
