package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// stored returns one of the synthetic files that testdata/write.py wrote.
func stored(t testing.TB, name string) []byte {
	t.Helper()
	return reference.Unpacked(t, "testdata/"+name+".gz")
}

var arrayExamples = []struct {
	file, format string
	reading      data.Reading
	scored       bool
}{
	{"table.h5", "DeepLabCut (HDF5)", data.Reading{FPS: exampleFPS, Individual: "b", Point: "Museau é"}, true},
	{"fixed.h5", "DeepLabCut (HDF5)", data.Reading{FPS: exampleFPS, Point: "museau é"}, true},
	{"analysis.h5", "SLEAP (HDF5)", data.Reading{FPS: exampleFPS, Individual: "b"}, true},
	{"predictions.slp", "SLEAP (slp)", data.Reading{FPS: exampleFPS}, true},
	{"position.nwb", "NWB", data.Reading{Plane: "xy"}, false},
	{"pose.nwb", "NWB", data.Reading{FPS: exampleFPS, Individual: "b"}, true},
	{"monday.nwb", "NWB", data.Reading{FPS: 99}, false},
	{"movement.nc", "movement (netCDF)", data.Reading{Individual: "b"}, true},
	{"idtracker.h5", "idtracker.ai (HDF5)", data.Reading{Individual: "right"}, false},
	{"track.mat", "MAT", data.Reading{}, false},
	{"matrix.npy", "NumPy", data.Reading{}, false},
	{"crowd.npy", "NumPy", data.Reading{FPS: exampleFPS, Individual: "2"}, false},
	{"vectors.npz", "NumPy", data.Reading{}, false},
	{"trex.npz", "TRex (NumPy)", data.Reading{}, false},
}

// The text examples are the same walk, so one recording gives one track in any format.
func TestEveryArrayFormatGivesTheWalk(t *testing.T) {
	for _, e := range arrayExamples {
		for _, content := range [][]byte{stored(t, e.file), gzipped(stored(t, e.file))} {
			got, log, err := readBytes(content, e.reading)
			if err != nil || log.Format != e.format || len(log.Warnings) > 0 || printed(got) != printed(walk()) {
				t.Errorf("%s: %v\n%+v\n%.200s", e.file, err, log, printed(got))
			} else if e.scored != (got[0].Confidence == 0.75) || e.scored == math.IsNaN(got[0].Confidence) {
				t.Errorf("%s: the confidence is %g", e.file, got[0].Confidence)
			}
		}
	}
}

func TestArrayFormatsCutShortAreRefused(t *testing.T) {
	for _, e := range arrayExamples {
		content := stored(t, e.file)
		for _, size := range []int{len(content) - 1, len(content) / 2} {
			if _, _, err := readBytes(content[:size], e.reading); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Errorf("%s, %d bytes: %v", e.file, size, err)
			}
		}
	}
}

func TestArrayFormatsExplainThemselves(t *testing.T) {
	none, fps := data.Reading{}, data.Reading{FPS: exampleFPS}
	for _, c := range []struct {
		file    string
		reading data.Reading
		want    string
	}{
		{"table.h5", none, `DeepLabCut files hold no frame rate, and the file has several individuals ("a", "b") and none is chosen, and the file has several points`},
		{"analysis.h5", data.Reading{FPS: 1, Individual: "b", Point: "ear"}, `no point "ear", only "centre", "tail", "nose"; set point under [rigs.rat]`},
		{"predictions.slp", none, "SLEAP files hold no frame rate; set fps"},
		{"labels.slp", fps, "SLEAP's training labels of 2 frames, not a track"},
		{"blosc.h5", data.Reading{FPS: 1, Point: "tail"}, `uses the Blosc filter for "/df/table", which is not supported; export CSV with`},
		{"pandas.h5", fps, `not DeepLabCut's: it has the column "speed"`},
		{"position.nwb", data.Reading{Point: "linear"}, "one-dimensional"},
		{"position.nwb", data.Reading{Point: "heading"}, `no point "heading", only "head", "linear"`},
		{"pose.nwb", data.Reading{Individual: "b"}, "as frame numbers would; if they are those, set fps"},
		{"linked.nwb", none, `an external link to another file for "/acquisition/position/timestamps"`},
		{"idtracker.h5", data.Reading{FPS: 50, Individual: "left"}, "the file states 25 frames a second"},
		{"circle.mat", none, "holds itself"},
		{"paths.mat", none, `among the variables "label", "paths", "reached"`},
		{"crowd.npy", fps, `several individuals ("1", "2")`},
	} {
		_, log, err := readBytes(stored(t, c.file), c.reading)
		if said := fmt.Sprint(err, log.Warnings); !strings.Contains(said, c.want) {
			t.Errorf("%s:\n got %s\nwant %s", c.file, said, c.want)
		}
	}
}

func TestDamagedNumPyFiles(t *testing.T) {
	archive := stored(t, "trex.npz")
	archive[bytes.Index(archive, []byte("time.npy"))+200] ^= 1
	for want, content := range map[string][]byte{
		"checksum":                archive,
		"too small for its shape": bytes.Replace(stored(t, "crowd.npy"), []byte("(30, 2, 2), }          "), []byte("(300000000000, 2, 2), }"), 1),
		"elements of type c8":     bytes.Replace(stored(t, "crowd.npy"), []byte("<f4"), []byte("<c8"), 1),
	} {
		if _, _, err := readBytes(content, data.Reading{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// Once a file has failed, its objects answer nothing, which no reader may trip over.
func TestArrayFormatsSurviveAFailureAtAnyRead(t *testing.T) {
	for _, e := range arrayExamples {
		for sound, content := 0, stored(t, e.file); ; sound++ {
			source := &failingFile{Reader: bytes.NewReader(content), sound: sound}
			_, _, err := readFrom(source, Options{Reading: e.reading})
			if source.sound >= 0 {
				break
			} else if !errors.Is(err, errDisk) {
				t.Fatalf("%s, failing after %d reads: %v", e.file, sound, err)
			}
		}
	}
}

var errDisk = &fs.PathError{Op: "read", Err: errors.New("input/output error")}

type failingFile struct {
	*bytes.Reader
	sound int
}

func (f *failingFile) ReadAt(p []byte, offset int64) (int, error) {
	if f.sound--; f.sound < 0 {
		return 0, errDisk
	}
	return f.Reader.ReadAt(p, offset)
}

func TestCallersErrorStopsAnArrayFormat(t *testing.T) {
	full := errors.New("the disk is full")
	if _, err := ReadFile("testdata/monday.nwb.gz", "log", Options{}, func([]data.Sample) error { return full }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
}

func fuzzArrays(f *testing.F, endings ...string) {
	var seeds []example
	for _, e := range arrayExamples {
		for _, ending := range endings {
			if strings.HasSuffix(e.file, ending) {
				seeds = append(seeds, example{content: stored(f, e.file), reading: e.reading})
			}
		}
	}
	fuzzReading(f, seeds)
}

func FuzzDeepLabCutHDF5(f *testing.F) { fuzzArrays(f, "table.h5", "fixed.h5") }
func FuzzSLEAPHDF5(f *testing.F)      { fuzzArrays(f, "analysis.h5", ".slp") }
func FuzzOtherHDF5(f *testing.F)      { fuzzArrays(f, ".nwb", ".nc", "idtracker.h5", ".mat") }
func FuzzNumPy(f *testing.F)          { fuzzArrays(f, ".npy", ".npz") }

func FuzzNWBSession(f *testing.F) {
	f.Add(stored(f, "monday.nwb"))
	f.Add(stored(f, "tuesday.nwb"))
	f.Fuzz(func(t *testing.T, content []byte) {
		var session NWBSession
		file := hdf5.Open(bytes.NewReader(content), int64(len(content)))
		if session.read(file.Root(), []string{"start_time", "maze", "reached_goal"}) != nil || file.Err() != nil {
			return
		}
		for _, trial := range session.Trials {
			if len(trial.Cells) != len(session.Trials[0].Cells) {
				t.Fatalf("row %d has the cells %q", trial.Line, trial.Cells)
			}
		}
	})
}
