package hdf5

import "slices"

// Class is the kind of an element.
type Class int

// Number covers integers, floats, enumerations and bit fields; Text, strings of fixed and variable length.
// A Sequence has a variable number of items. Other is what cannot be read.
const (
	Other Class = iota
	Number
	Text
	Record
	Sequence
	Reference
)

// datatype says how one element is stored.
type datatype struct {
	class Class
	size  int
	// name says what an element of class Other is.
	name                     string
	float, signed, bigEndian bool
	variable, spacePadded    bool
	region                   bool
	members                  []member
	// item is the type of a sequence's items, or if dims is set, of a fixed array's.
	item *datatype
	dims []int
}

type member struct {
	name   string
	offset int
	*datatype
}

// The classes as the file numbers them.
const (
	integerClass = iota
	floatClass
	timeClass
	stringClass
	bitsClass
	opaqueClass
	compoundClass
	referenceClass
	enumClass
	variableClass
	arrayClass
	complexClass
)

func readType(c *cursor, depth int) *datatype {
	if depth > maxDepth {
		panic(exceeds("%d types within one another", maxDepth))
	}
	first, flags := c.int(1), c.int(3)
	t, version := &datatype{size: c.int(4), bigEndian: flags&1 != 0}, first>>4
	if t.size == 0 {
		panic(damaged("a type has no size"))
	}
	align := 1
	if version < 3 {
		align = 8
	}
	switch class := first & 0x0f; class {
	case integerClass, bitsClass:
		t.name, t.signed = "integers of an unusual width", class == integerClass && flags&8 != 0
		if offset, precision := c.int(2), c.int(2); offset == 0 && precision == 8*t.size && slices.Contains([]int{1, 2, 4, 8}, t.size) {
			t.class = Number
		}
	case floatClass:
		const vaxOrder = 0x40
		t.name, t.float = "floats other than IEEE's of 16, 32 or 64 bits", true
		if layout := [7]int{c.int(2), c.int(2), c.int(1), c.int(1), c.int(1), c.int(1), c.int(4)}; layout == ieee[t.size] && layout[1] > 0 && flags&vaxOrder == 0 {
			t.class = Number
		}
	case timeClass:
		t.name = "the time type"
		c.skip(2)
	case stringClass:
		t.class, t.spacePadded = Text, flags&0x0f == 2
	case opaqueClass:
		t.name = "opaque data"
		c.skip(flags & 0xff)
	case compoundClass:
		t.class = Record
		for range flags & 0xffff {
			t.members = append(t.members, t.readMember(c, version, align, depth))
		}
	case referenceClass:
		if t.name, t.region = "the references of HDF5 1.12", flags&0x0f == 1; flags&0x0f <= 1 {
			t.class = Reference
		}
	case enumClass:
		t = readType(c, depth+1)
		for range flags & 0xffff {
			c.name(align)
		}
		c.skip(flags & 0xffff * t.size)
	case variableClass:
		if t.class, t.variable, t.item = Sequence, true, readType(c, depth+1); flags&0x0f == 1 {
			t.class = Text
		}
	case arrayClass:
		t = readArrayType(c, version, depth)
	case complexClass:
		t.name = "complex numbers"
		readType(c, depth+1)
	default:
		panic(unsupported("type class %d", class))
	}
	return t
}

// ieee holds, by size, the bit offset and precision, the place and width of exponent and mantissa, and the bias.
var ieee = map[int][7]int{2: {0, 16, 10, 5, 0, 10, 15}, 4: {0, 32, 23, 8, 0, 23, 127}, 8: {0, 64, 52, 11, 0, 52, 1023}}

func (t *datatype) readMember(c *cursor, version, align, depth int) member {
	m, offsetSize := member{name: c.name(align)}, 4
	if version >= 3 {
		offsetSize = bytesFor(t.size)
	}
	m.offset = c.int(offsetSize)
	var dims []int
	if version == 1 {
		rank := c.int(1)
		c.skip(11)
		dims = readDims(c, 4)[:min(rank, 4)]
	}
	if m.datatype = arrayOf(readType(c, depth+1), dims); m.offset+m.size > t.size {
		panic(damaged("a field lies outside its record"))
	}
	return m
}

func readArrayType(c *cursor, version, depth int) *datatype {
	rank := c.int(1)
	if version < 3 {
		c.skip(3)
	}
	dims := readDims(c, rank)
	if version < 3 {
		c.skip(4 * rank)
	}
	return arrayOf(readType(c, depth+1), dims)
}

func readDims(c *cursor, rank int) (dims []int) {
	for range rank {
		dims = append(dims, c.int(4))
	}
	return dims
}

// arrayOf returns the type of a fixed array, which has the class of its items.
func arrayOf(item *datatype, dims []int) *datatype {
	if len(dims) == 0 {
		return item
	}
	t := &datatype{class: item.class, size: product(item.size, dims...), item: item.single(), dims: slices.Concat(dims, item.dims)}
	if t.size == 0 {
		panic(damaged("a type has no size"))
	}
	return t
}

// single returns the type of a fixed array's items, and any other type itself.
func (t *datatype) single() *datatype {
	if t.dims != nil {
		return t.item
	}
	return t
}

func (t *datatype) member(name string) member {
	for _, m := range t.members {
		if m.name == name {
			return m
		}
	}
	panic(mismatch("its records have no field %q", name))
}

// as returns the type of the single items, which must be of a class.
func (t *datatype) as(class Class) *datatype {
	if t = t.single(); t.class == Other {
		panic(unsupported("%s", t.name))
	} else if t.class != class {
		names := [...]string{Number: "numbers", Text: "text", Record: "records", Sequence: "sequences", Reference: "references"}
		panic(mismatch("it has %s where %s should be", names[t.class], names[class]))
	}
	return t
}
