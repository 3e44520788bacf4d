package stat

// OneIf is the indicator of a condition: 1 if it holds, and else 0.
// Going through an integer keeps it free of a branch, which inner loops could not predict.
func OneIf(condition bool) float64 {
	one := 0
	if condition {
		one = 1
	}
	return float64(one)
}
