package data

import "math"

// Row is a row of a stored table. The struct is the table's schema, and a nil
// pointer is a null: stored tables hold no NaN.
type Row interface {
	// Table is the name of the table that holds rows of this type.
	Table() string
}

// Nullable returns a pointer to value, or nil for NaN and the infinities.
func Nullable(value float64) *float64 {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return nil
	}
	return &value
}

// OrNaN returns the value of a nullable column, with NaN for null.
func OrNaN(value *float64) float64 {
	if value == nil {
		return math.NaN()
	}
	return *value
}
