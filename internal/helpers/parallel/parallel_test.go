package parallel

import (
	"fmt"
	"slices"
	"testing"
)

func TestMapKeepsTheOrder(t *testing.T) {
	if got := Map(5, func(i int) int { return i * i }); !slices.Equal(got, []int{0, 1, 4, 9, 16}) {
		t.Errorf("got %v", got)
	}
}

func TestTryReturnsTheFirstFailure(t *testing.T) {
	err := Try(100, func(i int) error {
		if i%10 == 7 {
			return fmt.Errorf("piece %d", i)
		}
		return nil
	})
	if err == nil || err.Error() != "piece 7" {
		t.Errorf("got %v", err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	For(10, func(int) { panic("broken") })
}
