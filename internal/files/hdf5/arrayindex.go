package hdf5

// entryArray is a fixed or extensible array of chunks' addresses. Its large blocks come in pages.
type entryArray struct {
	file                *File
	entrySize, pageSize int
	visit               func(number int, entry *cursor)
}

func (f *File) arrayHeader(address int64, mark string) (c *cursor, entrySize int) {
	c = f.atMost(address, 80).expect(mark)
	c.version("a chunk index", 0, 0)
	c.skip(1)
	if entrySize = c.int(1); entrySize < f.addressSize {
		panic(damaged("a chunk index has an impossible shape"))
	}
	return c, entrySize
}

// block reads a block that has size bytes between its usual prefix and its checksum, and says where it ends.
func (a entryArray) block(address int64, mark string, size int) (*cursor, int64) {
	c := a.file.at(address, int64(6+a.file.addressSize+size+4)).expect(mark)
	c.skip(2 + a.file.addressSize)
	return c.beforeChecksum(), address + int64(len(c.content))
}

func (a entryArray) entries(c *cursor, first, count int) {
	for i := range count {
		a.visit(first+i, a.file.over(c.bytes(a.entrySize)))
	}
}

// pages reads those pages whose bit is set, counting from the given one.
func (a entryArray) pages(address int64, first, count int, written []byte, bit int) {
	for done := 0; done < count; done, bit = done+a.pageSize, bit+1 {
		entries := min(a.pageSize, count-done)
		size := int64(entries*a.entrySize + 4)
		if written[bit/8]&(0x80>>(bit%8)) != 0 {
			a.entries(a.file.at(address, size).beforeChecksum(), first+done, entries)
		}
		address += size
	}
}

func (f *File) eachFixedEntry(header int64, visit func(number int, entry *cursor)) {
	c, entrySize := f.arrayHeader(header, "FAHD")
	a := entryArray{f, entrySize, 1 << min(c.int(1), 30), visit}
	count, address := c.length(), c.address()
	c.checksum()
	switch {
	case address == undefined:
	case count <= a.pageSize:
		c, _ = a.block(address, "FADB", count*entrySize)
		a.entries(c, 0, count)
	default:
		written, end := a.block(address, "FADB", ceilDiv(ceilDiv(count, a.pageSize), 8))
		a.pages(end, 0, count, written.content, 0)
	}
}

// eachExtensibleEntry reads an array that grows in tiers, by turns doubling the size and the number of
// their blocks. The index block holds the first entries, the first tiers' blocks, and a block for each later tier.
func (f *File) eachExtensibleEntry(header int64, visit func(number int, entry *cursor)) {
	c, entrySize := f.arrayHeader(header, "EAHD")
	countBits, inIndex, leastEntries, leastBlocks := c.int(1), c.int(1), c.int(1), c.int(1)
	a := entryArray{f, entrySize, 1 << min(c.int(1), 30), visit}
	c.skip(6 * f.lengthSize)
	address := c.address()
	c.checksum()
	tiers, directTiers, offsetSize := 1+countBits-log2(leastEntries), 2*log2(leastBlocks), ceilDiv(countBits, 8)
	if leastEntries == 0 || leastBlocks == 0 || countBits > 48 || tiers < directTiers {
		panic(damaged("a chunk index has an impossible shape"))
	}
	if address == undefined {
		return
	}
	index, _ := a.block(address, "EAIB", inIndex*entrySize+(2*(leastBlocks-1)+tiers-directTiers)*f.addressSize)
	a.entries(index, 0, inIndex)
	first := inIndex
	for tier := range tiers {
		blocks, entries := 1<<(tier/2), leastEntries<<((tier+1)/2)
		start, addresses, pages := first, index, 0
		first += blocks * entries
		var written []byte
		if tier >= directTiers {
			if address = index.address(); address == undefined {
				continue
			}
			if entries > a.pageSize {
				pages = ceilDiv(entries, a.pageSize)
			}
			addresses, _ = a.block(address, "EASB", offsetSize+blocks*(ceilDiv(pages, 8)+f.addressSize))
			addresses.skip(offsetSize)
			written = addresses.bytes(blocks * ceilDiv(pages, 8))
		}
		for i := range blocks {
			switch address = addresses.address(); {
			case address == undefined:
			case pages > 0:
				_, end := a.block(address, "EADB", offsetSize)
				a.pages(end, start+i*entries, entries, written, i*pages)
			default:
				c, _ = a.block(address, "EADB", offsetSize+entries*entrySize)
				c.skip(offsetSize)
				a.entries(c, start+i*entries, entries)
			}
		}
	}
}
