package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// A study's reports folder may be a link to a web server's disk.
func TestMoveBetweenFileSystems(t *testing.T) {
	other, err := os.MkdirTemp("/dev/shm", "")
	if err != nil {
		t.Skip("there is no second file system:", err)
	}
	defer os.RemoveAll(other)
	from, to := filepath.Join(t.TempDir(), "new"), filepath.Join(other, "page")
	err = errors.Join(WriteFile(from, []byte("new")), WriteFile(to, []byte("old")), Move(from, to))
	content, _ := os.ReadFile(to)
	if _, gone := os.Stat(from); err != nil || string(content) != "new" || gone == nil {
		t.Errorf("%v; the file holds %q", err, content)
	}
}
