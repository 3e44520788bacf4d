package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// workbook is an xlsx file, whose sheets are read as any other table is.
type workbook struct{}

// A workbook is held in memory, and its larger sheets are unpacked to temporary files.
const maxWorkbook, maxUnpacked = 128 << 20, 1 << 30

func (workbook) name() string { return "xlsx" }

func (workbook) recognises(in *input) bool {
	return bytes.HasPrefix(in.start, []byte("PK\x03\x04")) || bytes.HasPrefix(in.start, []byte("\xd0\xcf\x11\xe0"))
}

func (w workbook) read(in *input, out *track) error {
	if in.start[0] != 'P' {
		return problem(0, "this is an old .xls workbook, or one with a password", "save it as xlsx or CSV, without a password")
	}
	book, err := openWorkbook(in.stream)
	if err != nil {
		return err
	}
	defer book.close()
	sheet, err := w.chooseSheet(book, out)
	if err != nil {
		return err
	}
	err = out.detectAndRead(sheet)
	out.log.Format += " (xlsx)"
	return err
}

// chooseSheet passes over sheets without positions. Several with them are
// individuals, since EthoVision gives each arena and subject a sheet.
func (workbook) chooseSheet(book *openBook, out *track) (*input, error) {
	var names []string
	var sheets []*input
	fallback := &input{opened: &table{}}
	for _, name := range book.file.GetSheetList() {
		t, err := book.table(name, out.Options)
		if err != nil {
			return nil, err
		}
		sheet := &input{Options: out.Options, opened: t}
		if t.header != nil || (deepLabCut{}).recognises(sheet) {
			names, sheets = append(names, name), append(sheets, sheet)
		} else if len(t.head) > len(fallback.opened.head) {
			fallback = sheet
		}
	}
	switch len(sheets) {
	case 0:
		return fallback, nil
	case 1:
		return sheets[0], nil
	}
	chosen, err := out.chooseIndividual(names)
	out.Individual = ""
	return sheets[chosen], err
}

type openBook struct {
	file *excelize.File
	open []*excelize.Rows
	// dates has whole days that are shown as dates given as dates.
	dates bool
}

// guarded turns the library's failures into problems; it can panic on a damaged workbook.
func guarded(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil && !isSystemError(err) {
			err = problem(0, fmt.Sprintf("this is not a readable xlsx workbook (%v)", err), "save it again as xlsx or CSV; unpack a zip archive first")
		}
	}()
	return call()
}

func openWorkbook(r io.Reader) (*openBook, error) {
	content, err := io.ReadAll(io.LimitReader(r, maxWorkbook+1))
	if err != nil {
		return nil, err
	}
	tooLarge := problem(0, fmt.Sprintf("the workbook exceeds the limit of %d MiB, or %d GiB or %d times its size when unpacked", maxWorkbook>>20, maxUnpacked>>30, maxRatio),
		"export the track as text")
	if len(content) > maxWorkbook {
		return nil, tooLarge
	}
	limit := uint64(min(maxUnpacked, max(freeInflation, maxRatio*int64(len(content)))))
	if archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content))); err == nil {
		for _, part := range archive.File {
			if part.UncompressedSize64 > limit {
				return nil, tooLarge
			}
			limit -= part.UncompressedSize64
		}
	}
	book := &openBook{}
	return book, guarded(func() (err error) {
		book.file, err = excelize.OpenReader(bytes.NewReader(content))
		if err == nil && len(book.file.GetSheetList()) == 0 {
			_ = book.file.Close()
			return errors.New("it has no sheets")
		}
		return err
	})
}

// close removes the temporary files; nothing was written that could be lost.
func (b *openBook) close() {
	for _, rows := range b.open {
		_ = rows.Close()
	}
	_ = b.file.Close()
}

func (b *openBook) rows(sheet string) (*excelize.Rows, error) {
	rows, err := b.file.Rows(sheet)
	if err == nil {
		b.open = append(b.open, rows)
	}
	return rows, err
}

func (b *openBook) table(sheet string, options Options) (*table, error) {
	source := &sheetRows{days: map[int]bool{}}
	if b.dates {
		source.dates = map[int]bool{}
	}
	if err := guarded(func() (err error) {
		if source.stored, err = b.rows(sheet); err == nil {
			source.shown, err = b.rows(sheet)
		}
		return err
	}); err != nil {
		return nil, err
	}
	return newTable(source, 0, options)
}
