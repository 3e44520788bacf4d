package hdf5

import (
	"maps"
	"path"
	"slices"
	"strings"
)

// The kinds of link. Any other leads out of the file.
const hardLink, softLink = 0, 1

type link struct {
	kind    int
	address int64
	target  string
}

// Names lists a group's members in the order of their bytes.
func (o *Object) Names() (names []string) {
	o.try(func() { names = slices.Sorted(maps.Keys(o.members())) })
	return names
}

// Has reports whether a group has all these members, without following their links.
func (o *Object) Has(names ...string) (all bool) {
	o.try(func() {
		all = !slices.ContainsFunc(names, func(name string) bool { _, found := o.members()[name]; return !found })
	})
	return all
}

// Holds reports whether a group has a member by a hard link, which cannot lead out of the file.
func (o *Object) Holds(name string) bool { return o.Has(name) && o.links[name].kind == hardLink }

// Get returns the object at a path, or nil if there is none. It follows soft links, and refuses external ones.
func (o *Object) Get(path string) (found *Object) {
	o.try(func() { found = o.resolve(path, new(0)) })
	return found
}

func (o *Object) resolve(route string, followed *int) *Object {
	if strings.HasPrefix(route, "/") {
		o = o.file.object(o.file.root, "/")
	}
	for name := range strings.SplitSeq(route, "/") {
		if name == "" || name == "." {
			continue
		}
		l, found := o.members()[name]
		if !found {
			return nil
		}
		switch place := o.pathOf(name); l.kind {
		case hardLink:
			o = o.file.object(l.address, place)
		case softLink:
			if *followed++; *followed > maxDepth {
				panic(damaged("the links at %q run in a circle, or more than %d deep", place, maxDepth))
			}
			if o = o.resolve(l.target, followed); o == nil {
				panic(damaged("the link %q leads nowhere", place))
			}
		default:
			panic(unsupported("an external link to another file for %q", place))
		}
	}
	return o
}

func (o *Object) pathOf(name string) string {
	o.file.spend(int64(len(o.path) + len(name)))
	return path.Join(o.path, name)
}

// Walk visits each object below a group once, by hard links alone, with the
// names that lead to it. It goes on into an object if visit returns true.
func (o *Object) Walk(visit func(names []string, member *Object) bool) {
	seen := map[*Object]bool{o: true}
	var walk func(group *Object, above []string)
	walk = func(group *Object, above []string) {
		if len(above) > maxDepth {
			panic(exceeds("%d groups within one another", maxDepth))
		}
		for _, name := range group.Names() {
			if l := group.links[name]; l.kind == hardLink {
				member, names := o.file.object(l.address, group.pathOf(name)), append(slices.Clip(above), name)
				if !seen[member] {
					if seen[member] = true; visit(names, member) {
						walk(member, names)
					}
				}
			}
		}
	}
	o.try(func() { walk(o, nil) })
}

func (o *Object) members() map[string]link {
	if o.links != nil {
		return o.links
	}
	o.links = map[string]link{}
	for _, m := range o.messages {
		if m.kind == linkMessage {
			o.addLink(o.file.over(m.content))
		}
	}
	if c := o.message(symbolTableMessage); c != nil {
		o.addSymbols(c.address(), c.address())
	}
	if c := o.message(linkInfoMessage); c != nil {
		c.version("the link information", 0, 0)
		c.skipIf(c.int(1)&1, 8)
		if address, index := c.address(), c.address(); address != undefined {
			heap := o.file.fractalHeap(address)
			o.file.eachRecord(index, func(record *cursor) {
				record.skip(4) // the name's hash
				o.addLink(o.file.over(heap.object(record)))
			})
		}
	}
	return o.links
}

func (o *Object) addLink(c *cursor) {
	const hasOrder, hasKind, hasEncoding = 0x04, 0x08, 0x10
	c.version("a link", 1, 1)
	flags, l := c.int(1), link{}
	if flags&hasKind != 0 {
		l.kind = c.int(1)
	}
	c.skipIf(flags&hasOrder, 8)
	c.skipIf(flags&hasEncoding, 1)
	name := string(c.bytes(c.int(1 << (flags & 3))))
	switch l.kind {
	case hardLink:
		l.address = c.address()
	case softLink:
		l.target = string(c.bytes(c.int(2)))
	}
	o.links[name] = l
}

// addSymbols reads the older kind of group: a tree of entries, whose names are in a local heap.
func (o *Object) addSymbols(tree, heap int64) {
	f := o.file
	c := f.atMost(heap, 32).expect("HEAP")
	c.skip(4)
	size := c.length()
	c.skip(f.lengthSize)
	names := f.at(c.address(), int64(size))
	nameAt := func(offset int) string {
		names.place = 0
		names.skip(offset)
		name := names.name(1)
		f.spend(int64(len(name)))
		return name
	}
	seen := visits{}
	f.eachLeaf(tree, f.lengthSize, func(_ *cursor, node int64) {
		const prefix, cachesLink = 8, 2
		c := f.at(seen.first(node), prefix).expect("SNOD")
		c.skip(2)
		for entries := f.at(node+prefix, int64(c.int(2)*(f.lengthSize+f.addressSize+24))); entries.left() > 0; {
			name, l := nameAt(entries.length()), link{address: entries.address()}
			if cache, scratch := entries.int(4), f.over(entries.bytes(20)[4:]); cache == cachesLink {
				l.kind, l.target = softLink, nameAt(scratch.int(4))
			}
			o.links[name] = l
		}
	})
}
