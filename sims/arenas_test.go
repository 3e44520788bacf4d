package sims

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

func TestCheckArenasNamesOnlyTheFaultyOnes(t *testing.T) {
	err := CheckArenas(data.SimsSettings{Arenas: map[string]data.ArenaSettings{
		"drum": {Diameter: 80}, "bow": {Outline: [][]float64{{0, 0}, {9, 9}, {9, 0}, {0, 9}}},
	}})
	if err == nil || !strings.HasPrefix(err.Error(), "sims.arenas.bow.outline crosses itself") || strings.Contains(err.Error(), "drum") {
		t.Errorf("got %v", err)
	}
}
