package cellmetric

import (
	"math"

	"github.com/predmap/predmap/internal/numerics/vec"
)

// axis is the discrete Fourier transform of n values padded to a period of
// 2n-1, so that no lag wraps round. It is held as matrices: at the size of rate
// maps, vector products are several times faster than an FFT in Go.
type axis struct {
	// size is n rounded up to whole tiles.
	size int
	// forward stacks cos and sin, by frequency then position; inverse holds each by lag then frequency.
	forward, forwardT vec.Matrix
	inverse, inverseT [2]vec.Matrix
}

func newAxis(n int) axis {
	size, period := vec.Padded(n), 2*n-1
	a := axis{size: size, forward: vec.NewMatrix(2*size, size)}
	a.inverse = [2]vec.Matrix{vec.NewMatrix(size, size), vec.NewMatrix(size, size)}
	sines, cosines := make([]float64, period), make([]float64, period)
	for i := range period {
		sines[i], cosines[i] = math.Sincos(2 * math.Pi * float64(i) / float64(period))
	}
	for frequency := range n {
		// Every frequency but 0 stands for its negative too.
		weight := float64(min(frequency+1, 2)) / float64(period)
		for i := range n {
			sin, cos := sines[frequency*i%period], cosines[frequency*i%period]
			a.forward.Row(frequency)[i], a.forward.Row(size + frequency)[i] = cos, sin
			a.inverse[0].Row(i)[frequency], a.inverse[1].Row(i)[frequency] = weight*cos, weight*sin
		}
	}
	a.forwardT = a.forward.Transposed()
	a.inverseT = [2]vec.Matrix{a.inverse[0].Transposed(), a.inverse[1].Transposed()}
	return a
}

// parts holds the four parts of a real spectrum or correlation: even along both
// axes, odd along x only, odd along y only, and odd along both.
type parts [4]vec.Matrix

// fourier correlates maps of one size, reusing its working space.
type fourier struct {
	y, x    axis
	half    vec.Matrix
	product parts
}

func newFourier(y, x axis) *fourier {
	f := &fourier{y: y, x: x}
	f.half, f.product = vec.NewMatrix(2*f.y.size, f.x.size), f.newParts()
	return f
}

func (f *fourier) newPlane() vec.Matrix { return vec.NewMatrix(f.y.size, f.x.size) }

func (f *fourier) newParts() parts {
	return parts{f.newPlane(), f.newPlane(), f.newPlane(), f.newPlane()}
}

// transform sets spectrum to that of values.
func (f *fourier) transform(spectrum parts, values vec.Matrix) {
	rows, columns := f.y.size, f.x.size
	vec.Mul(f.half, f.y.forward, values)
	for part := range spectrum {
		vec.Mul(spectrum[part], f.half.View(part/2*rows, 0, rows, columns), f.x.forwardT.View(0, part%2*columns, columns, columns))
	}
}

// correlate sets lags to the parts of Σ a(p)·b(p+lag), given the spectra of a
// and b. The products follow from cos(β-α) and sin(β-α) along each axis. When a
// and b are the same, the two middle parts are 0 and are not touched.
func (f *fourier) correlate(lags, a, b parts, same bool) {
	n := len(a[0].Values)
	a0, a1, a2, a3 := a[0].Values[:n], a[1].Values[:n], a[2].Values[:n], a[3].Values[:n]
	b0, b1, b2, b3 := b[0].Values[:n], b[1].Values[:n], b[2].Values[:n], b[3].Values[:n]
	p0, p1, p2, p3 := f.product[0].Values[:n], f.product[1].Values[:n], f.product[2].Values[:n], f.product[3].Values[:n]
	for i := range n {
		a0, a1, a2, a3, b0, b1, b2, b3 := a0[i], a1[i], a2[i], a3[i], b0[i], b1[i], b2[i], b3[i]
		p0[i], p3[i] = a0*b0+a1*b1+a2*b2+a3*b3, a0*b3+a3*b0-a1*b2-a2*b1
		if !same {
			p1[i], p2[i] = a0*b1-a1*b0+a2*b3-a3*b2, a0*b2-a2*b0+a1*b3-a3*b1
		}
	}
	half := f.half.View(0, 0, f.y.size, f.x.size)
	for part := range lags {
		if !same || part == 0 || part == 3 {
			vec.Mul(half, f.y.inverse[part/2], f.product[part])
			vec.Mul(lags[part], half, f.x.inverseT[part%2])
		}
	}
}

// partRows is one row of each part of a correlation.
type partRows [4][]float64

func (p *parts) row(y int) partRows {
	return partRows{p[0].Row(y), p[1].Row(y), p[2].Row(y), p[3].Row(y)}
}

// at returns the correlation at the lags (sign·x, y) and (-sign·x, -y).
func (p *partRows) at(x int, sign float64) (ahead, behind float64) {
	even, odd := p[0][x]+sign*p[3][x], p[2][x]+sign*p[1][x]
	return even + odd, even - odd
}
