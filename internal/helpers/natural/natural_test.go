package natural

import (
	"cmp"
	"testing"
)

func TestCompareIsATotalOrder(t *testing.T) {
	sorted := []string{"", "01", "1", "2", "10", "99999999999999999999", "100000000000000000000", "Z", "maze", "maze02", "maze2", "maze2a", "maze10", "é"}
	for i, a := range sorted {
		for j, b := range sorted {
			if got := Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%q, %q) = %d", a, b, got)
			}
		}
	}
}
