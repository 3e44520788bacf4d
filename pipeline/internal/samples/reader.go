package samples

import (
	"errors"
	"math"
	"slices"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
)

// Reader reads parts that Writer wrote, reusing its buffers.
type Reader struct {
	// Subject, if it is set, lets a part of many subjects be read in part. Others' samples may still be passed on.
	Subject string

	dictionaries [labelColumns][]parquet.Value
	indexes      [labelColumns][]int32
	numbers      [numberColumns][]float64
	samples      []data.Sample
	// sessions indexes sessionNames, whose first is empty. Parts of an earlier release have neither.
	sessions     []int32
	sessionNames []string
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
	const subjectColumn = 1
	r.sessions, r.sessionNames = slices.Grow(r.sessions[:0], int(group.NumRows()))[:group.NumRows()], append(r.sessionNames[:0], "")
	clear(r.sessions)
	for column, chunk := range group.ColumnChunks() {
		if err := r.readColumn(column, chunk, int(group.NumRows())); err != nil {
			return err
		}
		if column == subjectColumn && r.Subject != "" &&
			!slices.ContainsFunc(r.dictionaries[column], func(name parquet.Value) bool { return string(name.ByteArray()) == r.Subject }) {
			return nil
		}
	}
	r.deliver(visit)
	return nil
}

func (r *Reader) readColumn(column int, chunk parquet.ColumnChunk, rows int) error {
	pages := chunk.Pages()
	defer pages.Close()
	page, err := pages.ReadPage()
	if err != nil {
		return err
	}
	defer parquet.Release(page)
	if int(page.NumRows()) != rows {
		return errors.New("a column is not one whole page")
	}
	values := page.Data()
	if column == sessionColumn {
		r.readSessions(page)
		return nil
	}
	if column < labelColumns {
		r.indexes[column], r.dictionaries[column] = append(r.indexes[column][:0], values.Int32()...), r.dictionaries[column][:0]
		for i := range page.Dictionary().Len() {
			r.dictionaries[column] = append(r.dictionaries[column], page.Dictionary().Index(int32(i)).Clone())
		}
		return nil
	}
	numbers, present := slices.Grow(r.numbers[column-labelColumns][:0], rows), values.Double()
	for _, level := range page.DefinitionLevels() {
		if level == 0 {
			numbers = append(numbers, math.NaN())
		} else {
			numbers, present = append(numbers, present[0]), present[1:]
		}
	}
	r.numbers[column-labelColumns] = numbers
	return nil
}

func (r *Reader) readSessions(page parquet.Page) {
	if page.NumNulls() == page.NumRows() {
		return
	}
	for i := range page.Dictionary().Len() {
		r.sessionNames = append(r.sessionNames, string(page.Dictionary().Index(int32(i)).ByteArray()))
	}
	values := page.Data()
	present := values.Int32()
	for row, level := range page.DefinitionLevels() {
		if level > 0 {
			r.sessions[row], present = present[0]+1, present[1:]
		}
	}
}

func (r *Reader) deliver(visit func(Trial, []data.Sample)) {
	r.samples = r.samples[:0]
	for i, t := range r.numbers[0] {
		r.samples = append(r.samples, data.Sample{T: t, X: r.numbers[1][i], Y: r.numbers[2][i], Confidence: r.numbers[3][i]})
	}
	groups, subjects, mazes, trials := r.indexes[0], r.indexes[1], r.indexes[2], r.indexes[3]
	for first, end := 0, 1; end <= len(r.samples); end++ {
		if end < len(r.samples) && trials[end] == trials[first] && mazes[end] == mazes[first] && subjects[end] == subjects[first] && groups[end] == groups[first] &&
			r.sessions[end] == r.sessions[first] {
			continue
		}
		label := func(column int) parquet.Value { return r.dictionaries[column][r.indexes[column][first]] }
		visit(Trial{label(0).String(), label(1).String(), int(label(2).Int32()), int(label(3).Int32()), r.sessionNames[r.sessions[first]]}, r.samples[first:end])
		first = end
	}
}
