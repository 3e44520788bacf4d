package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
	"github.com/predmap/predmap/internal/files/matfile"
)

const (
	// maxFile limits a log's size, before and after decompression.
	maxFile = 16 << 30
	// maxRatio limits compression once freeInflation bytes are out. Real logs shrink up to 40 times.
	maxRatio, freeInflation = 200, 64 << 20
	signatureSize           = 4096
)

// input is a log being recognised.
type input struct {
	Options
	// start is the first bytes of stream.
	start  []byte
	stream *bufio.Reader
	// source is what stream reads, unless that is decompressed.
	source io.Reader
	// opened is the input as a table, or container as HDF5, once asked for; failure says why it is none.
	opened    *table
	container *hdf5.File
	failure   error
}

func withFile(path string, use func(io.Reader) error) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return problem(0, "this is a folder", "name one log in it")
	case info.Size() > maxFile:
		return problem(0, fmt.Sprintf("the file exceeds the limit of %d GiB", maxFile>>30), "split the recording")
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file)
}

// open looks through one layer of gzip.
func open(r io.Reader, options Options) (*input, error) {
	in := &input{Options: options, source: r}
	if err := in.peek(r); err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(in.start, []byte("\x1f\x8b")) {
		return in, nil
	}
	in.source = nil
	packed := &io.LimitedReader{R: in.stream, N: maxFile}
	unpacked, err := gzip.NewReader(packed)
	if err != nil {
		return nil, gzipError(err)
	}
	return in, in.peek(&inflater{packed: packed, unpacked: unpacked})
}

func (in *input) peek(r io.Reader) error {
	in.stream = bufio.NewReaderSize(r, signatureSize)
	start, err := in.stream.Peek(signatureSize)
	if in.start = bytes.Clone(start); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// maxUnseekable limits a file that must be held in memory to be read in any order.
const maxUnseekable = 256 << 20

// whole returns the input for a format that is not read from start to end.
func (in *input) whole() (*io.SectionReader, error) {
	if file, ok := in.source.(matfile.Source); ok {
		if size, err := file.Seek(0, io.SeekEnd); err == nil {
			return io.NewSectionReader(file, 0, size), nil
		}
	}
	content, err := io.ReadAll(io.LimitReader(in.stream, maxUnseekable+1))
	if len(content) > maxUnseekable {
		return nil, problem(0, fmt.Sprintf("the decompressed file exceeds the limit of %d MiB for this format", maxUnseekable>>20), "decompress it")
	}
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), err
}

// hdf5 returns the input as an HDF5 file, or nil if it cannot be had whole.
func (in *input) hdf5() *hdf5.File {
	if in.container == nil && in.failure == nil {
		var source *io.SectionReader
		if source, in.failure = in.whole(); in.failure == nil {
			in.container = hdf5.Open(source, source.Size())
		}
	}
	return in.container
}

// inflater holds gzip to the limits.
type inflater struct {
	packed   *io.LimitedReader
	unpacked io.Reader
	size     int64
}

func (f *inflater) Read(p []byte) (int, error) {
	n, err := f.unpacked.Read(p)
	f.size += int64(n)
	if f.size > min(maxFile, max(freeInflation, maxRatio*(maxFile-f.packed.N))) {
		return 0, problem(0, fmt.Sprintf("the decompressed file exceeds the limit of %d GiB or %d times its size", maxFile>>30, maxRatio),
			"check that it is a log, and decompress or split it")
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	if isSystemError(err) {
		return err
	}
	return problem(0, fmt.Sprintf("the gzip file is damaged or cut short (%v)", err), "copy or compress it again")
}

func isSystemError(err error) bool {
	var system *fs.PathError
	return errors.As(err, &system)
}

// table returns the input as a table, which has no rows if the input is not one.
func (in *input) table() *table {
	if in.opened == nil {
		if in.opened, in.failure = in.delimited(); in.failure != nil {
			in.opened = &table{}
		}
	}
	return in.opened
}

func (in *input) delimited() (*table, error) {
	encoding := text.Encoding(in.Encoding)
	if encoding == nil && in.Encoding != "" {
		return nil, problem(0, "the encoding "+text.Quote(in.Encoding)+" is unknown", in.set("encoding")+" to a name such as windows-1251, gbk or utf-16le")
	}
	scanner, err := text.NewScanner(in.stream, encoding, firstByte(in.Delimiter))
	if err != nil {
		return nil, err
	}
	t, err := newTable(scanner, scanner.Delimiter, in.Options)
	if err != nil {
		return nil, err
	}
	t.numbers.Mark = firstByte(in.Decimal)
	return t, nil
}

func firstByte(setting string) byte {
	if setting == "" {
		return 0
	}
	return setting[0]
}

// report shows what was detected in a delimited file.
func (in *input) report(log *Log) {
	if t := in.opened; t != nil && t.delimiter != 0 {
		log.Delimiter = string(rune(t.delimiter))
		if t.numbers.Mark != 0 {
			log.Decimal = string(rune(t.numbers.Mark))
		}
	}
}
