package ingest

import (
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/reference"
)

// edits is the Levenshtein distance.
func edits(a, b []string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// TestLabyrinthTracks gives the figures in docs/cleaning.md, for a mouse of Rosenberg et al. (2021).
func TestLabyrinthTracks(t *testing.T) {
	const home = "127"
	dir := reference.Path(t, "studies", "labyrinth-tracks")
	settings, mazes, entries, err := readStudy(dir)
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(dir + "/reference/visits.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	theirs := map[string][]string{}
	for _, record := range records[1:] {
		if record[2] != home {
			theirs[record[0]] = append(theirs[record[0]], record[2])
		}
	}
	// Their visits are any two frames past a tile's edge, however fast the nose got there.
	noMargin, asTheirs := data.DefaultRig(), data.DefaultRig()
	noMargin.EdgeMargin = 0
	asTheirs.EdgeMargin, asTheirs.Smoothing, asTheirs.MinDwell, asTheirs.MaxSpeed = 0, 0, 0.05, 0
	for _, c := range []struct {
		name string
		rigs map[string]data.Rig
		most float64
	}{{"without a rig", nil, 0.4}, {"without a margin", map[string]data.Rig{defaultRig: noMargin}, 0.25}, {"with their kind of visit", map[string]data.Rig{defaultRig: asTheirs}, 0.2}} {
		settings.Rigs = c.rigs
		d := NewDiscretiser(settings, mazes)
		for _, entry := range entries {
			d.Expect(entry, entry.Trials[0])
			if _, err := ReadTrials(dir, entry, settings, mazes, func(trial Assignment, samples []data.Sample) error {
				d.Add(trial.Maze, trial.Trial, samples)
				return nil
			}); err != nil {
				t.Fatal(err)
			}
			d.Settle(1, entry.Trials[0].Trial)
		}
		var distance, visits, ours int
		for _, entry := range entries {
			made := d.Finish(1, entry.Trials[0].Trial)
			if made.Quality.Status == "set_aside" {
				t.Errorf("%s: %s", c.name, made.Quality.Reason)
			}
			var path []string
			for _, visit := range made.Path {
				path = append(path, visit.Node)
			}
			path = slices.Compact(slices.DeleteFunc(path, func(node string) bool { return node == home }))
			want := slices.Compact(slices.Clone(theirs[strconv.Itoa(entry.Trials[0].Trial)]))
			distance, visits, ours = distance+edits(path, want), visits+len(want), ours+len(path)
		}
		rate := float64(distance) / float64(visits)
		if t.Logf("%s: %d edits in %d visits (%.3f); the paths have %d visits", c.name, distance, visits, rate, ours); !(rate < c.most) {
			t.Errorf("%s: %.3f edits a visit", c.name, rate)
		}
	}
}

func TestZerosOfRealLogs(t *testing.T) {
	// The water maze's tracker writes 0,0 for a lost rat. The VR participant really begins there.
	for name, c := range map[string]struct {
		reading data.Reading
		lost    float64
	}{
		"biosignal_tracker_lost.dat": {data.Reading{Columns: []string{"2", "3", "4"}, TimeUnit: "ms"}, 44.0 / 469},
		"landmarks_10a922c.log":      {},
	} {
		rig := data.DefaultRig()
		rig.Reading, rig.Corners = c.reading, data.Corners{NW: []float64{-256, -256}, NE: []float64{256, -256}, SE: []float64{256, 256}, SW: []float64{-256, 256}}
		settings, entry := data.Settings{Rigs: map[string]data.Rig{"a": rig}}, Entry{File: name, Rig: "a"}
		d := NewDiscretiser(settings, []data.Maze{{Number: 1, Width: 15, Height: 15, Missing: make([]bool, 225)}})
		d.Expect(entry, Assignment{Maze: 1})
		_, err := ReadEntry(reference.Path(t, "exports"), entry, settings, func(samples []data.Sample) error {
			d.Add(1, 0, samples)
			return nil
		})
		if got := d.Finish(1, 0).Quality; err != nil || data.OrNaN(got.LostShare) != c.lost {
			t.Errorf("%s: %v; a share of %g was lost in %+v", name, err, data.OrNaN(got.LostShare), got)
		}
	}
}
