package part

import (
	"bytes"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/internal/numerics/seed"
)

// Inner is exported so that its fields become columns.
type Inner struct {
	Name   string `parquet:"name,dict"`
	Number int32  `parquet:"number,optional"`
}

type everyKind struct {
	Inner
	Text     *string    `parquet:"text"`
	Flag     *bool      `parquet:"flag"`
	Count    int64      `parquet:"count"`
	Value    *float64   `parquet:"value"`
	Cells    []int32    `parquet:"cells,list"`
	Track    []float32  `parquet:"track,list"`
	Nullable []*float64 `parquet:"nullable,list"`
}

func randomRows(n int) []everyKind {
	random, rows := seed.Rand(1), make([]everyKind, n)
	for i := range rows {
		row := everyKind{Inner: Inner{strconv.Itoa(i / 50), random.Int32N(3)}, Count: random.Int64(), Cells: []int32{}, Track: []float32{}, Nullable: []*float64{}}
		if random.IntN(3) > 0 {
			row.Text, row.Flag, row.Value = new(strings.Repeat("é", random.IntN(3))), new(i%2 == 0), new(float64(random.IntN(3)))
		}
		length := random.IntN(4)
		if i%100 == 7 {
			length = 2000
		}
		for j := range length {
			row.Cells, row.Track = append(row.Cells, int32(j)), append(row.Track, random.Float32())
			row.Nullable = append(row.Nullable, []*float64{nil, new(random.Float64())}[random.IntN(2)])
		}
		rows[i] = row
	}
	return rows
}

// written stores rows in small pages and row groups, so that batches and lists cross both.
func written(t testing.TB, rows []everyKind) *parquet.File {
	var content bytes.Buffer
	if err := parquet.Write(&content, rows, parquet.MaxRowsPerRowGroup(700), parquet.PageBufferSize(2000)); err != nil {
		t.Fatal(err)
	}
	file, err := parquet.OpenFile(bytes.NewReader(content.Bytes()), int64(content.Len()))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func collect[R any](file *parquet.File, size int) (all []R, err error) {
	err = EachBatch("part", file, size, func(rows []R) error {
		all = append(all, rows...)
		return nil
	})
	return all, err
}

func TestEachBatchReturnsWhatWasWritten(t *testing.T) {
	want := randomRows(1500)
	file := written(t, want)
	for _, size := range []int{1, 333, 4096} {
		if got, err := collect[everyKind](file, size); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("batches of %d gave other rows (%v)", size, err)
		}
	}
	if got, err := collect[everyKind](written(t, nil), 10); len(got) != 0 || err != nil {
		t.Errorf("an empty part gave %v, %v", got, err)
	}
}

func TestEachBatchWithOtherColumns(t *testing.T) {
	rows := randomRows(3)
	type later struct {
		Count int64    `parquet:"count"`
		Added *float64 `parquet:"added"`
	}
	if got, err := collect[later](written(t, rows), 10); err != nil || got[2] != (later{Count: rows[2].Count}) {
		t.Errorf("got %v, %v", got, err)
	}
	type mistyped struct {
		Count string `parquet:"count"`
	}
	if _, err := collect[mistyped](written(t, rows), 10); err == nil || !strings.Contains(err.Error(), "column count") {
		t.Errorf("a column of another type gave %v", err)
	}
}
