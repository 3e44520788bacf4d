package behaviour

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// contrast is a test between two conditions, of a measure or a parameter.
type contrast struct {
	paired                                    bool
	n                                         int32
	difference, low, high, t, df, p, pHolm, d *float64
}

// result puts each interval straight after what it belongs to.
func (c contrast) result(key, label string) page.Result {
	t, df := data.OrNaN(c.t), data.OrNaN(c.df)
	kind, scale := "Welch", data.OrNaN(c.d)/t
	if c.paired {
		kind, scale = "paired", 1/math.Sqrt(float64(c.n))
	}
	result := page.Measured(key, label, data.OrNaN(c.difference), fmt.Sprintf("n = %d, %s", c.n, kind)).Between(data.OrNaN(c.low), data.OrNaN(c.high))
	result.Detail += "; " + page.TTest(t, df, data.OrNaN(c.p))
	if c.p != nil {
		result.Detail += fmt.Sprintf("; corrected %s; d = %s", page.P(data.OrNaN(c.pHolm)), cell(c.d))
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
