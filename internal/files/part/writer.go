package part

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"strconv"
	"sync"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/predmap/predmap/internal/helpers/version"
)

// rowGroupRows bounds the memory that writing a long table takes.
const rowGroupRows = 1 << 18

// Provenance is what a part records of how it was made. Settings and Inputs are JSON.
type Provenance struct{ Task, Settings, Inputs string }

// Hashes identify a written part.
type Hashes struct {
	// File covers every byte. Content leaves out the provenance, so that it
	// stays the same when other inputs gave the same rows.
	File, Content string
}

// Write writes rows to output as one part.
func Write[R any](output io.Writer, provenance Provenance, rows []R) (Hashes, error) {
	buffer, digest := bufio.NewWriterSize(output, 1<<15), sha256.New()
	options := []parquet.WriterOption{
		parquet.Compression(&parquet.Snappy),
		parquet.WriteBufferSize(0),
		parquet.MaxRowsPerRowGroup(rowGroupRows),
		// The plain encoding of text is the one that every reader knows.
		parquet.DefaultEncodingFor(parquet.ByteArray, &parquet.Plain),
		// Statistics would repeat a page's whole document several times.
		parquet.SkipPageBounds("document"), parquet.SkipPageStatistics("document"),
		parquet.CreatedBy("predmap", version.String(), "parquet-go"),
	}
	for _, pair := range provenance.metadata() {
		options = append(options, parquet.KeyValueMetadata(pair.Key, pair.Value))
	}
	writer := parquet.NewGenericWriter[R](io.MultiWriter(digest, buffer), options...)
	if _, err := writer.Write(rows); err != nil {
		return Hashes{}, err
	}
	if err := writer.Flush(); err != nil {
		return Hashes{}, err
	}
	content := Digest(fmt.Appendf(digest.Sum(nil), "%v", writer.Schema()))
	if err := writer.Close(); err != nil {
		return Hashes{}, err
	}
	return Hashes{File: Sum(digest), Content: content}, buffer.Flush()
}

func (p Provenance) metadata() []format.KeyValue {
	return []format.KeyValue{
		{Key: formatKey, Value: strconv.Itoa(Format)},
		{Key: "predmap.version", Value: version.String()},
		{Key: "predmap.task", Value: p.Task},
		{Key: "predmap.settings", Value: p.Settings},
		{Key: "predmap.inputs", Value: p.Inputs},
	}
}

// Footers returns a source of the footers of empty parts of a table, for a writer that encodes its own pages.
func Footers[R any]() func(Provenance) (format.FileMetaData, error) {
	empty := sync.OnceValues(func() (*parquet.File, error) {
		var file bytes.Buffer
		if _, err := Write[R](&file, Provenance{}, nil); err != nil {
			return nil, err
		}
		return parquet.OpenFile(bytes.NewReader(file.Bytes()), int64(file.Len()))
	})
	return func(provenance Provenance) (format.FileMetaData, error) {
		file, err := empty()
		if err != nil {
			return format.FileMetaData{}, err
		}
		footer := *file.Metadata()
		footer.RowGroups, footer.KeyValueMetadata = []format.RowGroup{}, provenance.metadata()
		return footer, nil
	}
}

// Sum gives a SHA-256 digest in the form used throughout: its first 128 bits, in hexadecimal.
func Sum(digest hash.Hash) string { return hex.EncodeToString(digest.Sum(nil)[:16]) }

// Digest hashes content in the same form as Sum.
func Digest(content []byte) string {
	digest := sha256.New()
	digest.Write(content)
	return Sum(digest)
}
