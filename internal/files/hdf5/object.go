package hdf5

import "slices"

// The kinds of message in an object's header.
const (
	spaceMessage         = 0x01
	linkInfoMessage      = 0x02
	typeMessage          = 0x03
	oldFillMessage       = 0x04
	fillMessage          = 0x05
	linkMessage          = 0x06
	externalMessage      = 0x07
	layoutMessage        = 0x08
	filterMessage        = 0x0b
	attributeMessage     = 0x0c
	continuationMessage  = 0x10
	symbolTableMessage   = 0x11
	attributeInfoMessage = 0x15
)

// sharedFlag marks a message that only says where its content is.
const sharedFlag = 0x02

type message struct {
	kind, flags int
	content     []byte
}

// Object is a group or a dataset. However it is reached, it is the same pointer.
type Object struct {
	file *File
	// path is that by which it was first reached, for messages.
	path     string
	messages []message
	// These are decoded when first needed.
	links      map[string]link
	attributes map[string][]byte
	storage    *storage
}

func (o *Object) try(work func()) {
	if o != nil {
		o.file.try(work)
	}
}

func (f *File) object(address int64, path string) *Object {
	if known := f.objects[address]; known != nil {
		return known
	}
	o := &Object{file: f, path: path}
	block, format := f.firstBlock(address)
	o.readMessages(block, format)
	seen := visits{}
	for i := 0; i < len(o.messages); i++ {
		if o.messages[i].kind != continuationMessage {
			continue
		}
		c := f.over(o.messages[i].content)
		if block = f.at(seen.first(c.address()), int64(c.length())); format.version == 2 {
			block = block.expect("OCHK").beforeChecksum()
		}
		o.readMessages(block, format)
	}
	f.objects[address] = o
	return o
}

// visits holds the addresses met in a structure that may not lead to any twice.
type visits map[int64]bool

func (v visits) first(address int64) int64 {
	if v[address] {
		panic(damaged("its structure runs in a circle"))
	}
	v[address] = true
	return address
}

// headerFormat gives the widths of a message's kind, and of what follows its flags.
type headerFormat struct{ version, kindSize, padding int }

func (f *File) firstBlock(address int64) (*cursor, headerFormat) {
	const longestPrefix, oldPrefix = 34, 16
	c := f.atMost(address, longestPrefix)
	if c.int(1) == 1 {
		c.skip(7)
		return f.at(address+oldPrefix, int64(c.int(4))), headerFormat{1, 2, 3}
	}
	c.place = 0
	c.expect("OHDR").version("the object header", 2, 2)
	const hasOrder, hasThresholds, hasTimes = 0x04, 0x10, 0x20
	flags := c.int(1)
	c.skipIf(flags&hasTimes, 16)
	c.skipIf(flags&hasThresholds, 4)
	size := c.int(1 << (flags & 3))
	block := f.at(address, int64(c.place+size+4))
	block.skip(c.place)
	format := headerFormat{2, 1, 0}
	if flags&hasOrder != 0 {
		format.padding = 2
	}
	return block.beforeChecksum(), format
}

// beforeChecksum verifies a block that ends in its checksum, and returns what is unread before that.
func (c *cursor) beforeChecksum() *cursor {
	rest := c.bytes(c.left() - 4)
	c.checksum()
	return c.file.over(rest)
}

func (o *Object) readMessages(c *cursor, format headerFormat) {
	for c.left() >= format.kindSize+3+format.padding {
		kind, size, flags := c.int(format.kindSize), c.int(2), c.int(1)
		c.skip(format.padding)
		if content := c.bytes(size); kind != 0 {
			const overhead = 40
			o.file.spend(overhead)
			o.messages = append(o.messages, message{kind, flags, content})
		}
	}
}

func (o *Object) find(kind int) int {
	return slices.IndexFunc(o.messages, func(m message) bool { return m.kind == kind })
}

// message returns the first message of a kind, or nil.
func (o *Object) message(kind int) *cursor {
	i := o.find(kind)
	if i < 0 {
		return nil
	}
	return o.file.content(o.messages[i])
}

// content follows a shared message, such as a named type, to the object that holds it.
func (f *File) content(m message) *cursor {
	c := f.over(m.content)
	if m.flags&sharedFlag == 0 {
		return c
	}
	const inTable = 1
	switch version, place := c.version("a shared message", 1, 3), c.int(1); {
	case version == 1:
		c.skip(6 + f.lengthSize)
	case version == 3 && place == inTable:
		panic(unsupported("a table of shared messages"))
	}
	owner := f.object(c.address(), "")
	i := owner.find(m.kind)
	if i < 0 || owner.messages[i].flags&sharedFlag != 0 {
		panic(damaged("a shared message is missing"))
	}
	return f.over(owner.messages[i].content)
}

// IsDataset reports whether the object holds data, as opposed to other objects.
func (o *Object) IsDataset() bool { return o != nil && o.find(layoutMessage) >= 0 }
