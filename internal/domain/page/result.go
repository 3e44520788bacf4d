package page

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

// The verdicts on a published claim.
const (
	Agrees        = "agrees"
	SameDirection = "same direction"
	Differs       = "differs"
	// Inconclusive is for a result that chance, the seed or an assumption could have decided.
	Inconclusive = "inconclusive"
	// Identity and PaperError say nothing about a model, so tallies leave them out.
	Identity   = "identity"
	PaperError = "error in the paper"
)

// Result is a headline number, with the published claim it bears on if there is one.
type Result struct {
	// Key is unique within the report, and scripts rely on it.
	Key, Label string
	// Value is nil when it is undefined; Detail then says why.
	Value *float64
	// Detail gives n and the uncertainty.
	Detail    string   `json:",omitempty"`
	Published *float64 `json:",omitempty"`
	// Claim is what the paper says and where; Rule is how Verdict was reached.
	Claim, Rule, Verdict string `json:",omitempty"`
	// Doubt says why the verdict is Inconclusive.
	Doubt string `json:",omitempty"`
	// Control is the same result without the mechanism that the claim is about.
	Control *Control `json:",omitempty"`
	// Alone names what is enough to give the verdict without that mechanism, as in "the geometry".
	Alone string `json:",omitempty"`

	// interval bounds the value at 95 %. Without one it is empty, and holds nothing.
	interval [2]float64
	// slight marks an effect of less than a tenth of the size at which it would agree.
	slight bool
}

// Control is a result measured and judged again with a mechanism removed.
type Control struct {
	// Name says what was removed, as in "no prediction (γ = 0.01)".
	Name  string
	Value *float64 `json:",omitempty"`
	// Verdict may also be NoEffect.
	Verdict string `json:",omitempty"`
}

// NoEffect is the verdict of a control that leaves next to nothing, whatever its sign.
const NoEffect = "no effect"

// AsControl returns the result as the control of another.
func (r Result) AsControl(name string) *Control {
	c := &Control{name, r.Value, r.Verdict}
	if r.slight {
		c.Verdict = NoEffect
	}
	return c
}

// Measured returns a result that no paper makes a claim about.
func Measured(key, label string, value float64, detail string) Result {
	return Result{Key: key, Label: label, Value: data.Nullable(value), Detail: detail}
}

// Between gives the value's 95 % interval, which the rules then heed.
func (r Result) Between(low, high float64) Result {
	if r.Value != nil && !math.IsNaN(low+high) {
		r.interval = [2]float64{low, high}
		r.Detail += fmt.Sprintf("; 95 %% interval %s to %s", Number(low), Number(high))
	}
	return r
}

// Against compares the result with a published number. It agrees within
// tolerance, and has the same direction on the same side of null, the value
// that means no effect. Pass NaN where there is no such value.
func (r Result) Against(claim string, published, tolerance, null float64) Result {
	value := data.OrNaN(r.Value)
	sameSide := (value-null)*(published-null) > 0
	otherSide := (value-null)*(published-null) < 0
	rule := "agrees within ±" + Number(tolerance)
	if !math.IsNaN(null) {
		rule += "; same direction on the same side of " + Number(null)
	}
	r.Published = &published
	return r.Judged(claim, rule, math.Abs(value-published) <= tolerance && !otherSide, sameSide).Excluding(null)
}

// Above judges a claim that the value exceeds null: it agrees from threshold upwards.
func (r Result) Above(claim string, null, threshold float64) Result {
	value := data.OrNaN(r.Value)
	rule := fmt.Sprintf("agrees at %s or more; same direction above %s", Number(threshold), Number(null))
	r.slight = 10*math.Abs(value-null) < threshold-null
	return r.Judged(claim, rule, value >= threshold, value > null).Excluding(null)
}

// Below judges a claim that the value falls short of null: it agrees from threshold downwards.
func (r Result) Below(claim string, null, threshold float64) Result {
	value := data.OrNaN(r.Value)
	rule := fmt.Sprintf("agrees at %s or less; same direction below %s", Number(threshold), Number(null))
	r.slight = 10*math.Abs(value-null) < null-threshold
	return r.Judged(claim, rule, value <= threshold, value < null).Excluding(null)
}

// Judged gives a verdict by a rule of the caller's. An undefined value gets none.
func (r Result) Judged(claim, rule string, agrees, sameDirection bool) Result {
	r.Claim, r.Rule = claim, rule
	switch {
	case r.Value == nil:
		r.Verdict = ""
	case agrees:
		r.Verdict = Agrees
	case sameDirection:
		r.Verdict = SameDirection
	default:
		r.Verdict = Differs
	}
	return r
}

// Excluding makes the verdict inconclusive if the interval includes null, the value that means no effect.
func (r Result) Excluding(null float64) Result {
	if r.interval[0] < null && null < r.interval[1] {
		return r.Doubted("the interval includes " + Number(null))
	}
	return r
}

// Doubted makes a verdict inconclusive. One that already is keeps its first reason.
func (r Result) Doubted(why string) Result {
	if r.Conclusive() {
		r.Verdict, r.Doubt, r.Alone = Inconclusive, why, ""
	}
	return r
}

// AsIdentity marks a claim that follows from the definitions. It keeps its verdict if the computation fails to bear it out.
func (r Result) AsIdentity() Result {
	if r.Verdict == Agrees {
		r.Verdict, r.Rule = Identity, r.Rule+"; true by construction, so it checks only the computation"
	}
	return r
}

// AsPaperError marks a claim that contradicts the paper's own definitions. It keeps its verdict if the computation bears it out.
func (r Result) AsPaperError() Result {
	if r.Verdict == Differs {
		r.Verdict = PaperError
	}
	return r
}

// Supported reports whether the result agrees with its claim, or at least has its direction.
func (r Result) Supported() bool { return r.Verdict == Agrees || r.Verdict == SameDirection }

// Conclusive reports whether the result tells for or against a model.
func (r Result) Conclusive() bool { return r.Supported() || r.Verdict == Differs }
