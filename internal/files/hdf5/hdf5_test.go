package hdf5

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/reference"
)

var stored = []string{"testdata/old.h5.gz", "testdata/new.h5.gz", "testdata/narrow.h5.gz"}

func TestAgreesWithStoredListings(t *testing.T) {
	for _, path := range stored {
		compareStored(t, path)
	}
}

func wantRefusal(t *testing.T, f *File, what, want string) {
	t.Helper()
	if refusal, ok := errors.AsType[*FormatError](f.Err()); !ok || !strings.Contains(refusal.Cause, want) {
		t.Errorf("%s: got %v, want %s", what, f.Err(), want)
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	content := reference.Unpacked(t, "testdata/faults.h5.gz")
	for name, want := range map[string]string{
		"external": `an external link to another file for "/external"`, "stored outside": "external storage", "virtual": "a virtual dataset",
		"dangling": "leads nowhere", "ping": "run in a circle", "scaled": "the scale-offset filter", "blosc": `the Blosc filter for "/blosc"`,
		"huge chunked": "64 MiB of data that is declared but not stored", "huge flat": "declared but not stored", "huge chunk": "256 MiB for a chunk",
		"long double": "floats other than IEEE's",
	} {
		f := openBytes(content)
		f.Root().Walk(func([]string, *Object) bool { return true })
		if len(f.Root().Get("sound").Read().Numbers()) != 3 {
			t.Fatalf("what was not asked for did harm: %v", f.Err())
		}
		_ = f.Root().Get(name).Scan(0, Column{}).Read(0, make([]float64, 1))
		wantRefusal(t, f, name, want)
	}
}

func TestEveryCutIsRefusedAtOnce(t *testing.T) {
	for _, path := range stored {
		content := reference.Unpacked(t, path)
		for size := len(content) - 1; size > 520; size -= 97 {
			f := openBytes(content[:size])
			f.Root()
			wantRefusal(t, f, path, "cut short")
		}
	}
}

func TestDamageIsNoticed(t *testing.T) {
	content := reference.Unpacked(t, "testdata/new.h5.gz")
	places := map[string]int64{}
	for _, mark := range strings.Fields("OHDR OCHK BTHD BTIN BTLF FRHP FHDB FHIB FAHD FADB EAHD EAIB EADB") {
		places[mark] = int64(bytes.LastIndex(content, []byte(mark)) + 12)
	}
	for _, name := range []string{"layouts/incompressible", "indexes/single"} {
		places[name] = openBytes(content).Root().Get(name).stored().chunks[0].address + 12
	}
	for what, place := range places {
		spoilt := slices.Clone(content)
		spoilt[place] ^= 0x10
		f := openBytes(spoilt)
		listing(t, f)
		wantRefusal(t, f, what, "damaged")
	}
}

func TestTreeThatHoldsItself(t *testing.T) {
	content := reference.Unpacked(t, "testdata/old.h5.gz")
	const userBlock, firstChild = 512, 32
	node := bytes.Index(content, []byte("TREE\x00\x00"))
	content[node+5] = 1
	binary.LittleEndian.PutUint64(content[node+firstChild:], uint64(node-userBlock))
	f := openBytes(content)
	f.Root().Names()
	wantRefusal(t, f, "tree", "runs in a circle")
}

type countingReader struct {
	io.ReaderAt
	reads   int
	failure error
}

func (c *countingReader) ReadAt(p []byte, offset int64) (int, error) {
	if c.reads++; c.failure != nil {
		return 0, c.failure
	}
	return c.ReaderAt.ReadAt(p, offset)
}

func TestScanReadsEachOfItsChunksOnce(t *testing.T) {
	content := reference.Unpacked(t, "testdata/new.h5.gz")
	source := &countingReader{ReaderAt: bytes.NewReader(content)}
	dataset := Open(source, int64(len(content))).Root().Get("layouts/early") // 5 × 3, in chunks of 2 × 2
	scanner := dataset.Scan(0, Column{At: []int{0, 0}}, Column{At: []int{0, 1}})
	source.reads = 0
	for row := range 5 {
		if err := scanner.Read(row, make([]float64, 1), make([]float64, 1)); err != nil {
			t.Fatal(err)
		}
	}
	if source.reads != 3 {
		t.Errorf("%d of 6 chunks were read, want 3", source.reads)
	}
	source.failure = errors.New("input/output error")
	if err := scanner.Read(0, make([]float64, 1), make([]float64, 1)); !errors.Is(err, source.failure) {
		t.Errorf("a failing disk gave %v", err)
	}
}

func FuzzFile(f *testing.F) {
	for _, path := range append(stored, "testdata/faults.h5.gz") {
		f.Add(reference.Unpacked(f, path))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file := openBytes(content)
		file.trusting = true
		listing(t, file)
		if _, explained := errors.AsType[*FormatError](file.Err()); file.Err() != nil && !explained {
			t.Fatal(file.Err())
		}
	})
}

func FuzzLZF(f *testing.F) {
	f.Add([]byte{1, 'a', 'b', 0xe0, 9, 1, 0x20, 0})
	f.Fuzz(func(t *testing.T, packed []byte) {
		out := make([]byte, 4096)
		size, err := expandLZF(out, packed)
		if again, tight := expandLZF(out[:max(size-1, 0)], packed); err == nil && size > 0 && tight == nil {
			t.Fatalf("%d bytes fitted into %d", size, again)
		}
	})
}
