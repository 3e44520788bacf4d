package safecsv

import (
	"encoding/csv"
	"errors"
	"strings"
	"testing"
)

func TestFormulasStayTextAndNumbersStayNumbers(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "@SUM(A1)": "'@SUM(A1)", "-1+1": "'-1+1", "-": "'-", " =1": "' =1",
		"\t=1": "'\t=1", "-Inf": "'-Inf", "-A1": "'-A1",
		"-53664.21": "-53664.21", "-1e-07": "-1e-07", "": "", `Zoë "a", b`: `Zoë "a", b`, "a=1": "a=1",
	} {
		var text strings.Builder
		w := NewWriter(&text)
		if err := w.Write([]string{cell, "end"}); err != nil {
			t.Fatal(err)
		}
		if err := w.Flush(); err != nil {
			t.Fatal(err)
		}
		record, err := csv.NewReader(strings.NewReader(text.String())).Read()
		if err != nil || record[0] != want {
			t.Errorf("%q came back as %q (%v), want %q", cell, record, err, want)
		}
	}
}

func TestListsOfNumbersAreNotText(t *testing.T) {
	var text strings.Builder
	w := NewWriter(&text)
	w.Numeric = []bool{true, false}
	if err := errors.Join(w.Write([]string{"-1 NA -Inf", "-1 -2", "-1 -2"}), w.Flush()); err != nil {
		t.Fatal(err)
	}
	if want := "-1 NA -Inf,'-1 -2,'-1 -2\n"; text.String() != want {
		t.Errorf("got %q, want %q", text.String(), want)
	}
}
