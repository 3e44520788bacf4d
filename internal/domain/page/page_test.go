package page

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
)

func TestVerdicts(t *testing.T) {
	nan := math.NaN()
	ours := func(value float64) Result { return Measured("key", "label", value, "") }
	for i, c := range []struct {
		result Result
		want   string
	}{
		{ours(0.45).Against("", 0.52, 0.1, 0), Agrees},
		{ours(0.21).Against("", 0.52, 0.1, 0), SameDirection},
		{ours(0.21).Against("", 0.52, 0.1, nan), Differs},
		{ours(-0.01).Against("", 0.02, 0.1, 0), Differs},
		{ours(nan).Against("", 0.52, 0.1, 0), ""},
		{ours(2).Above("", 1, 2), Agrees},
		{ours(1.5).Above("", 1, 2), SameDirection},
		{ours(1).Above("", 1, 2), Differs},
		{ours(0.5).Below("", 1, 0.5), Agrees},
		{ours(0.7).Below("", 1, 0.5), SameDirection},
		{ours(1).Below("", 1, 0.5), Differs},
	} {
		if c.result.Verdict != c.want {
			t.Errorf("case %d: got %q, want %q", i, c.result.Verdict, c.want)
		}
	}
}

func TestFloatsSurviveJSON(t *testing.T) {
	text, err := json.Marshal(Floats{-53664.2112, math.NaN(), math.Inf(1), 1e-30})
	if err != nil {
		t.Fatal(err)
	}
	var back Floats
	if err := json.Unmarshal(text, &back); err != nil || fmt.Sprint(back) != "[-53664.21 NaN NaN 1e-30]" {
		t.Errorf("%s came back as %v, %v", text, back, err)
	}
}

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-53664.21), "-53664.2"}, {Number(0.042939), "0.0429"}, {Number(math.NaN()), Undefined},
		{Whole(-123456), "-123,456"}, {Count(1, "log"), "1 log"}, {Count(1234567, "log"), "1,234,567 logs"},
		{List(nil), ""}, {List([]string{"a", "b", "c"}), "a, b and c"}, {ModelName("mb+sr"), "MB+SR"}, {ModelName("random"), "random"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
