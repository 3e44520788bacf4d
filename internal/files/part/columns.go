package part

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"unsafe"

	"github.com/parquet-go/parquet-go"
)

// EachBatch passes the rows of the open part at path to visit, up to size at a
// time. It decodes a column at a time, which is several times faster than
// assembling rows. A field that the part has no column for stays zero.
func EachBatch[R any](path string, file *parquet.File, size int, visit func([]R) error) error {
	for _, group := range file.RowGroups() {
		if err := eachBatchOf(path, group, size, visit); err != nil {
			return err
		}
	}
	return nil
}

func eachBatchOf[R any](path string, group parquet.RowGroup, size int, visit func([]R) error) error {
	columns := columnsOf(group, reflect.TypeFor[R]())
	for _, c := range columns {
		defer c.reader.Close()
	}
	for left := group.NumRows(); left > 0; left -= int64(size) {
		rows := make([]R, min(left, int64(size)))
		for _, c := range columns {
			if err := c.fill(reflect.ValueOf(rows)); err != nil {
				return Damaged(path, fmt.Errorf("column %s: %w", c.name, err))
			}
		}
		if err := visit(rows); err != nil {
			return err
		}
	}
	return nil
}

// column reads one column of a row group into one field of the rows.
type column struct {
	name   string
	field  reflect.StructField
	kind   parquet.Kind
	reader parquet.ColumnChunkValueReader
	// pending is the part of buffer that is still to be decoded.
	buffer, pending []parquet.Value
	err             error
}

func columnsOf(group parquet.RowGroup, row reflect.Type) (columns []*column) {
	chunks := map[string]parquet.ColumnChunk{}
	for i, path := range group.Schema().Columns() {
		chunks[path[0]] = group.ColumnChunks()[i]
	}
	for _, field := range reflect.VisibleFields(row) {
		name, _, _ := strings.Cut(field.Tag.Get("parquet"), ",")
		if chunk := chunks[name]; chunk != nil {
			columns = append(columns, &column{
				name: name, field: field, kind: chunk.Type().Kind(),
				reader: parquet.NewColumnChunkValueReader(chunk), buffer: make([]parquet.Value, min(1024, chunk.NumValues()+1)),
			})
		}
	}
	return columns
}

// more reports whether a value is pending, reading on if need be.
func (c *column) more() bool { return len(c.pending) > 0 || c.refill() }

func (c *column) refill() bool {
	for len(c.pending) == 0 && c.err == nil {
		var n int
		n, c.err = c.reader.ReadValues(c.buffer)
		c.pending = c.buffer[:n]
	}
	return len(c.pending) > 0
}

func (c *column) fill(rows reflect.Value) error {
	switch c.kind {
	case parquet.Boolean:
		return decode(c, rows, parquet.Value.Boolean)
	case parquet.Int32:
		return decode(c, rows, parquet.Value.Int32)
	case parquet.Int64:
		return decode(c, rows, parquet.Value.Int64)
	case parquet.Float:
		return decode(c, rows, parquet.Value.Float)
	case parquet.Double:
		return decode(c, rows, parquet.Value.Double)
	case parquet.ByteArray:
		// Text usually repeats from row to row, and then needs no new copy.
		last := ""
		return decode(c, rows, func(value parquet.Value) string {
			if last != string(value.ByteArray()) {
				last = string(value.ByteArray())
			}
			return last
		})
	default:
		return fmt.Errorf("it holds %v, which no table does", c.kind)
	}
}

// decode fills a field of type T, *T, []T or []*T. A batch's pointers share one allocation.
func decode[T any](c *column, rows reflect.Value, convert func(parquet.Value) T) error {
	var held []T
	hold := func(value parquet.Value) *T {
		if value.IsNull() {
			return nil
		}
		if len(held) == cap(held) {
			held = make([]T, 0, rows.Len())
		}
		held = append(held, convert(value))
		return &held[len(held)-1]
	}
	// Reflection finds the field in the first row only, since it costs more than the decoding.
	first := rows.Index(0).FieldByIndex(c.field.Index).Addr()
	kind, start, size := first.Interface(), first.UnsafePointer(), int(rows.Type().Elem().Size())
	at := func(row int) unsafe.Pointer { return unsafe.Add(start, row*size) }
	for i := range rows.Len() {
		if !c.more() {
			return errors.Join(io.ErrUnexpectedEOF, c.err)
		}
		switch kind.(type) {
		case *T:
			*(*T)(at(i)), c.pending = convert(c.pending[0]), c.pending[1:]
		case **T:
			*(**T)(at(i)), c.pending = hold(c.pending[0]), c.pending[1:]
		case *[]T:
			held = appendList(c, held[:0], convert)
			*(*[]T)(at(i)) = append([]T{}, held...)
		case *[]*T:
			*(*[]*T)(at(i)) = appendList(c, []*T{}, hold)
		default:
			return fmt.Errorf("it holds %v, not %v", c.kind, c.field.Type)
		}
	}
	if errors.Is(c.err, io.EOF) {
		return nil
	}
	return c.err
}

// appendList decodes the pending values up to the start of the next row.
func appendList[T any](c *column, list []T, convert func(parquet.Value) T) []T {
	for first := true; c.more() && (first || c.pending[0].RepetitionLevel() > 0); first = false {
		// An empty list is stored as one value at definition level 0.
		if c.pending[0].DefinitionLevel() > 0 {
			list = append(list, convert(c.pending[0]))
		}
		c.pending = c.pending[1:]
	}
	return list
}
