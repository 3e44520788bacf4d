package hdf5

import "slices"

// Field describes one field of a dataset's records. Count is more than 1 for a fixed array.
type Field struct {
	Name  string
	Class Class
	Count int
}

func (o *Object) required(kind int) *cursor {
	c := o.message(kind)
	if c == nil {
		panic(mismatch("%q is not a dataset", o.path))
	}
	return c
}

// Shape is empty for a scalar, and for what is not a dataset.
func (o *Object) Shape() (shape []int) {
	if o.IsDataset() {
		o.try(func() {
			found, _ := readSpace(o.required(spaceMessage))
			product(1, found...)
			shape = found
		})
	}
	return shape
}

// Class says what a dataset's elements are.
func (o *Object) Class() (class Class) {
	if o.IsDataset() {
		o.try(func() { class = readType(o.required(typeMessage), 0).class })
	}
	return class
}

// Fields lists the fields of a dataset of records.
func (o *Object) Fields() (fields []Field) {
	if o.IsDataset() {
		o.try(func() {
			for _, m := range readType(o.required(typeMessage), 0).members {
				fields = append(fields, Field{m.name, m.class, m.size / m.single().size})
			}
		})
	}
	return fields
}

// Read returns a whole dataset.
func (o *Object) Read() (whole *Array) {
	o.try(func() {
		s := o.stored()
		size := product(s.datatype.size, s.shape...)
		if size > maxHeld {
			panic(exceeds("%d MiB for an array that is read whole, in %q", maxHeld>>20, o.path))
		}
		a := &Array{o.file, s.datatype, s.shape, make([]byte, size)}
		if s.chunk == nil {
			s.readFlat(a.content, 0)
		} else if size > 0 {
			s.readChunks(a.content)
		}
		whole = a
	})
	return whole
}

// readChunks copies each chunk into its place, a run along the last axis at a time.
func (s *storage) readChunks(whole []byte) {
	var buffers chunkBuffers
	last, size := len(s.shape)-1, s.datatype.size
	inWhole, inChunk := strides(s.shape, size), strides(s.chunk, size)
	grid, runs, corner := s.grid(s.shape), make([]int, last), make([]int, last+1)
	eachIndex(grid, func(place []int) {
		content := s.load(place, &buffers)
		for axis := range place {
			corner[axis] = place[axis] * s.chunk[axis]
		}
		for axis := range runs {
			runs[axis] = min(s.chunk[axis], s.shape[axis]-corner[axis])
		}
		start, length := dot(corner, inWhole), size*min(s.chunk[last], s.shape[last]-corner[last])
		eachIndex(runs, func(run []int) {
			copy(whole[start+dot(run, inWhole):][:length], content[dot(run, inChunk):])
		})
	})
}

// eachIndex visits every index of a shape that is not empty.
func eachIndex(shape []int, visit func([]int)) {
	for index := make([]int, len(shape)); ; {
		visit(index)
		axis := len(shape) - 1
		for ; axis >= 0 && index[axis]+1 == shape[axis]; axis-- {
			index[axis] = 0
		}
		if axis < 0 {
			return
		}
		index[axis]++
	}
}

// strides returns how far apart neighbours are along each axis.
func strides(shape []int, size int) []int {
	apart := make([]int, len(shape))
	for axis, length := range slices.Backward(shape) {
		apart[axis], size = size, product(size, length)
	}
	return apart
}

func dot(index, strides []int) (offset int) {
	for axis, i := range index {
		offset += i * strides[axis]
	}
	return offset
}
