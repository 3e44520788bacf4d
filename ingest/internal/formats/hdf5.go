package formats

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"

	"github.com/predmap/predmap/internal/matfile"
)

// hdf5 is recognised only to say how to export something readable.
type hdf5 struct{}

func (hdf5) name() string { return "HDF5" }

func (hdf5) recognises(in *input) bool {
	// The signature may follow a block of the user's own, as in MAT v7.3.
	for _, offset := range []int{0, 512, 1024, 2048} {
		if offset < len(in.start) && bytes.HasPrefix(in.start[offset:], []byte("\x89HDF\r\n\x1a\n")) {
			return true
		}
	}
	return false
}

const (
	exportMAT        = "in MATLAB, load it and save the positions again with save('track.mat', 't', 'x', 'y', '-v7')"
	exportDeepLabCut = "export CSV with deeplabcut.analyze_videos_converth5_to_csv(folder), or analyse with save_as_csv=True"
	exportSLEAP      = "export CSV in SLEAP with File > Export Analysis CSV, or with sleap-convert --format analysis.csv"
	exportNWB        = "with pynwb, write the timestamps and data of the Position's SpatialSeries to a CSV with the columns t, x and y"
)

func (hdf5) read(in *input, out *track) error {
	// The names of the root's objects stand near the start, as plain text.
	start, err := io.ReadAll(io.LimitReader(in.stream, 1<<20))
	if err != nil {
		return err
	}
	holds := func(name string) bool { return bytes.Contains(start, []byte(name)) }
	kind, remedy := "an", "write the positions to a CSV with the columns t, x and y; from DeepLabCut, "+exportDeepLabCut
	switch ending := strings.ToLower(filepath.Ext(out.path)); {
	case matfile.Is(start):
		kind, remedy = "a MAT v7.3", exportMAT
	case holds("nwb_version") || ending == ".nwb":
		kind, remedy = "an NWB", exportNWB
	case holds("track_occupancy") || holds("tracks_json") || ending == ".slp":
		kind, remedy = "a SLEAP", exportSLEAP
	case holds("pandas_type") || holds("df_with_missing"):
		kind, remedy = "a DeepLabCut", exportDeepLabCut
	}
	return problem(0, "this is "+kind+" HDF5 file, which predmap does not read", remedy)
}
