package store

import (
	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
)

const batchRows = 4096

// Read returns all rows of the table that holds rows of type R.
func Read[R data.Row](source Source) ([]R, error) {
	var all []R
	err := Each(source, func(rows []R) error {
		all = append(all, rows...)
		return nil
	})
	return all, err
}

// Each passes a table to visit in batches, for tables too large to hold.
// visit may keep the rows.
func Each[R data.Row](source Source, visit func(rows []R) error) error {
	var row R
	paths, err := source.Parts(row.Table())
	if err != nil {
		return err
	}
	for _, path := range paths {
		err := part.With(path, func(file *parquet.File) error { return part.EachBatch(path, file, batchRows, visit) })
		if err != nil {
			return err
		}
	}
	return nil
}
