package engine

import (
	"crypto/sha256"
	"io"
	"os"
	"time"

	"github.com/predmap/predmap/internal/files/part"
)

// Stamp is what the file system says of a file. While it stays the same, the
// file's content is taken to be the same and is not hashed again.
type Stamp struct {
	Size int64
	// Modified and Changed are in nanoseconds. Changed
	// also catches tools that put the modification time back.
	Modified, Changed int64
}

// LastTouched is when the file was last written to or arrived.
func (s Stamp) LastTouched() time.Time { return time.Unix(0, max(s.Modified, s.Changed)) }

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return "", err
	}
	return part.Sum(digest), nil
}
