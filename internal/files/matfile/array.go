package matfile

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
)

// The array classes and flags that decide how a matrix element is laid out.
const (
	cellClass   = 1
	structClass = 2
	charClass   = 4
	doubleClass = 6
	uint64Class = 15
	opaqueClass = 17
	complexFlag = 0x800
)

// arrayOverhead is roughly the memory that an empty Array takes.
const arrayOverhead = 160

// array decodes a matrix element and returns its name, which is empty inside cells and structures.
func (d *decoder) array(e *element, depth int) (string, *Array, error) {
	if e.kind != miMatrix {
		return "", nil, damaged("an element of type %d stands where an array should", e.kind)
	}
	if depth > maxDepth {
		return "", nil, &FormatError{fmt.Sprintf("the MAT file nests arrays more than %d deep", maxDepth)}
	}
	if err := d.spend(1, arrayOverhead); err != nil {
		return "", nil, err
	}
	// A cell that was never assigned has no content at all.
	if e.N == 0 {
		return "", &Array{Dims: []int{0, 0}}, nil
	}
	flagBytes, err := d.bytes(e)
	if err != nil {
		return "", nil, err
	}
	if len(flagBytes) < 4 {
		return "", nil, damaged("an array has no class")
	}
	flags := d.order.Uint32(flagBytes)
	array, count := &Array{Kind: Other}, 0
	if flags&0xff != opaqueClass {
		if array.Dims, count, err = d.dimensions(e); err != nil {
			return "", nil, err
		}
	}
	name, err := d.bytes(e)
	if err != nil {
		return "", nil, err
	}
	switch class := flags & 0xff; {
	case class == cellClass:
		array.Kind = Cell
		array.Cells, err = d.children(e, count, depth)
	case class == structClass:
		array.Kind = Struct
		array.Fields, err = d.fields(e, count, depth)
	case class == charClass:
		array.Kind = Char
		array.Text, err = d.text(e)
	case class >= doubleClass && class <= uint64Class && flags&complexFlag == 0:
		array.Kind = Numeric
		array.Numbers, err = d.values(e, count)
	}
	if err != nil {
		return "", nil, err
	}
	return string(name), array, e.finish()
}

// dimensions returns an array's size and its number of elements, capped at maxMemory.
func (d *decoder) dimensions(r io.Reader) ([]int, int, error) {
	content, err := d.bytes(r)
	if err != nil {
		return nil, 0, err
	}
	if len(content) < 8 || len(content) > 4*maxDepth || len(content)%4 != 0 {
		return nil, 0, damaged("an array's size takes %d bytes", len(content))
	}
	dims, count := make([]int, len(content)/4), int64(1)
	for i := range dims {
		dims[i] = int(int32(d.order.Uint32(content[4*i:])))
		if dims[i] < 0 {
			return nil, 0, damaged("an array has a negative size")
		}
		count = min(count*int64(dims[i]), maxMemory)
	}
	return dims, int(count), nil
}

func (d *decoder) values(parent *element, count int) ([]float64, error) {
	if count == 0 && parent.N == 0 {
		return nil, nil
	}
	e, err := d.element(parent)
	if err != nil {
		return nil, err
	}
	numbers, err := d.numbers(e)
	if err == nil && len(numbers) != count {
		return nil, damaged("an array of %d elements holds %d", count, len(numbers))
	}
	return numbers, err
}

func (d *decoder) text(parent *element) (string, error) {
	if parent.N == 0 {
		return "", nil
	}
	e, err := d.element(parent)
	if err != nil {
		return "", err
	}
	codes, err := d.numbers(e)
	if err != nil {
		return "", err
	}
	var text []byte
	var units []uint16
	for _, code := range codes {
		if e.kind == miUTF8 {
			text = append(text, byte(code))
		} else if code < 1<<16 {
			units = append(units, uint16(code))
		} else {
			units = utf16.AppendRune(units, rune(code))
		}
	}
	return string(text) + string(utf16.Decode(units)), nil
}

func (d *decoder) children(r io.Reader, count, depth int) ([]*Array, error) {
	if int64(count) > d.memory/arrayOverhead {
		return nil, errTooLarge
	}
	var children []*Array
	for range count {
		e, err := d.element(r)
		if err != nil {
			return nil, err
		}
		_, child, err := d.array(e, depth+1)
		if err != nil {
			return nil, err
		}
		children = append(children, child)
	}
	return children, nil
}

func (d *decoder) fields(r io.Reader, count, depth int) (map[string][]*Array, error) {
	widthBytes, err := d.bytes(r)
	if err != nil {
		return nil, err
	}
	names, err := d.bytes(r)
	if err != nil || len(names) == 0 {
		return nil, err
	}
	if len(widthBytes) != 4 {
		return nil, damaged("a structure does not give the length of its field names")
	}
	width := int(int32(d.order.Uint32(widthBytes)))
	if width <= 0 || len(names)%width != 0 {
		return nil, damaged("a structure's field names have the wrong length")
	}
	perElement := len(names) / width
	values, err := d.children(r, count*perElement, depth)
	if err != nil {
		return nil, err
	}
	fields := map[string][]*Array{}
	for i, value := range values {
		name, _, _ := strings.Cut(string(names[i%perElement*width:][:width]), "\x00")
		fields[name] = append(fields[name], value)
	}
	return fields, nil
}
