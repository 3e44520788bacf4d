package version

import (
	"regexp"
	"testing"
)

func TestBuildsAreToldApart(t *testing.T) {
	for stamped, want := range map[string]string{
		"v1.2.0":                                   "1.2.0",
		"v1.2.0+dirty":                             "1.2.0+build.hash",
		"v0.0.0-20250102030405-0123456789ab":       Release + "+0123456789ab",
		"v1.2.1-0.20250102030405-0123456789ab":     Release + "+0123456789ab",
		"v0.0.0-20250102030405-0123456789ab+dirty": Release + "+0123456789ab.build.hash",
		"(devel)": Release + "+build.hash",
		"":        Release + "+build.hash",
	} {
		if got := describe(stamped, func() string { return "hash" }); got != want {
			t.Errorf("%q: got %s, want %s", stamped, got, want)
		}
	}
	if !regexp.MustCompile(`^[0-9a-f]{8}$`).MatchString(programHash()) {
		t.Errorf("this program's hash is %q", programHash())
	}
}
