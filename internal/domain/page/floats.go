package page

import (
	"bytes"
	"math"
	"strconv"
)

// Floats is a list of plotted numbers that survives JSON: NaN and the
// infinities become null and come back as NaN. Seven significant digits are kept.
type Floats []float64

// MarshalJSON implements json.Marshaler.
func (f Floats) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 8*len(f)+2), '[')
	for i, value := range f {
		if i > 0 {
			text = append(text, ',')
		}
		if math.IsNaN(value) || math.IsInf(value, 0) {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendFloat(text, value, 'g', 7, 64)
		}
	}
	return append(text, ']'), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Floats) UnmarshalJSON(text []byte) error {
	*f = nil
	list, isList := bytes.CutPrefix(bytes.TrimSpace(text), []byte("["))
	list = bytes.TrimSpace(bytes.TrimSuffix(list, []byte("]")))
	if !isList || len(list) == 0 {
		return nil
	}
	for field := range bytes.SplitSeq(list, []byte(",")) {
		value := math.NaN()
		if field = bytes.TrimSpace(field); string(field) != "null" {
			var err error
			if value, err = strconv.ParseFloat(string(field), 64); err != nil {
				return err
			}
		}
		*f = append(*f, value)
	}
	return nil
}
