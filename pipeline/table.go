package pipeline

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/part"
	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/internal/safecsv"
	"github.com/predmap/predmap/internal/suggest"
)

// Tables lists the stored tables of the study in dir.
func Tables(dir string) ([]string, error) {
	if err := checkStudy(dir); err != nil {
		return nil, err
	}
	tables, err := store.Open(dir)
	if err != nil {
		return nil, err
	}
	return tables.Tables()
}

// WriteCSV writes a stored table as CSV. A null is an empty field, and a list
// is one field of space-separated values with NA for its nulls.
func WriteCSV(output io.Writer, dir, table string) error {
	names, err := Tables(dir)
	if err != nil {
		return err
	}
	if !slices.Contains(names, table) {
		return fmt.Errorf("the store has no table %q%s; predmap table lists those it has, and predmap run builds them", table, suggest.Hint(table, names))
	}
	tables, err := store.Open(dir)
	if err != nil {
		return err
	}
	paths, err := tables.Parts(table)
	writer := safecsv.NewWriter(output)
	var header []string
	for i := 0; err == nil && i < len(paths); i++ {
		err = part.With(paths[i], func(file *parquet.File) error {
			columns := rows.Column(file.Schema().Columns(), func(path []string) string { return path[0] })
			if i == 0 {
				header = columns
				if err := writer.Write(header); err != nil {
					return err
				}
			} else if !slices.Equal(columns, header) {
				return part.Damaged(paths[i], errors.New("its columns differ from the table's"))
			}
			return writeRows(writer, paths[i], file)
		})
	}
	return errors.Join(err, writer.Flush())
}

func writeRows(writer *safecsv.Writer, path string, file *parquet.File) error {
	reader := parquet.NewReader(file)
	defer reader.Close()
	isList := rows.Column(file.Schema().Columns(), func(path []string) bool { return len(path) > 1 })
	writer.Numeric = rows.Column(file.Schema().Columns(), func(path []string) bool {
		leaf, _ := file.Schema().Lookup(path...)
		return leaf.Node.Type().Kind() < parquet.ByteArray
	})
	batch, fields := make([]parquet.Row, 256), make([]string, len(isList))
	for {
		n, err := reader.ReadRows(batch)
		for _, row := range batch[:n] {
			row.Range(func(column int, values []parquet.Value) bool {
				fields[column] = formatField(values, isList[column])
				return true
			})
			if err := writer.Write(fields); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return part.Damaged(path, err)
		}
	}
}

func formatField(values []parquet.Value, isList bool) string {
	if !isList || len(values) == 1 && values[0].DefinitionLevel() == 0 {
		return formatValue(values[0], "")
	}
	return strings.Join(rows.Column(values, func(value parquet.Value) string { return formatValue(value, "NA") }), " ")
}

func formatValue(value parquet.Value, null string) string {
	switch {
	case value.IsNull():
		return null
	case value.Kind() == parquet.Double:
		return strconv.FormatFloat(value.Double(), 'g', -1, 64)
	default:
		return value.String()
	}
}
