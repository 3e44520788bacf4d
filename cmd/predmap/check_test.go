package main

import (
	"fmt"
	"slices"
	"testing"
)

func TestACommonProblemDoesNotBuryTheOthers(t *testing.T) {
	var common []string
	for log := range 6 {
		common = append(common, fmt.Sprintf("raw/%d.csv: holds no frame rate", log))
	}
	rare := []string{"raw/a.csv: is empty", "mazes.txt:3: is ragged", "raw/b.csv: is empty"}
	if got := commonestFirst(slices.Concat(rare[:2], common[:3], rare[2:], common[3:])); !slices.Equal(got, slices.Concat(common, rare)) {
		t.Errorf("got %q", got)
	}
}
