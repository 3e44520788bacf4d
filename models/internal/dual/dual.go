// Package dual provides numbers that carry their own derivatives, so that a
// learner written as its equation also yields its exact gradient.
package dual

// Number is a value V with its derivatives by a learner's learning rate,
// discount and trace decay. Four fields is the most that Go keeps in registers.
type Number struct{ V, ByAlpha, ByGamma, ByLambda float64 }

// Constant returns a number that no parameter changes.
func Constant(value float64) Number { return Number{V: value} }

// Plus returns a + b.
func (a Number) Plus(b Number) Number {
	return Number{a.V + b.V, a.ByAlpha + b.ByAlpha, a.ByGamma + b.ByGamma, a.ByLambda + b.ByLambda}
}

// Minus returns a - b.
func (a Number) Minus(b Number) Number {
	return Number{a.V - b.V, a.ByAlpha - b.ByAlpha, a.ByGamma - b.ByGamma, a.ByLambda - b.ByLambda}
}

// Times returns a × b.
func (a Number) Times(b Number) Number {
	return Number{
		a.V * b.V,
		a.ByAlpha*b.V + a.V*b.ByAlpha,
		a.ByGamma*b.V + a.V*b.ByGamma,
		a.ByLambda*b.V + a.V*b.ByLambda,
	}
}

// Scaled returns a × factor, for a factor that no parameter changes.
func (a Number) Scaled(factor float64) Number {
	return Number{a.V * factor, a.ByAlpha * factor, a.ByGamma * factor, a.ByLambda * factor}
}

// Powers fills into with base⁰, base¹, base², ...
func Powers(into []Number, base Number) {
	power := Constant(1)
	for i := range into {
		into[i] = power
		power = power.Times(base)
	}
}
