//go:build !purego

package tape

import (
	"golang.org/x/sys/cpu"

	"github.com/predmap/predmap/models/internal/dual"
)

func play(values, made []dual.Number, entries []int32, width int, alpha, gamma dual.Number) {
	if !cpu.X86.HasAVX2 {
		portablePlay(values, made, entries, width, alpha, gamma)
		return
	}
	playAVX2(&values[0], made, &entries[0], width, &constants{
		alpha: alpha.V, gamma: gamma.V, byAlpha: dual.Number{ByAlpha: alpha.ByAlpha}, byGamma: dual.Number{ByGamma: gamma.ByGamma},
		rewards: [2]dual.Number{1: {V: 1}},
	})
}

type constants struct {
	alpha, gamma     float64
	byAlpha, byGamma dual.Number
	rewards          [2]dual.Number
}

// playAVX2 fuses no multiplication with an addition, so that it breaks ties as portablePlay does.
//
//go:noescape
func playAVX2(values *dual.Number, made []dual.Number, entries *int32, width int, c *constants)
