package seed

import "testing"

// A change here would change every simulated number of every study. The value is from Python's hashlib.
func TestDeriveNeverChanges(t *testing.T) {
	if got := Derive(1, "fit", 7); got != 15735880707015682149 {
		t.Errorf("got %d", got)
	}
}

func TestStreamsDifferByRootAndByEachName(t *testing.T) {
	firsts := map[uint64]bool{}
	for _, root := range []uint64{1, 2} {
		for _, names := range [][]any{{}, {""}, {"ab"}, {"a", "b"}, {"b", "a"}, {1, 23}, {12, 3}} {
			first := Rand(root, names...).Uint64()
			if firsts[first] || first != Rand(root, names...).Uint64() {
				t.Errorf("the stream %v below %d is shared, or does not repeat", names, root)
			}
			firsts[first] = true
		}
	}
}
