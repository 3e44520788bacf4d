package edgelist

import (
	"reflect"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	got, faults := Parse("# a flat\r\nhall, kitchen\r\n\r\n  kitchen\tcafé 2.5\r\ncafé café\r\n")
	want := List{[]string{"hall", "kitchen", "café"}, []Edge{{0, 1, 1}, {1, 2, 2.5}, {2, 2, 1}}}
	if faults != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v with faults %v, want %v", got, faults, want)
	}
}

func TestMalformedListsAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"a b\nc":           `"c" on its line 2, which is not an edge`,
		"a b\n,":           "is not an edge",
		"a b 1 2":          "is not an edge",
		"a b\nb back door": "no usable weight",
		"a b 0":            "no usable weight",
		"a b -1":           "no usable weight",
		"a b NaN":          "no usable weight",
		"a b Inf":          "no usable weight",
		"a b\nb c\nb a 2":  "repeats the edge of line 1",
		"a b":              "has 2 states",
		"# nothing":        "has 0 states",
		"a b\nB c":         `no route from "a" to "B"`,
	} {
		if _, faults := Parse(text); len(faults) != 1 || !strings.Contains(faults[0].Cause, want) {
			t.Errorf("%q: got %v, want %q", text, faults, want)
		}
	}
	if _, faults := Parse("a\nb c x\nd"); len(faults) != 3 {
		t.Errorf("got %v, want all three faults", faults)
	}
}
