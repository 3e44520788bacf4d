package formats

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/reference"
)

func readPath(path string, options Options) (samples []data.Sample, log Log, err error) {
	log, err = ReadFile(path, "log.csv", options, func(batch []data.Sample) error {
		samples = append(samples, batch...)
		return nil
	})
	return samples, log, err
}

// sources returns the rows of the table of each real sample's true values.
func sources(t *testing.T, folder string) (rows []map[string]string) {
	file, err := os.Open(reference.Path(t, folder, "SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma, reader.LazyQuotes = '\t', true
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%d rows, %v", len(records), err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func measured(samples []data.Sample) map[string][]float64 {
	var xs, ys []float64
	for _, s := range samples {
		if !math.IsNaN(s.X) {
			xs, ys = append(xs, s.X), append(ys, s.Y)
		}
	}
	return map[string][]float64{
		"n_samples": {float64(len(samples))}, "n_missing": {float64(len(samples) - len(xs))},
		"first_valid_index": {float64(slices.IndexFunc(samples, func(s data.Sample) bool { return !math.IsNaN(s.X) }))},
		"first_x":           {xs[0]}, "first_y": {ys[0]},
		"x_range": {slices.Min(xs), slices.Max(xs)}, "y_range": {slices.Min(ys), slices.Max(ys)},
		"t_first_s": {samples[0].T}, "t_last_s": {samples[len(samples)-1].T},
	}
}

func TestRealSamples(t *testing.T) {
	readings := map[string]data.Reading{
		"dlc_csv/wasp_single.csv":                 {FPS: 40, Point: "head"},
		"dlc_h5/wasp_single.h5":                   {FPS: 40, Point: "head"},
		"sleap_h5/three_mice_Aeon.analysis.h5":    {FPS: 50, Individual: "AEON3B_NTP"},
		"dlc_csv/mouse_epm_single.csv":            {FPS: 30},
		"dlc_csv/two_mice_multi.csv":              {FPS: 30, Individual: "individual1", Point: "snout"},
		"sleap_csv/minimal_instance.analysis.csv": {FPS: 30, Point: "A"},
	}
	formats := map[string]string{
		"dlc_csv": "DeepLabCut", "sleap_csv": "SLEAP", "ethovision_txt": "EthoVision XT", "ethovision_xlsx": "EthoVision XT (xlsx)", "anymaze": "ANY-maze",
		"bonsai": "Bonsai", "axona_pos": "Axona", "eztrack": "ezTrack", "uxf": "UXF tracker", "unity_brainvr": "BrainVR",
		"dlc_h5": "DeepLabCut (HDF5)", "sleap_h5": "SLEAP (HDF5)",
	}
	for _, row := range sources(t, "trackers") {
		file := row["file"]
		folder, _, _ := strings.Cut(file, "/")
		samples, log, err := readPath(reference.Path(t, "trackers", file), Options{Reading: readings[file]})
		if strings.HasSuffix(file, "trial_results.csv") {
			if err == nil || !strings.Contains(err.Error(), "list of trials") {
				t.Errorf("%s: got %v", file, err)
			}
			continue
		}
		// This game is played upright, and the table gives its x and z.
		if strings.Contains(file, "shuttle_movement") && strings.HasSuffix(strings.Join(log.Warnings, ""), "set --plane to xy") {
			log.Warnings = nil
		}
		if err != nil || log.Format != formats[folder] || len(log.Warnings) > 0 || !strings.HasPrefix(row["units"], log.Units) {
			t.Errorf("%s: %+v, %v", file, log, err)
			continue
		}
		// The table counts DeepLabCut's nine rows of 0,0,0 as positions; predmap takes them as lost.
		if strings.Contains(file, "wasp_single") {
			for i := len(samples) - 9; i < len(samples); i++ {
				if !math.IsNaN(samples[i].X) {
					t.Errorf("%s: sample %d is not lost", file, i)
				}
				samples[i].X, samples[i].Y = 0, 0
			}
		}
		for column, got := range measured(samples) {
			for i, written := range strings.FieldsFunc(strings.Replace(row[column], "..", " ", 1), func(r rune) bool { return r == ' ' }) {
				// The table has ten significant digits.
				if want, err := strconv.ParseFloat(written, 64); err != nil || math.Abs(got[i]-want) > 1e-9*math.Abs(want) {
					t.Errorf("%s: %s is %v, want %s", file, column, got, row[column])
				}
			}
		}
	}
}

func TestRealTrajectory(t *testing.T) {
	samples, log, err := readPath(reference.Path(t, "bvc/trajectory.mat"), Options{Reading: data.Reading{FPS: 50}})
	if err != nil || len(samples) != 360000 {
		t.Fatalf("%d samples, %v", len(samples), err)
	}
	if printed(samples[:1]) != "0 72 78" || samples[359999].T != 7199.98 || log.Point != "traj" {
		t.Errorf("got %v ... %v, %+v", samples[0], samples[359999], log)
	}
}

// compareWithTable checks the values that a row of the table gives, to this share of their size.
func compareWithTable(t *testing.T, row map[string]string, samples []data.Sample, tolerance float64) {
	t.Helper()
	all, sum := measured(samples), 0.0
	for _, s := range samples {
		if !math.IsNaN(s.X) {
			sum += s.X
		}
	}
	for column, got := range map[string]float64{
		"samples": all["n_samples"][0], "missing": all["n_missing"][0], "first_x": all["first_x"][0], "first_y": all["first_y"][0],
		"mean_x": sum / (all["n_samples"][0] - all["n_missing"][0]), "duration_s": samples[len(samples)-1].T - samples[0].T,
	} {
		if written, given := row[column]; given {
			if want, err := strconv.ParseFloat(strings.Fields(written)[0], 64); err != nil || math.Abs(got-want) > tolerance*math.Abs(want) {
				t.Errorf("%s: %s is %v, want %s", row["file"], column, got, written)
			}
		}
	}
}

func TestRealArrayFiles(t *testing.T) {
	refusals := map[string]string{
		"dlc_skeleton.h5": "skeleton of lengths and orientations, not a track", "dlc_collected_data.h5": "training labels, not a track",
		"nwb_trials_matnwb.nwb": "holds no track", "nwb_position_rate_trials.nwb": "one-dimensional", "idtrackerai_pickled.npy": "pickled Python objects",
		"mat73_struct.mat": "no positions", "mat73_cell.mat": "no positions", "mat73_table_objects.mat": "tables are not read",
	}
	read := map[string][]data.Sample{}
	for _, row := range sources(t, "hdf5") {
		fps, _ := strconv.ParseFloat(row["fps"], 64)
		file := row["file"]
		samples, _, err := readPath(reference.Path(t, "hdf5", file), Options{Reading: data.Reading{FPS: fps, Point: row["point"], Individual: row["individual"]}})
		if want, refused := refusals[file]; refused != (err != nil) || refused && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", file, err)
		} else if read[file] = samples; !refused {
			compareWithTable(t, row, samples, 1e-9)
		}
	}
	read["pose at 30 a second"], _, _ = readPath(reference.Path(t, "hdf5/nwb_pose_mouse.nwb"), Options{Reading: data.Reading{FPS: 30, Point: "Nose"}})
	for _, name := range []string{"dlc_h5/wasp_single.h5", "dlc_csv/wasp_single.csv"} {
		read[name], _, _ = readPath(reference.Path(t, "trackers", name), Options{Reading: data.Reading{FPS: 40, Point: "head"}})
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 || math.IsNaN(a) && math.IsNaN(b) }
	for one, other := range map[string]string{
		"sleap_pair_legacy.slp": "sleap_pair_standard_axes.analysis.h5", "pose at 30 a second": "movement_mouse.nc", "dlc_h5/wasp_single.h5": "dlc_csv/wasp_single.csv",
	} {
		if len(read[one]) == 0 || !slices.EqualFunc(read[one], read[other], func(a, b data.Sample) bool {
			return near(a.T, b.T) && near(a.X, b.X) && near(a.Y, b.Y) && near(a.Confidence, b.Confidence)
		}) {
			t.Errorf("%s and %s differ", one, other)
		}
	}
}

func TestRealExports(t *testing.T) {
	readings := map[string][]data.Reading{
		"landmarks_10a922c.log":               {{}},
		"motive.csv":                          {{Individual: "device02"}, {Point: "device02"}, {Columns: []string{"2", "7", "9"}}},
		"navr_log.txt":                        {{Plane: "xy"}},
		"navcity_edits_t4.csv":                {{}, {Columns: []string{"Total Time", "X", "Z"}}},
		"biosignal_tracker_lost.dat":          {{}, {Columns: []string{"2", "3", "4"}, TimeUnit: "ms", Missing: []string{"0"}}},
		"animalta_variable.csv":               {{Columns: []string{"Frame", "X", "Y"}, FPS: 30}},
		"freemocap.csv":                       {{Point: "nose", FPS: 30}},
		"flydra.mat":                          {{Individual: "0", FPS: 100}},
		"trodes_linear.videoPositionTracking": {{}},
	}
	for _, row := range sources(t, "exports") {
		if len(readings[row["file"]]) == 0 {
			t.Errorf("%s is not tested", row["file"])
		}
		for _, reading := range readings[row["file"]] {
			if samples, log, err := readPath(reference.Path(t, "exports", row["file"]), Options{Reading: reading}); err != nil || len(log.Warnings) > 0 {
				t.Errorf("%s, %+v: %v, %v", row["file"], reading, log.Warnings, err)
			} else {
				compareWithTable(t, row, samples, 2e-5) // some durations have five digits
			}
		}
	}
	for _, c := range []struct {
		file    string
		columns []string
		want    string
	}{
		{"motive.csv", []string{"Time (Seconds)", "X", "Z"}, `columns 3, 7, 11, 15, 19, 23 are all called "X"`},
		{"navr_log.txt", nil, "set --plane to xy"},
		{"animalta_variable.csv", nil, `set --columns to "Frame", "X", "Y", and fps`},
	} {
		if _, log, err := readPath(reference.Path(t, "exports", c.file), Options{Reading: data.Reading{Columns: c.columns}}); !strings.Contains(fmt.Sprint(err, log.Warnings), c.want) {
			t.Errorf("%s: got %v, %v", c.file, err, log.Warnings)
		}
	}
}
