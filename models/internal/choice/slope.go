package choice

// share is a column of Scorer.slopes, times a factor.
type share struct {
	column int
	factor float64
}

// differentiate adds the moments to slope. By the chain rule, the derivative of a
// move's softmax input by each parameter is the sum of at most two shares.
func (s *Scorer) differentiate(p *Parameters, slope *Slope) {
	var chain [parameterCount][2]share
	n, parts, shares := len(s.free), len(s.gathered), p.shares()
	nextRate, nextHabit := len(s.terms), parts
	for i, parameter := range s.free {
		switch {
		case parameter.IsHabit():
			chain[i][0] = share{nextHabit, 1}
			nextHabit++
		case parameter == Weight:
			chain[i] = [2]share{{0, p[Beta]}, {1, -p[Beta]}}
		case parameter == Beta:
			for part := range parts {
				chain[i][part] = share{part, shares[part]}
			}
		default:
			chain[i][0] = share{nextRate, s.weights[parameter/ratesPerLearner]}
			nextRate++
		}
	}
	for i := range n {
		for _, a := range chain[i] {
			if a.factor == 0 {
				continue
			}
			slope.Gradient[i] -= a.factor * s.moments.Sum(a.column)
			for j := range i + 1 {
				for _, b := range chain[j] {
					if b.factor != 0 {
						slope.Information[i*n+j] += a.factor * b.factor * s.moments.Product(a.column, b.column)
					}
				}
				slope.Information[j*n+i] = slope.Information[i*n+j]
			}
		}
	}
}
