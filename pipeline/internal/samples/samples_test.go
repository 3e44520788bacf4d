package samples

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/numerics/seed"
)

func noisy(n int) []data.Sample {
	random := seed.Rand(1)
	samples := make([]data.Sample, n)
	for i := range samples {
		samples[i] = data.Sample{T: float64(i) / 50, X: random.Float64(), Y: float64(random.IntN(2)), Confidence: math.NaN()}
		if i%97 == 0 {
			samples[i].X = math.NaN()
		}
	}
	return samples
}

func write(t testing.TB, output io.Writer, trials []Trial, samples []data.Sample) {
	t.Helper()
	writer := NewWriter(output, part.Provenance{})
	for _, trial := range trials {
		if err := writer.Write(trial, samples); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := writer.Finish(); err != nil {
		t.Fatal(err)
	}
}

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func TestColumnsAgreeWithTheRowStruct(t *testing.T) {
	trials := []Trial{{"rat", "é", 1, 2, ""}, {"rat", "b", 1, 2, "é"}, {"rat", "b", 1, 2, "2"}, {"rat", "b", 3, 2, ""}}
	want := noisy(groupRows/2 + 500)
	var file bytes.Buffer
	write(t, &file, trials, want)

	rows, err := parquet.Read[data.SampleRow](bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil || len(rows) != len(trials)*len(want) {
		t.Fatalf("read %d rows, error %v", len(rows), err)
	}
	for i, row := range rows {
		sample := want[i%len(want)]
		if (Trial{row.Group, row.Subject, int(row.Maze), int(row.Trial), row.Session}) != trials[i/len(want)] ||
			*row.T != sample.T || *row.Y != sample.Y || row.Confidence != nil ||
			(row.X == nil) != math.IsNaN(sample.X) || !same(data.OrNaN(row.X), sample.X) {
			t.Fatalf("row %d is %+v, want %+v", i, row, sample)
		}
	}

	path := filepath.Join(t.TempDir(), "part")
	if err := os.WriteFile(path, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	read := 0
	err = new(Reader).Read(path, func(trial Trial, samples []data.Sample) {
		for _, got := range samples {
			if sample := want[read%len(want)]; trial != trials[read/len(want)] || got.T != sample.T || !same(got.X, sample.X) || got.Y != sample.Y {
				t.Fatalf("sample %d is %+v of %+v, want %+v", read, got, trial, sample)
			}
			read++
		}
	})
	if err != nil || read != len(rows) {
		t.Fatalf("read %d samples, error %v", read, err)
	}
}

func BenchmarkWrite(b *testing.B) {
	for name, n := range map[string]int{"trial": 2250, "recording": 1 << 20} {
		samples := noisy(n)
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				write(b, io.Discard, []Trial{{"rat", "01", 1, 1, ""}}, samples)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/sample")
		})
	}
}
