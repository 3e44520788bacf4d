package pipeline

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// What a study remembers between runs, beside the record of its tasks.
const (
	extrasFile   = "extras.json"
	reportedFile = "reported.json"
	newsFile     = "news.json"
)

// extras is the work that was asked for by a command rather than by
// study.toml. Later runs keep it up to date, so that its pages never go stale.
type extras struct {
	Experiments []string
	Recovery    bool
}

func statePath(dir, name string) string { return filepath.Join(dir, engine.StateFolder, name) }

// recall reads a remembered value, and reports whether there was one.
func recall(dir, name string, into any) bool {
	text, err := os.ReadFile(statePath(dir, name))
	return err == nil && json.Unmarshal(text, into) == nil
}

func memorise(dir, name string, value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return writeIfChanged(statePath(dir, name), text)
}

func writeIfChanged(path string, content []byte) error {
	if before, err := os.ReadFile(path); err == nil && slices.Equal(before, content) {
		return nil
	}
	return atomicfile.WriteFile(path, content)
}

// digestOf stands in a task's settings for a value too long to copy into its files' metadata.
func digestOf(value any) string {
	text, _ := json.Marshal(value)
	return part.Digest(text)
}
