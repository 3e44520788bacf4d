//go:build h5py

package hdf5

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/reference"
)

func features(t *testing.T, arguments ...string) []byte {
	t.Helper()
	command := exec.Command(cmp.Or(os.Getenv("PYTHON"), "/usr/bin/python3"), append([]string{"-B", "testdata/features.py"}, arguments...)...)
	command.Stderr = t.Output()
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("%v: %v", command.Args, err)
	}
	return printed
}

func TestAgreesWithH5pyOnEveryFeature(t *testing.T) {
	for mode, count := range map[string]int{"small": 3, "large": 4} {
		folder := t.TempDir()
		features(t, mode, folder)
		listings, _ := filepath.Glob(filepath.Join(folder, "*.txt"))
		if len(listings) != count {
			t.Fatalf("%s: %d files, want %d", mode, len(listings), count)
		}
		for _, path := range listings {
			compareStored(t, strings.TrimSuffix(path, ".txt")+".h5.gz")
		}
	}
}

func TestAgreesWithH5pyOnRealFiles(t *testing.T) {
	paths, _ := filepath.Glob(reference.Path(t, "hdf5", "*"))
	compared := 0
	for _, path := range paths {
		if content, err := os.ReadFile(path); err != nil {
			t.Fatal(err)
		} else if Is(content) {
			compareListings(t, path, content, features(t, "list", path))
			compared++
		}
	}
	if compared < 32 {
		t.Errorf("only %d files were compared", compared)
	}
}
