// Package npy reads NumPy's .npy arrays of plain numbers, and its .npz archives of them, a column at a time.
package npy

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strconv"
	"strings"
)

const signature = "\x93NUMPY"

const (
	maxHeader = 1 << 16
	// maxRatio is a little more than deflate can achieve.
	maxRatio  = 1100
	maxArrays = 10_000
)

// FormatError says why content cannot be read, as opposed to a failure of the reader it came from.
type FormatError struct{ Cause string }

func (e *FormatError) Error() string { return e.Cause }

// explain takes any failure but the system's for damage.
func explain(err error) error {
	_, system := errors.AsType[*fs.PathError](err)
	if _, explained := errors.AsType[*FormatError](err); err == nil || system || explained {
		return err
	}
	return &FormatError{fmt.Sprintf("the NumPy file is damaged or cut short (%v)", err)}
}

// Array is an array that is still on disk.
type Array struct {
	Shape []int
	// Unreadable says what the array holds, if that is not plain numbers.
	Unreadable string

	kind               byte
	size               int
	bigEndian, fortran bool
	// The elements lie from start on, in what open gives.
	start  int64
	open   func() (io.Reader, error)
	packed bool
}

// Is reports whether a file that starts with these bytes is a .npy file.
func Is(start []byte) bool { return bytes.HasPrefix(start, []byte(signature)) }

// IsArchive reports whether a file that starts with these bytes is a zip archive whose first member is a .npy file.
func IsArchive(start []byte) bool {
	const nameSize, name = 26, 30
	if len(start) < name || !bytes.HasPrefix(start, []byte("PK\x03\x04")) {
		return false
	}
	return bytes.HasSuffix(start[:min(len(start), name+int(binary.LittleEndian.Uint16(start[nameSize:])))], []byte(".npy"))
}

// Open reads the header of a .npy file. An error is a *FormatError, or the system's.
func Open(source io.ReaderAt, size int64) (*Array, error) {
	a := &Array{open: func() (io.Reader, error) { return io.NewSectionReader(source, 0, size), nil }}
	return a, explain(a.readHeader(size))
}

// OpenArchive reads the headers of the arrays in a .npz file, by name.
func OpenArchive(source io.ReaderAt, size int64) (map[string]*Array, error) {
	archive, err := zip.NewReader(source, size)
	if err != nil {
		return nil, explain(err)
	}
	if len(archive.File) > maxArrays {
		return nil, &FormatError{fmt.Sprintf("the NumPy archive exceeds the limit of %d arrays", maxArrays)}
	}
	arrays := map[string]*Array{}
	for _, member := range archive.File {
		if name, isArray := strings.CutSuffix(member.Name, ".npy"); isArray {
			arrays[name] = &Array{packed: true, open: func() (io.Reader, error) { return member.Open() }}
			if err := arrays[name].readHeader(int64(min(member.UncompressedSize64, maxRatio*uint64(size)))); err != nil {
				return nil, explain(err)
			}
		}
	}
	return arrays, nil
}

// The header is a Python dictionary, written out.
var (
	plainType = regexp.MustCompile(`['"]descr['"]\s*:\s*['"]([<>|])([a-zA-Z])(\d*)`)
	shapeKey  = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
	orderKey  = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	digits    = regexp.MustCompile(`\d+`)
)

func (a *Array) readHeader(fileSize int64) error {
	r, err := a.open()
	if err != nil {
		return err
	}
	header, err := a.headerText(r)
	if err != nil {
		return err
	}
	shape, order := shapeKey.FindStringSubmatch(header), orderKey.FindStringSubmatch(header)
	if shape == nil || order == nil {
		return errors.New("its header gives no shape")
	}
	a.fortran = order[1] == "True"
	if a.readType(plainType.FindStringSubmatch(header)); a.Unreadable != "" {
		return nil
	}
	room := (fileSize - a.start) / int64(a.size)
	for _, written := range digits.FindAllString(shape[1], -1) {
		length, err := strconv.Atoi(written)
		if a.Shape = append(a.Shape, length); err != nil {
			return errors.New("its shape is impossible")
		} else if length == 0 {
			a.Shape = []int{0}
			return nil
		}
		room /= int64(length)
	}
	if room < 1 {
		return fmt.Errorf("it is too small for its shape of %v", a.Shape)
	}
	return nil
}

func (a *Array) headerText(r io.Reader) (string, error) {
	prefix := make([]byte, len(signature)+6)
	if _, err := io.ReadFull(r, prefix); err != nil {
		return "", err
	}
	version, rest := prefix[len(signature)], prefix[len(signature)+2:]
	if !Is(prefix) || version < 1 || version > 3 {
		return "", errors.New("its signature or version is unknown")
	}
	size, begun := int64(binary.LittleEndian.Uint32(rest)), ""
	if version == 1 {
		size, begun = size&0xffff-2, string(rest[2:])
	}
	if size < 0 || size > maxHeader {
		return "", fmt.Errorf("its header takes %d bytes", size)
	}
	header := make([]byte, size)
	_, err := io.ReadFull(r, header)
	a.start = int64(len(prefix)) + size
	return begun + string(header), err
}

func (a *Array) readType(parts []string) {
	if parts == nil {
		a.Unreadable = "records"
		return
	}
	a.kind, a.bigEndian = parts[2][0], parts[1] == ">"
	switch code := parts[2] + parts[3]; code {
	case "b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8":
		a.size = int(code[1] - '0')
	case "O", "O4", "O8":
		a.Unreadable = "pickled Python objects"
	default:
		a.Unreadable = "elements of type " + code
	}
}
