package main

import (
	"os"
	"strings"
	"testing"
)

func TestTheFontsLicenceIsPassedOn(t *testing.T) {
	t.Chdir("../../..")
	text, err := linkedLicences(os.Environ())
	for _, want := range []string{"===== Go: LICENSE", "SIL OPEN FONT LICENSE", "===== gonum.org/v1/gonum: "} {
		if err != nil || strings.Count(string(text), want) != 1 {
			t.Errorf("%q stands %d times, %v", want, strings.Count(string(text), want), err)
		}
	}
}
