package hdf5

// eachLeaf visits what a version 1 B-tree points to, each with the key before it.
func (f *File) eachLeaf(root int64, keySize int, visit func(key *cursor, child int64)) {
	seen := visits{}
	var walk func(node int64, depth int)
	walk = func(node int64, depth int) {
		if depth > maxDepth {
			panic(exceeds("%d levels in a B-tree", maxDepth))
		}
		prefix := int64(8 + 2*f.addressSize)
		c := f.at(seen.first(node), prefix).expect("TREE")
		c.skip(1)
		level, count := c.int(1), c.int(2)
		for c = f.at(node+prefix, int64(count*(keySize+f.addressSize))); c.left() > 0; {
			if key, child := f.over(c.bytes(keySize)), c.address(); level == 0 {
				visit(key, child)
			} else {
				walk(child, depth+1)
			}
		}
	}
	walk(root, 0)
}

// eachRecord visits the records of a version 2 B-tree, in no particular order.
func (f *File) eachRecord(header int64, visit func(record *cursor)) {
	c := f.atMost(header, 40).expect("BTHD")
	c.version("the B-tree", 0, 0)
	c.skip(1)
	nodeSize, recordSize, depth := c.int(4), c.int(2), c.int(2)
	c.skip(2)
	root, rootCount := c.address(), c.int(2)
	c.skip(f.lengthSize)
	c.checksum()
	const overhead = 10
	if recordSize == 0 || nodeSize < overhead+recordSize || depth > maxDepth {
		panic(damaged("a B-tree has an impossible shape"))
	}
	// A pointer to a child counts the child's records, and unless that is a leaf, all those below it too.
	capacity := (nodeSize - overhead) / recordSize
	countSize, totalSizes := bytesFor(capacity), make([]int, depth+1)
	for level := 1; level < depth; level++ {
		pointer := f.addressSize + countSize + totalSizes[level-1]
		records := max(nodeSize-overhead-pointer, 0) / (recordSize + pointer)
		capacity = product(records+1, capacity) + records
		totalSizes[level] = bytesFor(capacity)
	}
	seen := visits{}
	var walk func(node int64, count, level int)
	walk = func(node int64, count, level int) {
		mark, children, pointer := "BTLF", 0, 0
		if level > 0 {
			mark, children, pointer = "BTIN", count+1, f.addressSize+countSize+totalSizes[level-1]
		}
		c := f.at(seen.first(node), int64(overhead+product(count, recordSize)+product(children, pointer))).expect(mark)
		c.skip(2)
		c = c.beforeChecksum()
		for range count {
			visit(f.over(c.bytes(recordSize)))
		}
		for range children {
			walk(c.address(), c.int(countSize), level-1)
			c.skip(totalSizes[level-1])
		}
	}
	if root != undefined {
		walk(root, rootCount, depth)
	}
}
