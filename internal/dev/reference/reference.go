// Package reference gives tests the real data that predmap does not redistribute.
package reference

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file below $PREDMAP_TESTDATA, by default the
// folder "shared" beside the checkout. Without that folder the test is
// skipped, except in CI, where it fails.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	root := os.Getenv("PREDMAP_TESTDATA")
	if root == "" {
		_, source, _, _ := runtime.Caller(0)
		root = filepath.Join(filepath.Dir(source), "..", "..", "..", "..", "shared")
	}
	if _, err := os.Stat(root); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("the reference data is missing: %v", err)
		}
		t.Skipf("no reference data at %s; set PREDMAP_TESTDATA to run this test", root)
	}
	return filepath.Join(append([]string{root}, elements...)...)
}
