package formats

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/reference"
)

func readPath(path string, options Options) (samples []data.Sample, log Log, err error) {
	log, err = ReadFile(path, "log.csv", options, func(batch []data.Sample) error {
		samples = append(samples, batch...)
		return nil
	})
	return samples, log, err
}

// sources returns the rows of the table of each real sample's true values.
func sources(t *testing.T) (rows []map[string]string) {
	file, err := os.Open(reference.Path(t, "trackers/SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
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
		"dlc_csv/mouse_epm_single.csv":            {FPS: 30},
		"dlc_csv/two_mice_multi.csv":              {FPS: 30, Individual: "individual1", Point: "snout"},
		"sleap_csv/minimal_instance.analysis.csv": {FPS: 30, Point: "A"},
	}
	formats := map[string]string{
		"dlc_csv": "DeepLabCut", "sleap_csv": "SLEAP", "ethovision_txt": "EthoVision XT", "ethovision_xlsx": "EthoVision XT (xlsx)", "anymaze": "ANY-maze",
		"bonsai": "Bonsai", "axona_pos": "Axona", "eztrack": "ezTrack", "uxf": "UXF tracker", "unity_brainvr": "BrainVR",
	}
	refusals := map[string]string{"dlc_h5": "converth5_to_csv", "sleap_h5": "Export Analysis CSV", "uxf": "list of trials"}
	for _, row := range sources(t) {
		file := row["file"]
		folder, _, _ := strings.Cut(file, "/")
		samples, log, err := readPath(reference.Path(t, "trackers", file), Options{Reading: readings[file]})
		if strings.HasSuffix(file, ".h5") || strings.HasSuffix(file, "trial_results.csv") {
			if err == nil || !strings.Contains(err.Error(), refusals[folder]) {
				t.Errorf("%s: got %v", file, err)
			}
			continue
		}
		if err != nil || log.Format != formats[folder] || len(log.Warnings) > 0 || !strings.HasPrefix(row["units"], log.Units) {
			t.Errorf("%s: %+v, %v", file, log, err)
			continue
		}
		// The table counts DeepLabCut's nine rows of 0,0,0 as positions; predmap takes them as lost.
		if file == "dlc_csv/wasp_single.csv" {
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
