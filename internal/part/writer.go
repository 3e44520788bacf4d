package part

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/internal/version"
)

// RowGroupRows bounds the memory that writing a long table takes.
const RowGroupRows = 1 << 18

// Provenance is what a part records of how it was made. Settings and Inputs are JSON.
type Provenance struct{ Task, Settings, Inputs string }

// Hashes identify a written part.
type Hashes struct {
	// File covers every byte. Content leaves out the provenance, so that it
	// stays the same when other inputs gave the same rows.
	File, Content string
}

// Writer writes one part.
type Writer[R any] struct {
	*parquet.GenericWriter[R]
	buffer *bufio.Writer
	digest hash.Hash
}

// NewWriter starts a part on output.
func NewWriter[R any](output io.Writer, provenance Provenance, options ...parquet.WriterOption) *Writer[R] {
	w := &Writer[R]{buffer: bufio.NewWriterSize(output, 1<<15), digest: sha256.New()}
	w.GenericWriter = parquet.NewGenericWriter[R](io.MultiWriter(w.digest, w.buffer), append([]parquet.WriterOption{
		parquet.Compression(&parquet.Snappy),
		parquet.WriteBufferSize(0),
		parquet.MaxRowsPerRowGroup(RowGroupRows),
		// The plain encoding of text is the one that every reader knows.
		parquet.DefaultEncodingFor(parquet.ByteArray, &parquet.Plain),
		parquet.CreatedBy("predmap", version.String(), "parquet-go"),
		parquet.KeyValueMetadata(formatKey, strconv.Itoa(Format)),
		parquet.KeyValueMetadata("predmap.version", version.String()),
		parquet.KeyValueMetadata("predmap.task", provenance.Task),
		parquet.KeyValueMetadata("predmap.settings", provenance.Settings),
		parquet.KeyValueMetadata("predmap.inputs", provenance.Inputs),
	}, options...)...)
	return w
}

// Finish completes the part.
func (w *Writer[R]) Finish() (Hashes, error) {
	if err := w.Flush(); err != nil {
		return Hashes{}, err
	}
	content := Digest(fmt.Appendf(w.digest.Sum(nil), "%v", w.Schema()))
	if err := w.Close(); err != nil {
		return Hashes{}, err
	}
	return Hashes{File: Sum(w.digest), Content: content}, w.buffer.Flush()
}

// Sum gives a SHA-256 digest in the form used throughout: its first 128 bits, in hexadecimal.
func Sum(digest hash.Hash) string { return hex.EncodeToString(digest.Sum(nil)[:16]) }

// Digest hashes content in the same form as Sum.
func Digest(content []byte) string {
	digest := sha256.New()
	digest.Write(content)
	return Sum(digest)
}
