package chart

import (
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/domain/page"
)

func TestEverySightTellsANewModelFromTheOthers(t *testing.T) {
	var others []color.NRGBA
	for _, model := range []string{"mf", "mb", "sr", "heuristics", "random", page.Subjects} {
		others = append(others, ModelColour(model))
	}
	for _, c := range newcomers {
		for name, sight := range sights {
			for _, other := range others {
				if apart := floats.Distance(seen(c, sight), seen(other, sight), 2); apart < 10 {
					t.Errorf("%s: %v is only %.1f from %v", name, c, apart, other)
				}
			}
		}
		others = append(others, c)
	}
}

func TestANewModelKeepsItsColourUnlessTwoWouldShareIt(t *testing.T) {
	names := []string{"ac", "dyna", "td", "q", "sarsa"} // More than there are colours for.
	for _, first := range names {
		for _, second := range names {
			got := paintbox{map[string]color.NRGBA{}, true}.colours(&page.Panel{Series: []page.Series{{Colour: first}, {Colour: second}}})
			own := []color.NRGBA{ModelColour(first), ModelColour(second)}
			if got[0] != own[0] || !slices.Contains(newcomers, got[1]) || own[0] != own[1] && got[1] != own[1] || (got[0] == got[1]) != (first == second) {
				t.Errorf("%s and %s are drawn in %v, and alone in %v", first, second, got, own)
			}
		}
	}
}
