package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/predmap/predmap/data"
)

func readFrom(r io.Reader, options Options) (samples []data.Sample, log Log, err error) {
	out := newTrack("", "", options, func(batch []data.Sample) error {
		samples = append(samples, batch...)
		return nil
	})
	err = out.readFrom(r)
	return samples, out.log, err
}

func readBytes(content []byte, reading data.Reading) ([]data.Sample, Log, error) {
	return readFrom(bytes.NewReader(content), Options{Reading: reading, Rig: "rat"})
}

// printed shows samples without their confidence, in a form in which NaN equals NaN.
func printed(samples []data.Sample) string {
	var all []string
	for _, s := range samples {
		all = append(all, fmt.Sprint(s.T, s.X, s.Y))
	}
	return strings.Join(all, "; ")
}

func encoded(to encoding.Encoding, content []byte) []byte {
	content, _ = to.NewEncoder().Bytes(content)
	return content
}

// savedAs returns an example as people's programs might save it.
func savedAs(e example) map[string][]byte {
	saved := map[string][]byte{"original": e.content, "gzip": gzipped(e.content)}
	if e.cells == nil {
		return saved
	}
	decimalComma := func(cell string) string {
		if strings.ContainsAny(cell[:min(1, len(cell))], "(-0123456789") {
			return strings.ReplaceAll(cell, ".", ",")
		}
		return cell
	}
	quoted := func(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }
	saved["byte-order mark"] = encoded(unicode.UTF8BOM, e.content)
	saved["Unicode text"] = encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), join(e.cells, "\t", "\r\n", nil))
	saved["unmarked UTF-16"] = encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), e.content)
	saved["German Windows"] = encoded(charmap.Windows1252, join(e.cells, ";", "\r\n", decimalComma))
	saved["quoted decimal commas"] = join(e.cells, ",", "\n", func(cell string) string { return quoted(decimalComma(cell)) })
	saved["old Mac"] = join(e.cells, ",", "\r", nil)
	saved["padded"] = join(e.cells, " , ", " \n", nil)
	saved["trailing delimiter"] = join(e.cells, ";", ";\n", nil)
	saved["no last line end"] = bytes.TrimSuffix(e.content, []byte("\n"))
	saved["sep line"] = append([]byte("sep=|\n"), join(e.cells, "|", "\n", nil)...)
	saved["xlsx"] = xlsx(nil, e.cells)
	// A translated EthoVision file is known only by the count of lines that starts it.
	if e.name != "translated" {
		saved["title"] = append([]byte("Maze 3, day 2\nExported,2024\n\n"), e.content...)
		saved["blank rows"] = join(e.cells, ",", "\n,,\n \n", nil)
		saved["capitals"] = join(e.cells, ",", "\n", func(cell string) string { return strings.ReplaceAll(strings.ToUpper(cell), "SINGLE", "single") })
	}
	return saved
}

func TestEveryFormatHoweverSaved(t *testing.T) {
	for _, e := range examples() {
		for variant, content := range savedAs(e) {
			got, log, err := readBytes(content, e.reading)
			if err != nil || strings.TrimSuffix(log.Format, " (xlsx)") != e.format || len(log.Warnings) > 0 || printed(got) != printed(walk()) {
				t.Errorf("%s, %s, %s: %v\n%+v\n%.200s", e.format, e.name, variant, err, log, printed(got))
			}
		}
	}
}

func TestEveryFormatHasAnExample(t *testing.T) {
	covered := []string{"HDF5", "xlsx", "UXF trial results"} // these hold no track of their own
	for _, e := range examples() {
		covered = append(covered, e.format)
	}
	for _, e := range arrayExamples {
		covered = append(covered, e.format)
	}
	for _, f := range known {
		if !slices.Contains(covered, f.name()) {
			t.Errorf("%s has no example: add a line to examples, or for a stored file to arrayExamples", f.name())
		}
	}
}

// Wherever a file is cut, the samples that are read are right.
func TestEveryFormatCutShort(t *testing.T) {
	for _, e := range examples() {
		warned := false
		for cut := 1; cut < 40; cut++ {
			got, log, err := readBytes(e.content[:len(e.content)-cut], e.reading)
			if err != nil && e.format != "MAT" {
				t.Errorf("%s, %s, less %d bytes: %v", e.format, e.name, cut, err)
			}
			if len(got) > exampleFrames || printed(got) != printed(walk()[:len(got)]) {
				t.Errorf("%s, %s, less %d bytes: the last sample is %v", e.format, e.name, cut, got[len(got)-1])
			}
			warned = warned || len(log.Warnings) > 0 || err != nil
		}
		if !warned {
			t.Errorf("%s, %s: no cut gave a warning", e.format, e.name)
		}
	}
}

func TestEveryFormatPassesOnFailures(t *testing.T) {
	disk := &fs.PathError{Op: "read", Err: errors.New("input/output error")}
	for _, e := range examples() {
		for _, content := range [][]byte{e.content, gzipped(e.content)} {
			failing := io.MultiReader(bytes.NewReader(content[:len(content)-30]), iotest.ErrReader(disk))
			if _, _, err := readFrom(failing, Options{Reading: e.reading}); !errors.Is(err, disk) {
				t.Errorf("%s, %s: a failing disk gave %v", e.format, e.name, err)
			}
		}
	}
}

func fuzzReading(f *testing.F, all []example) {
	for i, e := range all {
		f.Add(e.content, uint8(i))
	}
	f.Fuzz(func(t *testing.T, content []byte, settings uint8) {
		previous := math.Inf(-1)
		out := newTrack("", "", Options{Reading: all[int(settings)%len(all)].reading}, func(batch []data.Sample) error {
			for _, s := range batch {
				if !(s.T >= previous) || math.IsInf(s.T, 0) || math.IsInf(s.X, 0) || math.IsInf(s.Y, 0) || math.IsNaN(s.X) != math.IsNaN(s.Y) {
					t.Fatalf("sample %v after time %v", s, previous)
				}
				previous = s.T
			}
			return nil
		})
		var fault *data.Problem
		if err := out.readFrom(bytes.NewReader(content)); err != nil && (!errors.As(err, &fault) || fault.Cause == "" || fault.Remedy == "") {
			t.Fatalf("unexplained error: %v", err)
		}
	})
}

func FuzzTextLogs(f *testing.F) {
	fuzzReading(f, slices.DeleteFunc(examples(), func(e example) bool { return e.cells == nil }))
}

func FuzzBinaryLogs(f *testing.F) {
	plain := examples()[0]
	fuzzReading(f, append(slices.DeleteFunc(examples(), func(e example) bool { return e.cells != nil }),
		example{content: gzipped(plain.content)}, example{content: xlsx(nil, plain.cells)}))
}
