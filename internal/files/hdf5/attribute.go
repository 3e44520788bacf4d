package hdf5

import (
	"bytes"
	"maps"
	"slices"
)

// AttributeNames lists an object's attributes in the order of their bytes.
func (o *Object) AttributeNames() (names []string) {
	o.try(func() { names = slices.Sorted(maps.Keys(o.allAttributes())) })
	return names
}

// Attribute returns an attribute's value, or nil if there is none of that name.
func (o *Object) Attribute(name string) (value *Array) {
	o.try(func() {
		content, found := o.allAttributes()[name]
		if !found {
			return
		}
		c := o.file.over(content)
		_, datatype, space := splitAttribute(c)
		a := &Array{file: o.file, datatype: readType(o.file.content(datatype), 0)}
		a.shape, _ = readSpace(o.file.content(space))
		a.content = c.bytes(product(a.datatype.size, a.shape...))
		value = a
	})
	return value
}

func (o *Object) allAttributes() map[string][]byte {
	if o.attributes != nil {
		return o.attributes
	}
	o.attributes = map[string][]byte{}
	add := func(m message) {
		c := o.file.content(m)
		name, _, _ := splitAttribute(c)
		o.attributes[name] = c.content
	}
	for _, m := range o.messages {
		if m.kind == attributeMessage {
			add(m)
		}
	}
	if c := o.message(attributeInfoMessage); c != nil {
		c.version("the attribute information", 0, 0)
		c.skipIf(c.int(1)&1, 2)
		if address, index := c.address(), c.address(); address != undefined {
			heap := o.file.fractalHeap(address)
			o.file.eachRecord(index, func(record *cursor) {
				id := o.file.over(record.bytes(heap.idSize))
				if record.int(1)&sharedFlag != 0 {
					panic(unsupported("a table of shared messages"))
				}
				add(message{content: heap.object(id)})
			})
		}
	}
	return o.attributes
}

// splitAttribute reads up to an attribute's value.
func splitAttribute(c *cursor) (name string, datatype, space message) {
	version, flags, align := c.version("an attribute", 1, 3), c.int(1), 1
	nameSize, typeSize, spaceSize := c.int(2), c.int(2), c.int(2)
	switch version {
	case 1:
		flags, align = 0, 8
	case 3:
		c.skip(1)
	}
	written, _, _ := bytes.Cut(c.bytes(roundUp(nameSize, align)), []byte{0})
	datatype = message{typeMessage, (flags & 1) * sharedFlag, c.bytes(roundUp(typeSize, align))}
	space = message{spaceMessage, (flags >> 1 & 1) * sharedFlag, c.bytes(roundUp(spaceSize, align))}
	return string(written), datatype, space
}

// readSpace returns a shape and the most that it may grow to. A scalar has no axes; a null space has one of length 0.
func readSpace(c *cursor) (shape, limits []int) {
	const null = 2
	version, rank, flags := c.version("a dataspace", 1, 2), c.int(1), c.int(1)
	if version == 1 {
		c.skip(5)
	} else if c.int(1) == null {
		return []int{0}, []int{0}
	}
	if rank > maxDepth {
		panic(damaged("an array has %d axes", rank))
	}
	for range rank {
		shape = append(shape, c.length())
	}
	limits = slices.Clone(shape)
	for axis := 0; flags&1 != 0 && axis < rank; axis++ {
		limits[axis] = int(c.orUndefined(c.file.lengthSize))
	}
	return shape, limits
}
