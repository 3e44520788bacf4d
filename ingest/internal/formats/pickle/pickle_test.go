package pickle

import (
	"reflect"
	"strings"
	"testing"
)

func list(items ...any) *List { return &List{items} }

const columns = "(lp0\n(Vnet\np1\nVZo\xeb \\u5c3e\\u005c\np2\ntp3\na(g1\nS'it\\'s \\xc3\\xab'\np4\ntp5\na."

func TestPlainData(t *testing.T) {
	for pickled, want := range map[string]any{
		columns:                            list(list("net", `Zoë 尾\`), list("net", "it's ë")),
		"(dp0\nI1\nL-20L\nsVkey\nF0.5\ns.": list(int64(1), int64(-20), "key", 0.5),
		"N.":                               nil,
	} {
		if got, err := Parse(pickled); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %#v, %v", pickled, got, err)
		}
	}
}

func TestAllElseIsRefused(t *testing.T) {
	for _, pickled := range []string{"cmath\nsqrt\n(I4\ntR.", "(I4\nimath\nsqrt\n.", "\x80\x03N."} {
		if _, err := Parse(pickled); err == nil || !strings.Contains(err.Error(), "more than plain data") {
			t.Errorf("%q: got %v", pickled, err)
		}
	}
	for size := range len(columns) {
		if _, err := Parse(columns[:size]); err == nil {
			t.Errorf("%q was accepted", columns[:size])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(columns)
	f.Add("(dp0\nI1\nL-20L\nsg0\nF0.5\ns.")
	f.Fuzz(func(t *testing.T, pickled string) {
		if value, err := Parse(pickled); err != nil && value != nil || err == nil && !strings.Contains(pickled, ".") {
			t.Fatalf("got %T, %v", value, err)
		}
	})
}
