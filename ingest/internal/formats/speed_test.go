package formats

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

func longTable(format string, rows int) []byte {
	random, content := rand.New(rand.NewPCG(1, 1)), []byte("t,x,y\n")
	for i := range rows {
		content = fmt.Appendf(content, format, float64(i)/50, 200*random.Float64(), 200*random.Float64())
	}
	return content
}

func longDeepLabCut(parts, rows int) []byte {
	random, content := rand.New(rand.NewPCG(1, 1)), []byte("scorer"+strings.Repeat(",net", 3*parts)+"\nbodyparts")
	for part := range parts {
		content = append(content, strings.Repeat(fmt.Sprint(",part", part), 3)...)
	}
	content = append(content, "\ncoords"+strings.Repeat(",x,y,likelihood", parts)...)
	for frame := range rows {
		content = fmt.Append(content, "\n", frame)
		for range parts {
			content = fmt.Appendf(content, ",%v,%v,%v", 900*random.Float64(), 900*random.Float64(), random.Float64())
		}
	}
	return append(content, '\n')
}

func discard(t testing.TB, content []byte) {
	out := newTrack("", "", Options{Reading: data.Reading{FPS: 50, Point: "part3"}}, func([]data.Sample) error { return nil })
	if err := out.readFrom(bytes.NewReader(content)); err != nil {
		t.Fatal(err)
	}
}

func TestMemoryDoesNotGrowWithTheLog(t *testing.T) {
	allocated := func(content []byte) int {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		discard(t, content)
		runtime.ReadMemStats(&after)
		return int(after.TotalAlloc - before.TotalAlloc)
	}
	const format = "%.2f,%.3f,%.3f\r\n"
	if growth := allocated(longTable(format, 200_000)) - allocated(longTable(format, 1000)); growth > 200_000 {
		t.Errorf("199,000 more rows took %d more bytes", growth)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		name    string
		content []byte
	}{
		{"txy", longTable("%.2f,%.3f,%.3f\n", 1_000_000)},
		{"txy-17-digits", longTable("%v,%v,%v\n", 500_000)},
		{"deeplabcut", longDeepLabCut(8, 50_000)},
		{"one-trial", longTable("%.2f,%.3f,%.3f\n", 1000)},
		{"one-deeplabcut-trial", longDeepLabCut(8, 1000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.content)))
			b.ReportAllocs()
			for b.Loop() {
				discard(b, c.content)
			}
		})
	}
}
