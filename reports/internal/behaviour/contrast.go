package behaviour

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// contrastResult puts each interval straight after what it belongs to.
func contrastResult(c data.Contrast, key, label string) page.Result {
	t, df := data.OrNaN(c.T), data.OrNaN(c.DF)
	kind, scale := "Welch", data.OrNaN(c.EffectSize)/t
	if c.Paired {
		kind, scale = "paired", 1/math.Sqrt(float64(c.N))
	}
	result := page.Measured(key, label, data.OrNaN(c.Difference), fmt.Sprintf("n = %d, %s", c.N, kind)).Between(data.OrNaN(c.Low), data.OrNaN(c.High))
	result.Detail += "; " + page.TTest(t, df, data.OrNaN(c.P))
	if c.P != nil {
		result.Detail += fmt.Sprintf("; corrected %s; d = %s", page.P(data.OrNaN(c.PHolm)), cell(c.EffectSize))
	}
	if low, high := stat.Noncentrality(t, df); !math.IsNaN(low * scale) {
		result.Detail += fmt.Sprintf(" (%s to %s)", page.Number(low*scale), page.Number(high*scale))
	}
	return result
}

const (
	effectSizeMethod = "Cohen's d is of the differences if paired, and its 95 % interval comes from the noncentral t distribution, approximately for Welch's test."
	confoundedNote   = " But the conditions also differ in their order or their mazes, which may be the cause."
)

func isConfounded(e data.ConditionEffectRow) bool { return e.Later != "" || e.OtherMazes }
