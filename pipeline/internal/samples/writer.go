// Package samples writes and reads the samples table a column at a time. It is
// by far the largest table, and passing it through the Parquet library value
// by value costs five times as much as parsing the logs does.
package samples

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"hash/crc32"
	"io"
	"sync"

	"github.com/klauspost/compress/s2"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
)

// Trial identifies whose samples these are.
type Trial struct {
	Group, Subject string
	Maze, Number   int
	Session        string
}

// The columns of data.SampleRow are the first four of a Trial, then the four of a data.Sample, then the session.
const (
	labelColumns, numberColumns = 4, 4
	sessionColumn               = labelColumns + numberColumns
)

const (
	magic = "PAR1"
	// groupRows is the size of a row group, each of whose columns is one page.
	groupRows = 1 << 16
)

// rowGroup holds rows until they are encoded.
type rowGroup struct {
	runs    []run
	numbers [numberColumns][]float64
	pages   [numberColumns]page
}

// page is the content of a page, before and after compression.
type page struct {
	plain, compressed []byte
	nulls             int64
}

func (p *page) compress() *page {
	p.compressed = s2.EncodeSnappy(p.compressed[:cap(p.compressed)], p.plain)
	return p
}

// encodeNumbers shares a full group's columns among the cores: compressing them takes longer than reading a binary log.
func (g *rowGroup) encodeNumbers() {
	var columns sync.WaitGroup
	for i := range g.pages {
		encode := func() {
			p := &g.pages[i]
			p.plain, p.nulls = appendNumbers(p.plain[:0], g.numbers[i])
			p.compress()
		}
		if len(g.numbers[i]) == groupRows {
			columns.Go(encode)
		} else {
			encode()
		}
	}
	columns.Wait()
}

// run is consecutive rows of one trial.
type run struct {
	Trial
	rows int
}

var (
	rowGroups   = sync.Pool{New: func() any { return new(rowGroup) }}
	emptyFooter = part.Footers[data.SampleRow]()
)

// Writer writes one part of the table. Each full row group is encoded while the next is filled.
type Writer struct {
	filling *rowGroup
	// encoded is ready when no row group is being encoded.
	encoded sync.WaitGroup

	output  *bufio.Writer
	digest  hash.Hash
	written int64
	footer  format.FileMetaData
	err     error
}

// NewWriter starts a part on output. Call Finish or Abandon.
func NewWriter(output io.Writer, provenance part.Provenance) *Writer {
	w := &Writer{filling: rowGroups.Get().(*rowGroup), output: bufio.NewWriterSize(output, 1<<15), digest: sha256.New()}
	w.footer, w.err = emptyFooter(provenance)
	w.put([]byte(magic))
	return w
}

// Write appends samples of one trial.
func (w *Writer) Write(trial Trial, samples []data.Sample) error {
	for len(samples) > 0 {
		g := w.filling
		n := min(len(samples), groupRows-len(g.numbers[0]))
		if len(g.runs) == 0 || g.runs[len(g.runs)-1].Trial != trial {
			g.runs = append(g.runs, run{Trial: trial})
		}
		g.runs[len(g.runs)-1].rows += n
		t, x, y, confidence := g.numbers[0], g.numbers[1], g.numbers[2], g.numbers[3]
		for _, s := range samples[:n] {
			t, x, y, confidence = append(t, s.T), append(x, s.X), append(y, s.Y), append(confidence, s.Confidence)
		}
		g.numbers, samples = [numberColumns][]float64{t, x, y, confidence}, samples[n:]
		if len(t) == groupRows {
			if w.encoded.Wait(); w.err != nil {
				return w.err
			}
			w.filling = rowGroups.Get().(*rowGroup)
			w.encoded.Go(func() { w.putGroup(g) })
		}
	}
	return nil
}

// Abandon waits until the writer no longer touches its output.
func (w *Writer) Abandon() { w.encoded.Wait() }

// Finish completes the part.
func (w *Writer) Finish() (part.Hashes, error) {
	w.encoded.Wait()
	w.putGroup(w.filling)
	content := part.Sum(w.digest)
	footer := w.marshal(&w.footer)
	w.put(append(binary.LittleEndian.AppendUint32(footer, uint32(len(footer))), magic...))
	if w.err == nil {
		w.err = w.output.Flush()
	}
	return part.Hashes{File: part.Sum(w.digest), Content: content}, w.err
}

func (w *Writer) putGroup(g *rowGroup) {
	if rows := len(g.numbers[0]); rows > 0 {
		g.encodeNumbers()
		group := format.RowGroup{NumRows: int64(rows), FileOffset: w.written, Ordinal: int16(len(w.footer.RowGroups) & 0x7fff)}
		for column, element := range w.footer.Schema[1:] {
			chunk := format.ColumnMetaData{Type: element.Type.V, PathInSchema: []string{element.Name}, Codec: format.Snappy, NumValues: int64(rows)}
			w.putColumn(g, column, &chunk)
			group.Columns = append(group.Columns, format.ColumnChunk{MetaData: chunk})
			group.TotalByteSize += chunk.TotalUncompressedSize
			group.TotalCompressedSize += chunk.TotalCompressedSize
		}
		w.footer.RowGroups, w.footer.NumRows = append(w.footer.RowGroups, group), w.footer.NumRows+group.NumRows
	}
	g.runs = g.runs[:0]
	for i := range g.numbers {
		g.numbers[i] = g.numbers[i][:0]
	}
	rowGroups.Put(g)
}

func (w *Writer) putColumn(g *rowGroup, column int, chunk *format.ColumnMetaData) {
	values := format.DataPageHeader{
		NumValues: int32(chunk.NumValues), Encoding: format.Plain,
		DefinitionLevelEncoding: format.RLE, RepetitionLevelEncoding: format.RLE,
	}
	chunk.Encoding = []format.Encoding{format.Plain, format.RLE}
	var content *page
	if column < labelColumns || column == sessionColumn {
		runs, levels := g.runs, []byte(nil)
		if column == sessionColumn {
			runs, levels, chunk.Statistics.NullCount = withSessions(runs)
			values.Statistics = chunk.Statistics
		}
		dictionary, entries, indexes := encodeLabels(runs, column)
		chunk.DictionaryPageOffset, chunk.Encoding = w.written, append(chunk.Encoding, format.RLEDictionary)
		w.putPage(chunk, (&page{plain: dictionary}).compress(), format.PageHeader{
			Type: format.DictionaryPage, DictionaryPageHeader: thrift.New(format.DictionaryPageHeader{NumValues: entries, Encoding: format.Plain}),
		})
		content, values.Encoding = (&page{plain: append(levels, indexes...)}).compress(), format.RLEDictionary
	} else {
		content = &g.pages[column-labelColumns]
		chunk.Statistics.NullCount = content.nulls
		values.Statistics = chunk.Statistics
	}
	chunk.DataPageOffset = w.written
	w.putPage(chunk, content, format.PageHeader{Type: format.DataPage, DataPageHeader: thrift.New(values)})
}

func (w *Writer) putPage(chunk *format.ColumnMetaData, p *page, header format.PageHeader) {
	header.UncompressedPageSize, header.CompressedPageSize = int32(len(p.plain)), int32(len(p.compressed))
	header.CRC = int32(crc32.ChecksumIEEE(p.compressed))
	encoded := w.marshal(&header)
	w.put(encoded)
	w.put(p.compressed)
	chunk.TotalUncompressedSize += int64(len(encoded) + len(p.plain))
	chunk.TotalCompressedSize += int64(len(encoded) + len(p.compressed))
}

func (w *Writer) marshal(value any) []byte {
	encoded, err := thrift.Marshal(new(thrift.CompactProtocol), value)
	if w.err == nil {
		w.err = err
	}
	return encoded
}

func (w *Writer) put(content []byte) {
	if w.err == nil {
		w.digest.Write(content)
		w.written += int64(len(content))
		_, w.err = w.output.Write(content)
	}
}
