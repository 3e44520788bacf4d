// Package text reads text as people and their programs save it: in any usual
// encoding, with any line ends, delimiter, decimal mark and missing marker.
// Its errors are *data.Problem values whose File the caller fills in.
package text

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
)

// encodingSample is how many bytes decide the encoding of a file without a byte-order mark.
const encodingSample = 1024

// byteOrderMarks has UTF-32 first, because its mark starts like that of UTF-16.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"\xef\xbb\xbf", nil},
}

// Encoding returns the encoding with a name such as "windows-1251" or "gbk", or nil if there is none.
func Encoding(name string) encoding.Encoding {
	named, _ := htmlindex.Get(name)
	return named
}

// Decode returns a whole file as UTF-8 with "\n" line ends and composed
// accents. Bytes that are not Unicode are taken as Windows-1252.
func Decode(raw []byte) (string, error) {
	decoded, err := unwrap(bytes.NewReader(raw), nil)
	if err != nil {
		return "", err
	}
	content, err := io.ReadAll(decoded)
	if err != nil {
		return "", err
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(String(content)), nil
}

// unwrap returns r without its byte-order mark, in an encoding that extends
// ASCII. Only a mark overrules the given encoding, which may be nil.
func unwrap(r io.Reader, given encoding.Encoding) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	start, err := buffered.Peek(encodingSample)
	if err != nil && err != io.EOF { //nolint:errorlint // readers return io.EOF itself
		return nil, err
	}
	for _, known := range byteOrderMarks {
		if bytes.HasPrefix(start, []byte(known.mark)) {
			_, _ = buffered.Discard(len(known.mark)) // these bytes are buffered
			return decoding(buffered, known.encoding), nil
		}
	}
	if given == nil {
		given = unmarkedUTF16(start)
	}
	if given == nil && isBinary(start) {
		return nil, &data.Problem{Cause: "this is neither text nor a binary format that predmap reads", Remedy: "export it as CSV or plain text"}
	}
	return decoding(buffered, given), nil
}

func decoding(r io.Reader, from encoding.Encoding) io.Reader {
	if from == nil {
		return r
	}
	return from.NewDecoder().Reader(r)
}

// unmarkedUTF16 recognises UTF-16 by the zero byte beside each ASCII character.
func unmarkedUTF16(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 8; {
	case zeros[1] > many && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > many && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// isBinary overlooks a stray control character, and the zeros that a crash leaves at the end of a text file.
func isBinary(start []byte) bool {
	const strays = 2
	controls := 0
	for _, b := range bytes.TrimRight(start, "\x00") {
		if b < '\b' {
			controls++
		}
	}
	return controls > strays
}

// String decodes byte by byte what is not UTF-8, so that a name reads the same throughout a file that two editors wrote.
func String(raw []byte) string {
	if utf8.Valid(raw) {
		return norm.NFC.String(string(raw))
	}
	var decoded strings.Builder
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		decoded.WriteRune(r)
		raw = raw[size:]
	}
	return norm.NFC.String(decoded.String())
}
