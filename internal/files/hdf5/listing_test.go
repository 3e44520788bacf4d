package hdf5

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/reference"
)

func openBytes(content []byte) *File { return Open(bytes.NewReader(content), int64(len(content))) }

func short(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content))[:12] }

// lister describes a file as testdata/features.py does.
type lister struct {
	t     testing.TB
	paths map[*Object]string
	lines []string
}

func listing(t testing.TB, f *File) []string {
	root := f.Root()
	l, objects := &lister{t: t, paths: map[*Object]string{root: ""}}, []*Object{root}
	root.Walk(func(names []string, o *Object) bool {
		l.paths[o], objects = strings.Join(names, "/"), append(objects, o)
		return true
	})
	for _, o := range objects {
		for _, name := range o.AttributeNames() {
			l.add(l.paths[o]+"@"+name, o.Attribute(name))
		}
		if o.IsDataset() {
			whole := o.Read()
			l.add(l.paths[o], whole)
			l.compareScans(o, whole)
			continue
		}
		var targets []byte
		for _, name := range o.Names() {
			targets = fmt.Appendf(targets, "%s\x00%s\x00", name, l.paths[o.Get(name)])
		}
		l.lines = append(l.lines, l.paths[o]+"/ "+short(targets))
	}
	slices.Sort(l.lines)
	return l.lines
}

func (l *lister) add(name string, a *Array) {
	if a == nil || len(a.content) == 0 {
		l.lines = append(l.lines, name+" empty")
	} else {
		l.lines = append(l.lines, fmt.Sprint(name, " ", a.Shape(), " ", l.digest(a)))
	}
}

func (l *lister) digest(a *Array) string {
	var content []byte
	switch a.Class() {
	case Record:
		var fields []string
		for _, m := range a.datatype.single().members {
			fields = append(fields, m.name+":"+l.digest(a.Field(m.name)))
		}
		return "{" + strings.Join(fields, " ") + "}"
	case Text:
		for _, text := range a.Strings() {
			content = append(append(content, text...), 0)
		}
	case Reference:
		for _, o := range a.Objects() {
			content = append(append(content, l.paths[o]...), 0)
		}
	case Sequence:
		for _, items := range a.Sequences() {
			content = append(content, l.digest(items)...)
		}
	default:
		for _, value := range a.Numbers() {
			if math.IsNaN(value) {
				value = -1234.5
			}
			content = binary.LittleEndian.AppendUint64(content, math.Float64bits(value))
		}
	}
	return short(content)
}

// compareScans holds the first and last column along each axis, read in two parts, to the dataset read whole.
func (l *lister) compareScans(o *Object, whole *Array) {
	shape, fields := o.Shape(), o.Fields()
	if whole == nil || len(whole.content) == 0 {
		return
	}
	if o.Class() == Number {
		fields = []Field{{Class: Number, Count: whole.datatype.size / whole.datatype.single().size}}
	}
	last := slices.Clone(shape)
	for axis := range last {
		last[axis]--
	}
	for _, field := range slices.DeleteFunc(fields, func(f Field) bool { return f.Class != Number }) {
		values := whole
		if field.Name != "" {
			values = whole.Field(field.Name)
		}
		all, apart := values.Numbers(), strides(shape, field.Count)
		for axis, length := range shape {
			scanner := o.Scan(axis, Column{Field: field.Name}, Column{At: last, Field: field.Name, Item: field.Count - 1})
			a, b, split := make([]float64, length), make([]float64, length), length/3
			if scanner.Read(split, a[split:], b[split:]) != nil || scanner.Read(0, a[:split], b[:split]) != nil {
				return
			}
			same := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
			for i := range length {
				if !same(a[i], all[i*apart[axis]]) || !same(b[i], all[len(all)-1-(length-1-i)*apart[axis]]) {
					l.t.Fatalf("%s: step %d along axis %d differs", o.path, i, axis)
				}
			}
		}
	}
}

func compareListings(t *testing.T, name string, content, fromH5py []byte) {
	t.Helper()
	f := openBytes(content)
	got, want := listing(t, f), strings.Split(strings.TrimSpace(strings.ReplaceAll(string(fromH5py), "\r", "")), "\n")
	if f.Err() != nil || len(got) != len(want) {
		t.Errorf("%s: %d lines, want %d: %v", name, len(got), len(want), f.Err())
		return
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("%s:\n got %s\nwant %s", name, got[i], want[i])
		}
	}
}

func compareStored(t *testing.T, path string) {
	t.Helper()
	want, err := os.ReadFile(strings.TrimSuffix(path, ".h5.gz") + ".txt")
	if err != nil {
		t.Fatal(err)
	}
	compareListings(t, path, reference.Unpacked(t, path), want)
}
