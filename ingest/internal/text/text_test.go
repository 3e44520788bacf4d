package text

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/predmap/predmap/data"
)

func TestDecodeMixedEncodings(t *testing.T) {
	if got, err := Decode([]byte("Zo\xeb,Zoë")); got != "Zoë,Zoë" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDecode(t *testing.T) {
	const want = "maze 1\nZoë, 5 cm²\n"
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			raw, _ := saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", end)))
			if got, err := Decode(raw); got != want || err != nil {
				t.Errorf("%v with %q: got %q, %v", saved, end, got, err)
			}
		}
	}
	if _, err := Decode([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR")); err == nil {
		t.Error("a picture passed as text")
	}
}

func scan(content string, delimiter byte) (rows [][]string, lines []int, err error) {
	scanner, err := NewScanner(strings.NewReader(content), nil, delimiter)
	for err == nil {
		var row *Row
		if row, err = scanner.Next(); err == nil {
			rows, lines = append(rows, row.Texts()), append(lines, row.Line)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return rows, lines, err
}

func TestLastRow(t *testing.T) {
	for content, want := range map[string][]string{
		"t;x\n0,5;1,5\n":                  {"0,5", "1,5"},
		"t,x,note\n0.5,1,a;b;c\n":         {"0.5", "1", "a;b;c"},
		"Trial 1 of 3\nt\tx\n1\t\n":       {"1", ""},
		"  0.5   1.5 2 \r\n":              {"0.5", "1.5", "2"},
		"sep=|\n1,5|2;5":                  {"1,5", "2;5"},
		"t,p\n1,(1.5, 2, 3),4\n":          {"1", "(1.5, 2, 3)", "4"},
		"1, \"a,\"\"b\"\"\",2\n,,\n \n":   {"1", `a,"b"`, "2"},
		"1,\"stray\n2,3\n4,\"five\"\n6,7": {"6", "7"},
		"1,2\r3,4\r\x00\x00":              {"3", "4"},
	} {
		rows, _, err := scan(content, 0)
		if err != nil || !slices.Equal(rows[len(rows)-1], want) {
			t.Errorf("%q: got %q, %v", content, rows, err)
		}
	}
}

// The file spans many buffers, so that rows, quotations and CRLF pairs straddle their ends.
func TestScannerAgreesWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cells := []string{"1.5", "", "a,b", `say "hi"`, "two\nlines", "-1234.56789", "é"}
	for _, choices := range []int{2, len(cells)} {
		var file bytes.Buffer
		writer := csv.NewWriter(&file)
		writer.UseCRLF = true
		for range 30000 {
			_ = writer.Write([]string{"0", cells[random.IntN(choices)], cells[random.IntN(choices)]})
		}
		writer.Flush()
		rows, lines, err := scan(file.String(), 0)
		if err != nil || len(rows) != 30000 {
			t.Fatalf("%d rows, %v", len(rows), err)
		}
		reader := csv.NewReader(&file)
		for i, row := range rows {
			want, _ := reader.Read()
			line, _ := reader.FieldPos(0)
			if got := strings.ReplaceAll(strings.Join(row, "|"), "\r", ""); got != strings.Join(want, "|") || lines[i] != line {
				t.Fatalf("line %d: got %q at line %d, want %q", line, row, lines[i], want)
			}
		}
	}
}

func TestScannerLimits(t *testing.T) {
	for want, content := range map[string]string{
		"4 MiB":         "t,x\n" + strings.Repeat("1", MaxLine+1),
		"16384 columns": "t,x\n" + strings.Repeat("1,", MaxColumns) + "\n",
	} {
		var problem *data.Problem
		if _, _, err := scan(content, ','); !errors.As(err, &problem) || problem.Line != 2 || !strings.Contains(problem.Cause, want) {
			t.Errorf("got %v, want the limit of %s", err, want)
		}
	}
}

func TestReadSheet(t *testing.T) {
	sheet, err := ReadSheet([]byte("Study of 2020, rats\n\n File ;Reached goal;START\na.csv;yes;1,250\n;;\n# note\nb.csv;no;2,5\nc;d;e;f\n"), "file", "start")
	want := []Record{
		{Line: 4, Cells: map[string]string{"file": "a.csv", "reached_goal": "yes", "start": "1,250"}},
		{Line: 7, Cells: map[string]string{"file": "b.csv", "reached_goal": "no", "start": "2,5"}},
	}
	var problem *data.Problem
	if !errors.As(err, &problem) || problem.Line != 8 || !reflect.DeepEqual(sheet.Records, want) || sheet.Numbers.Mark != ',' {
		t.Errorf("got %+v, %v", sheet, err)
	}
	for content, want := range map[string]string{
		"title\nfile,maze\n":  "the header has no column start",
		"":                    "has no header row",
		"file,start,Start \n": `two columns are called "start"`,
	} {
		if _, err := ReadSheet([]byte(content), "file", "start"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add("sep=;\nfile;start\n\"a\n\"\"b\";(1, 2, 3)\r\n1 234,5;0:00:01\r")
	f.Add("\xff\xfef\x00i\x00l\x00e\x00")
	f.Fuzz(func(t *testing.T, content string) {
		var problem *data.Problem
		_, lines, err := scan(content, 0)
		if (err != nil && !errors.As(err, &problem)) || !slices.IsSorted(lines) {
			t.Fatalf("lines %v, %v", lines, err)
		}
		if _, err := ReadSheet([]byte(content), "file"); err != nil && !errors.As(err, &problem) {
			t.Fatal(err)
		}
	})
}
