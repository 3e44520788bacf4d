// Package check judges the values of one table of study.toml, in the same words for every table.
package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Table reports the problems of one table.
type Table struct {
	// Key is the table's place in study.toml, such as {"rigs", "rat"}.
	Key    []string
	Report func(key []string, cause, remedy string)
}

// In returns a table within this one.
func (c Table) In(table string) Table {
	return Table{append(slices.Clone(c.Key), table), c.Report}
}

// Fail reports a problem. The cause continues the key's name: "is negative".
func (c Table) Fail(key, cause, remedy string) { c.Report(c.In(key).Key, cause, remedy) }

// Within demands low ≤ value ≤ high. high may be +Inf; value may not.
func (c Table) Within(key string, value, low, high float64) {
	if value >= low && value <= high && !math.IsInf(value, 0) {
		return
	}
	remedy := fmt.Sprintf("use a value from %g to %g", low, high)
	if math.IsInf(high, 1) {
		remedy = fmt.Sprintf("use a finite value of %g or more", low)
	}
	c.Fail(key, fmt.Sprintf("is %g", value), remedy)
}

// Positive demands a finite value above 0.
func (c Table) Positive(key string, value float64) {
	if !(value > 0) || math.IsInf(value, 0) {
		c.Fail(key, fmt.Sprintf("is %g", value), "use a finite value above 0")
	}
}

// Count demands low ≤ value ≤ high.
func (c Table) Count(key string, value, low, high int) {
	if value < low || value > high {
		c.Fail(key, fmt.Sprintf("is %d", value), fmt.Sprintf("use a whole number from %d to %d", low, high))
	}
}

// OneOf demands one of the allowed words.
func (c Table) OneOf(key, value string, allowed ...string) {
	if !slices.Contains(allowed, value) {
		c.Fail(key, fmt.Sprintf("is %q", value), "use one of "+strings.Join(allowed, ", "))
	}
}
