package cost

import "testing"

func TestTimesAreRough(t *testing.T) {
	for seconds, want := range map[float64]string{74: "70 seconds", 100: "2 minutes", 1000: "17 minutes", 9500: "3 hours", 4e6: "50 days"} {
		if got := Time(seconds); got != want {
			t.Errorf("%g s: got %s, want %s", seconds, got, want)
		}
	}
}
