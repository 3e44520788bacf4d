package pipeline

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/files/safecsv"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// Tables lists the stored tables of the study in dir.
func Tables(dir string) ([]string, error) {
	tables, err := openStore(dir)
	if err != nil {
		return nil, err
	}
	return tables.Tables()
}

func openStore(dir string) (*store.Store, error) {
	if err := checkStudy(dir); err != nil {
		return nil, err
	}
	return store.Open(dir)
}

// partsOf looks into the other tables only to suggest a name, since a large study's take long to list.
func partsOf(dir, table string) ([]string, error) {
	tables, err := openStore(dir)
	if err != nil {
		return nil, err
	}
	if tableName.MatchString(table) {
		if paths, err := tables.Parts(table); err == nil && len(paths) > 0 {
			return paths, nil
		}
	}
	names, err := tables.Tables()
	if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("the store has no table %q%s; predmap table lists those it has, and predmap run builds them", table, suggest.Hint(table, names))
}

// tableName matches no path, and none of the store's hidden folders.
var tableName = regexp.MustCompile(`^[^./\\][^/\\]*$`)

// WriteCSV writes a stored table as CSV. A null is an empty field, and a list
// is one field of space-separated values with NA for its nulls.
func WriteCSV(output io.Writer, dir, table string) error {
	paths, err := partsOf(dir, table)
	if err != nil {
		return err
	}
	header, err := allColumns(paths)
	if err != nil {
		return err
	}
	writer := safecsv.NewWriter(output)
	err = writer.Write(header)
	for i := 0; err == nil && i < len(paths); i++ {
		err = part.With(paths[i], func(file *parquet.File) error { return writeRows(writer, header, paths[i], file) })
	}
	return errors.Join(err, writer.Flush())
}

// allColumns returns the columns of the widest part. A part from an earlier release may lack some.
func allColumns(paths []string) (header []string, err error) {
	for i := 0; err == nil && i < len(paths); i++ {
		err = part.With(paths[i], func(file *parquet.File) error {
			if columns := file.Schema().Columns(); len(columns) > len(header) {
				header = rows.Column(columns, func(path []string) string { return path[0] })
			}
			return nil
		})
	}
	return header, err
}

func writeRows(writer *safecsv.Writer, header []string, path string, file *parquet.File) error {
	columns := file.Schema().Columns()
	places := rows.Column(columns, func(column []string) int { return slices.Index(header, column[0]) })
	if slices.Contains(places, -1) {
		return part.Damaged(path, errors.New("its columns differ from the table's"))
	}
	writer.Numeric = make([]bool, len(header))
	for i, column := range columns {
		leaf, _ := file.Schema().Lookup(column...)
		writer.Numeric[places[i]] = leaf.Node.Type().Kind() < parquet.ByteArray
	}
	reader := parquet.NewReader(file)
	defer reader.Close()
	batch, fields := make([]parquet.Row, 256), make([]string, len(header))
	for {
		n, err := reader.ReadRows(batch)
		for _, row := range batch[:n] {
			row.Range(func(column int, values []parquet.Value) bool {
				fields[places[column]] = formatField(values, len(columns[column]) > 1)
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
