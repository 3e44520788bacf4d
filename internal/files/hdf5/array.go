package hdf5

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// Array is an attribute's value, or a whole dataset's, with the last axis varying fastest.
// Asking for elements as what they are not is an error.
type Array struct {
	file     *File
	datatype *datatype
	shape    []int
	content  []byte
}

// Shape is empty for a scalar. The axes of a fixed array type follow the array's own.
func (a *Array) Shape() []int {
	if a == nil {
		return nil
	}
	return slices.Concat(a.shape, a.datatype.dims)
}

// Class says what the elements are.
func (a *Array) Class() Class {
	if a == nil {
		return Other
	}
	return a.datatype.class
}

// each decodes every element. An empty array passes for any class.
func each[T any](a *Array, class Class, decode func(t *datatype, element *cursor) T) (values []T) {
	if a == nil || len(a.content) == 0 {
		return nil
	}
	a.file.try(func() {
		t := a.datatype.as(class)
		const overhead = 16
		a.file.spend(int64(overhead * (len(a.content) / t.size)))
		var decoded []T
		for element := range slices.Chunk(a.content, t.size) {
			decoded = append(decoded, decode(t, a.file.over(element)))
		}
		values = decoded
	})
	return values
}

// Numbers returns the elements, rounding integers beyond 2⁵³.
func (a *Array) Numbers() (values []float64) {
	if a == nil || len(a.content) == 0 {
		return nil
	}
	a.file.try(func() {
		t := a.datatype.as(Number)
		if len(a.content)/t.size > maxHeld/8 {
			panic(exceeds("%d MiB for an array that is read whole", maxHeld>>20))
		}
		values = make([]float64, len(a.content)/t.size)
		t.gather(values, a.content, t.size)
	})
	return values
}

// Strings returns the elements without their padding.
func (a *Array) Strings() []string {
	return each(a, Text, func(t *datatype, element *cursor) string {
		content := element.content
		if t.variable {
			content = a.file.items(element, 1)
		}
		if content, _, _ = bytes.Cut(content, []byte{0}); t.spacePadded {
			content = bytes.TrimRight(content, " ")
		}
		return string(content)
	})
}

// Text returns the first element if that is text, and otherwise "".
func (a *Array) Text() string {
	if a.Class() != Text {
		return ""
	}
	return append(a.Strings(), "")[0]
}

// Number returns the first element if that is a number, and otherwise the fallback.
func (a *Array) Number(fallback float64) float64 {
	if a.Class() != Number {
		return fallback
	}
	return append(a.Numbers(), fallback)[0]
}

// Sequences returns each element as an array of its own.
func (a *Array) Sequences() []*Array {
	return each(a, Sequence, func(t *datatype, element *cursor) *Array {
		content := a.file.items(element, t.item.size)
		return &Array{a.file, t.item, []int{len(content) / t.item.size}, content}
	})
}

func (f *File) items(element *cursor, size int) []byte {
	count := element.int(4)
	if count == 0 {
		return nil
	}
	return f.over(f.globalObject(element)).bytes(product(count, size))
}

// Objects returns what the elements refer to, or nil for a null reference. A region stands for its whole dataset.
func (a *Array) Objects() []*Object {
	return each(a, Reference, func(t *datatype, element *cursor) *Object {
		if len(bytes.Trim(element.content, "\x00")) == 0 {
			return nil
		}
		if t.region {
			element = a.file.over(a.file.globalObject(element))
		}
		return a.file.object(element.address(), "(a reference)")
	})
}

// Field returns one field of every record.
func (a *Array) Field(name string) (field *Array) {
	if a == nil {
		return nil
	}
	a.file.try(func() {
		t := a.datatype.as(Record)
		m := t.member(name)
		field = &Array{file: a.file, datatype: m.datatype, shape: a.Shape()}
		for record := range slices.Chunk(a.content, t.size) {
			field.content = append(field.content, record[m.offset:][:m.size]...)
		}
	})
	return field
}

// gather decodes numbers that lie stride bytes apart.
func (t *datatype) gather(into []float64, content []byte, stride int) {
	if t.size == 8 && t.float && !t.bigEndian {
		for i := range into {
			into[i] = math.Float64frombits(binary.LittleEndian.Uint64(content[i*stride:]))
		}
		return
	}
	spare := 64 - 8*t.size
	for i := range into {
		var word uint64
		switch element := content[i*stride:]; t.size {
		case 8:
			word = binary.LittleEndian.Uint64(element)
		case 4:
			word = uint64(binary.LittleEndian.Uint32(element))
		case 2:
			word = uint64(binary.LittleEndian.Uint16(element))
		default:
			word = uint64(element[0])
		}
		if t.bigEndian {
			word = bits.ReverseBytes64(word) >> spare
		}
		switch {
		case t.signed:
			into[i] = float64(int64(word<<spare) >> spare)
		case !t.float:
			into[i] = float64(word)
		case t.size == 8:
			into[i] = math.Float64frombits(word)
		case t.size == 4:
			into[i] = float64(math.Float32frombits(uint32(word)))
		default:
			into[i] = halfFloat(word)
		}
	}
}

func halfFloat(word uint64) float64 {
	sign, exponent, fraction := 1-2*float64(word>>15), int(word>>10&0x1f), float64(word&0x3ff)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 0x1f:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}
