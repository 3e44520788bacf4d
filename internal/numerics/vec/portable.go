package vec

func dotPortable(x, y []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		s0 += x[0] * y[0]
		s1 += x[1] * y[1]
		s2 += x[2] * y[2]
		s3 += x[3] * y[3]
	}
	for i, value := range x {
		s0 += value * y[i]
	}
	return (s0 + s1) + (s2 + s3)
}

func blendPortable(y []float64, keep, a float64, x []float64) {
	y = y[:len(x)]
	for i, value := range x {
		// The conversion leaves a·x as the only product that may be fused, as in the tiles.
		y[i] = float64(keep*y[i]) + a*value
	}
}

// mulAddPortable covers as much of c as 2×4 tiles do, and returns how much that is.
func mulAddPortable(c, a, b Matrix) (rows, columns int) {
	rows, columns = c.Rows&^1, c.Columns&^3
	for j := 0; j < columns; j += 4 {
		for i := 0; i < rows; i += 2 {
			tilePortable((*[4]float64)(c.Row(i)[j:]), (*[4]float64)(c.Row(i + 1)[j:]), a.Row(i), a.Row(i+1), b.Values[j:], b.Stride)
		}
	}
	return rows, columns
}

func tilePortable(upper, lower *[4]float64, aUpper, aLower, b []float64, stride int) {
	u0, u1, u2, u3 := upper[0], upper[1], upper[2], upper[3]
	l0, l1, l2, l3 := lower[0], lower[1], lower[2], lower[3]
	aLower = aLower[:len(aUpper)]
	for k, u := range aUpper {
		l, row := aLower[k], (*[4]float64)(b[k*stride:])
		u0, l0 = u0+u*row[0], l0+l*row[0]
		u1, l1 = u1+u*row[1], l1+l*row[1]
		u2, l2 = u2+u*row[2], l2+l*row[2]
		u3, l3 = u3+u*row[3], l3+l*row[3]
	}
	*upper, *lower = [4]float64{u0, u1, u2, u3}, [4]float64{l0, l1, l2, l3}
}
