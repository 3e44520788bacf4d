// Package samples writes and reads the samples table column by column. It is by
// far the largest table, and going through its row struct would cost more
// than parsing the logs does.
package samples

import (
	"errors"
	"io"
	"math"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/part"
)

// Trial identifies whose samples these are.
type Trial struct {
	Group, Subject string
	Maze, Number   int
}

// The columns of data.SampleRow, in order.
const (
	groupColumn = iota
	subjectColumn
	mazeColumn
	trialColumn
	timeColumn
	xColumn
	yColumn
	confidenceColumn
	columnCount
)

const batchRows = 1024

// Writer appends samples to a part.
type Writer struct {
	part     *part.Writer[data.SampleRow]
	values   [batchRows]parquet.Value
	buffered int
}

// NewWriter returns a writer that fills target.
func NewWriter(target *part.Writer[data.SampleRow]) *Writer { return &Writer{part: target} }

// Write appends samples of one trial.
func (w *Writer) Write(trial Trial, samples []data.Sample) error {
	labels := [timeColumn]parquet.Value{
		parquet.ByteArrayValue([]byte(trial.Group)), parquet.ByteArrayValue([]byte(trial.Subject)),
		parquet.Int32Value(int32(trial.Maze)), parquet.Int32Value(int32(trial.Number)),
	}
	for len(samples) > 0 {
		values := w.values[:min(len(samples), batchRows)]
		for column, writer := range w.part.ColumnWriters() {
			for i := range values {
				if column < timeColumn {
					values[i] = labels[column]
				} else if number := *field(&samples[i], column); math.IsNaN(number) {
					values[i] = parquet.NullValue()
				} else {
					values[i] = parquet.DoubleValue(number).Level(0, 1, column)
				}
			}
			if _, err := writer.WriteRowValues(values); err != nil {
				return err
			}
		}
		samples = samples[len(values):]
		if w.buffered += len(values); w.buffered >= part.RowGroupRows {
			w.buffered = 0
			if err := w.part.Flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func field(sample *data.Sample, column int) *float64 {
	switch column {
	case timeColumn:
		return &sample.T
	case xColumn:
		return &sample.X
	case yColumn:
		return &sample.Y
	default:
		return &sample.Confidence
	}
}

// Reader reads parts, reusing its buffers.
type Reader struct {
	values  [columnCount][batchRows]parquet.Value
	samples [batchRows]data.Sample
}

// Read passes a part's samples to visit, in runs of one trial. visit must not keep the slice.
func (r *Reader) Read(path string, visit func(Trial, []data.Sample)) error {
	return part.With(path, func(file *parquet.File) error {
		for _, group := range file.RowGroups() {
			if err := r.readGroup(group, visit); err != nil {
				return part.Damaged(path, err)
			}
		}
		return nil
	})
}

func (r *Reader) readGroup(group parquet.RowGroup, visit func(Trial, []data.Sample)) error {
	var columns [columnCount]parquet.ColumnChunkValueReader
	for column, chunk := range group.ColumnChunks() {
		columns[column] = parquet.NewColumnChunkValueReader(chunk)
		defer columns[column].Close()
	}
	for left := int(group.NumRows()); left > 0; left -= batchRows {
		n := min(left, batchRows)
		for column, reader := range columns {
			if err := readFull(reader, r.values[column][:n]); err != nil {
				return err
			}
		}
		for column := timeColumn; column < columnCount; column++ {
			for i, value := range r.values[column][:n] {
				number := value.Double()
				if value.IsNull() {
					number = math.NaN()
				}
				*field(&r.samples[i], column) = number
			}
		}
		for first, end := 0, 1; end <= n; end++ {
			if end == n || !r.sameTrial(first, end) {
				visit(r.trialAt(first), r.samples[first:end])
				first = end
			}
		}
	}
	return nil
}

func readFull(reader parquet.ValueReader, values []parquet.Value) error {
	for len(values) > 0 {
		n, err := reader.ReadValues(values)
		if values = values[n:]; err != nil && (len(values) > 0 || !errors.Is(err, io.EOF)) {
			return err
		}
	}
	return nil
}

func (r *Reader) sameTrial(i, j int) bool {
	v := &r.values
	return v[trialColumn][i].Int32() == v[trialColumn][j].Int32() && v[mazeColumn][i].Int32() == v[mazeColumn][j].Int32() &&
		string(v[subjectColumn][i].ByteArray()) == string(v[subjectColumn][j].ByteArray()) &&
		string(v[groupColumn][i].ByteArray()) == string(v[groupColumn][j].ByteArray())
}

func (r *Reader) trialAt(i int) Trial {
	v := &r.values
	return Trial{
		string(v[groupColumn][i].ByteArray()), string(v[subjectColumn][i].ByteArray()),
		int(v[mazeColumn][i].Int32()), int(v[trialColumn][i].Int32()),
	}
}
