package experiment

import (
	"path"
	"slices"
	"strconv"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// Keys selects results by patterns such as "room.*".
type Keys []string

// Match reports whether any of the patterns fits a result's key.
func (k Keys) Match(key string) bool {
	return slices.ContainsFunc(k, func(pattern string) bool {
		matched, _ := path.Match(pattern, key)
		return matched
	})
}

// Topic is a finding, and the results whose verdicts give its outcome.
type Topic struct {
	Name, Text string
	Keys       Keys
}

// Find adds a topic. name fits into a list, and text is a sentence or two in plain words.
func (o *Output) Find(name, text string, keys ...string) {
	o.Topics = append(o.Topics, Topic{name, text, keys})
}

// Revise replaces each result that bears on a claim and has one of the keys.
func (o *Output) Revise(keys Keys, revised func(page.Result) page.Result) {
	for _, section := range o.Page.Sections {
		for i, result := range section.Results {
			if result.Claim != "" && keys.Match(result.Key) {
				section.Results[i] = revised(result)
			}
		}
	}
}

// Control is a way to remove the mechanism that a claim is about.
type Control struct {
	// Name says what is removed, as in "no walls", and Rest what is left to explain a result, as in "the geometry".
	Name, Rest string
}

// ShortGamma is the discount at which a successor representation predicts next to nothing.
const ShortGamma = 0.01

// Geometry is what is left of most models without prediction.
const Geometry = "the geometry"

// NoPrediction is the control that lowers the discount to ShortGamma.
func NoPrediction(rest string) Control {
	return Control{"no prediction (γ = " + page.Number(ShortGamma) + ")", rest}
}

// Beside returns a result with its control. without is the same measure under the same rule, but with the mechanism removed.
func (c Control) Beside(result, without page.Result) page.Result {
	result.Control = without.AsControl(c.Name)
	if result.Supported() && (without.Verdict == page.Agrees || result.Control.Verdict == result.Verdict) {
		result.Alone = c.Rest
	}
	return result
}

// Control sets the results of a run without a mechanism beside those of the page that have one of the keys.
func (o *Output) Control(c Control, without []page.Result, keys ...string) {
	o.Revise(keys, func(result page.Result) page.Result { return c.Beside(result, Lookup(without, result.Key)) })
}

// FromGeometry marks results in which prediction can have no part, such as a random walk's eigenvectors, which are the same at every discount.
func (o *Output) FromGeometry(keys ...string) {
	o.Revise(keys, func(result page.Result) page.Result {
		if result.Supported() {
			result.Alone = Geometry
		}
		return result
	})
}

// Lookup returns the result with a key, or one without a value.
func Lookup(results []page.Result, key string) page.Result {
	if at := slices.IndexFunc(results, func(r page.Result) bool { return r.Key == key }); at >= 0 {
		return results[at]
	}
	return page.Result{}
}

// Variant is a run with another seed, or another value of something that the paper leaves open.
type Variant struct {
	// Varies is what was changed, such as Seed or a setting's key, and To what it became.
	Varies, To string
	// Results need not cover the whole page.
	Results []page.Result
}

// Seed is what a Variant varies when only its random streams are new.
const Seed = "the seed"

// SpareSeeds is how often a quick experiment is repeated unasked.
const SpareSeeds = 2

// Reseed adds a variant for each of some spare seeds. again repeats the work from a root seed.
func (o *Output) Reseed(root uint64, spares int, again func(seed uint64) ([]page.Result, error)) error {
	for spare := range spares {
		name := "spare " + strconv.Itoa(spare+1)
		results, err := again(seed.Derive(root, name))
		if err != nil {
			return err
		}
		o.Variants = append(o.Variants, Variant{Seed, name, results})
	}
	return nil
}
