package stat

// OneIf is the indicator of a condition: 1 if it holds, and else 0.
func OneIf(condition bool) float64 { return float64(Bit(condition)) }

// Bit is OneIf as a whole number. It compiles without a branch, which inner loops could not predict.
func Bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
