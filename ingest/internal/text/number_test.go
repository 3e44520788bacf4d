package text

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"
)

func checkAgainstStrconv(t *testing.T, cell string) {
	got, ok := parseFloat([]byte(cell + "9.,87654")[:len(cell)], '.')
	want, err := strconv.ParseFloat(cell, 64)
	if ok && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
		t.Fatalf("%q: got %v, want %v, %v", cell, got, want, err)
	}
	if !ok && err == nil && strings.Trim(cell, "+-.0123456789") == "" {
		t.Fatalf("%q was refused", cell)
	}
}

func TestParseFloatIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 60000 {
		value := random.NormFloat64() * math.Pow10(random.IntN(24)-12)
		checkAgainstStrconv(t, strconv.FormatFloat(value, 'f', random.IntN(30)-1, 64))
		checkAgainstStrconv(t, strconv.FormatFloat(value, 'e', random.IntN(21)-1, 64))
		// These lie exactly half way between two floats, or next to that.
		tie := 1<<52 + random.Uint64N(1<<52)
		checkAgainstStrconv(t, fmt.Sprintf("%d.%03d", tie, 499+random.IntN(3)))
	}
}

func TestNumber(t *testing.T) {
	for _, c := range []struct {
		mark byte
		cell string
		want float64
		err  error
	}{
		{0, " 12,5 ", 12.5, nil}, {0, "1.234", 1.234, nil}, {',', "1,234", 1.234, nil}, {0, "2.198824E-07", 2.198824e-7, nil},
		{0, "1,234.5", 1234.5, nil}, {0, "-1.234,5", -1234.5, nil}, {',', "1\u00a0234,5", 1234.5, nil}, {',', "1\xa0234", 1234, nil},
		{0, "−１２.５", -12.5, nil}, {0, "#N/A", math.NaN(), nil}, {'.', "-", math.NaN(), nil}, {'.', "-999.0", math.NaN(), nil},
		{0, "1,234", 0, ErrAmbiguous}, {'.', "1,234", 0, ErrOtherMark}, {',', "421.501", 0, ErrOtherMark},
		{',', "1.086.237.548", 0, ErrGarbled}, {0, "1_000", 0, ErrNotNumber}, {0, "0x10", 0, ErrNotNumber},
		{0, "Inf", 0, ErrNotNumber}, {0, "1e999", 0, ErrNotNumber}, {0, "12 cm", 0, ErrNotNumber}, {0, "12²", 0, ErrNotNumber},
	} {
		numbers := Numbers{Mark: c.mark, Missing: []string{"-999"}}
		if got, err := numbers.Number([]byte(c.cell)); fmt.Sprint(got) != fmt.Sprint(c.want) || !errors.Is(err, c.err) {
			t.Errorf("%q with mark %q: got %v, %v", c.cell, c.mark, got, err)
		}
	}
}

func TestTime(t *testing.T) {
	for cell, want := range map[string]float64{"0:00:59.979": 59.979, "25:01:02": 90062, "1:02,5": 62.5, "7.5": 7.5} {
		if got, err := new(Numbers).Time([]byte(cell)); got.Value != want || err != nil {
			t.Errorf("%q: got %v, %v", cell, got, err)
		}
	}
	want := time.Date(2024, 10, 7, 9, 44, 40, 613824000, time.UTC)
	for _, cell := range []string{"2024-10-07T10:44:40.6138240+01:00", "2024-10-07 09:44:40,613824", "2024-10-07T15:14:40.613824+0530"} {
		if got, err := new(Numbers).Time([]byte(cell)); !got.Date.Equal(want) || err != nil {
			t.Errorf("%q: got %v, %v", cell, got, err)
		}
	}
	for cell, want := range map[string]error{
		"12:30": ErrAmbiguousTime, "02/10/2017 11:17:52": ErrAmbiguousTime, "0:61:00": ErrNotTime, "1:2:3:4": ErrNotTime, "0:00:01.5e3": ErrNotTime, "soon": ErrNotTime,
	} {
		if _, err := new(Numbers).Time([]byte(cell)); !errors.Is(err, want) {
			t.Errorf("%q: got %v", cell, err)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, cell := range []string{"-1086.237548828125", "1.5e-7", "1.234,5", "0:00:01.5", "2024-10-07T10:44:40+01:00", "(1, 2, 3)"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		checkAgainstStrconv(t, cell)
		var numbers Numbers
		numbers.Learn([]byte(cell))
		if got, err := numbers.Time([]byte(cell)); err == nil && math.IsInf(got.Value, 0) {
			t.Fatalf("%q is infinite", cell)
		}
	})
}
