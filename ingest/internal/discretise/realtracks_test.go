package discretise_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"sort"
	"strconv"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/domain/listing"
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
	settings, mazes, entries, err := fixture.Read(dir)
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
	theirs, entered := map[string][]string{}, map[string][]float64{}
	for _, record := range records[1:] {
		if listed := theirs[record[0]]; record[2] != home && (listed == nil || listed[len(listed)-1] != record[2]) {
			at, err := strconv.ParseFloat(record[3], 64)
			if err != nil {
				t.Fatal(err)
			}
			theirs[record[0]], entered[record[0]] = append(listed, record[2]), append(entered[record[0]], at)
		}
	}
	tracks := map[string][]data.Sample{}
	for _, entry := range entries {
		if _, err := ingest.ReadTrials(dir, entry, settings, mazes, func(trial ingest.Assignment, samples []data.Sample) error {
			tracks[strconv.Itoa(trial.Trial)] = append(tracks[strconv.Itoa(trial.Trial)], samples...)
			return nil
		}); err != nil {
			t.Fatal(err)
		}
	}
	editRate := func(name string, path func(bout string) []string) float64 {
		var distance, visits [2]float64
		for _, entry := range entries {
			number := entry.Trials[0].Trial
			bout := strconv.Itoa(number)
			distance[number%2] += float64(edits(path(bout), theirs[bout]))
			visits[number%2] += float64(len(theirs[bout]))
		}
		rate := (distance[0] + distance[1]) / (visits[0] + visits[1])
		t.Logf("%s: %.3f edits for each of %g visits; %.3f in odd bouts and %.3f in even", name, rate, visits[0]+visits[1], distance[1]/visits[1], distance[0]/visits[0])
		return rate
	}
	editRate("their own list without artefacts", func(bout string) []string {
		return withoutArtefacts(theirs[bout], entered[bout], tracks[bout], mazes[0].Graph)
	})
	// Their visits are any two frames past a tile's edge, however fast the nose got there.
	noMargin, asTheirs := data.DefaultRig(), data.DefaultRig()
	noMargin.EdgeMargin = 0
	asTheirs.EdgeMargin, asTheirs.Smoothing, asTheirs.MinDwell, asTheirs.MaxSpeed = 0, 0, 0.05, 0
	for _, c := range []struct {
		name string
		rigs map[string]data.Rig
		most float64
	}{{"without a rig", nil, 0.4}, {"without a margin", map[string]data.Rig{study.DefaultRig: noMargin}, 0.25}, {"with their kind of visit", map[string]data.Rig{study.DefaultRig: asTheirs}, 0.2}} {
		settings.Rigs = c.rigs
		d := discretise.New(settings, mazes)
		for _, entry := range entries {
			d.Expect(listing.Log{File: entry.File, Rig: entry.Rig}, listing.Assignment(entry.Trials[0]))
			d.Add("", 1, entry.Trials[0].Trial, tracks[strconv.Itoa(entry.Trials[0].Trial)])
			d.Settle("", 1, entry.Trials[0].Trial)
		}
		if rate := editRate(c.name, func(bout string) (path []string) {
			number, _ := strconv.Atoi(bout)
			made := d.Finish("", 1, number)
			if made.Quality.Status == "set_aside" {
				t.Errorf("%s: %s", c.name, made.Quality.Reason)
			}
			for _, visit := range made.Path {
				path = append(path, visit.Node)
			}
			return slices.Compact(slices.DeleteFunc(path, func(node string) bool { return node == home }))
		}); !(rate < c.most) {
			t.Errorf("%s: %.3f edits a visit", c.name, rate)
		}
	}
}

// withoutArtefacts removes from a list of visits each there-and-back that lasts under three frames, that gets
// no deeper than the tracker's jitter, or that is brief and begins or ends with a step beyond max_speed.
func withoutArtefacts(nodes []string, entered []float64, track []data.Sample, graph *data.Graph) (kept []string) {
	const frame, jitter, slack = 1.0 / 30, 0.03, 0.001
	rig := data.DefaultRig()
	track = slices.DeleteFunc(slices.Clone(track), func(s data.Sample) bool { return math.IsNaN(s.X) })
	place := func(name string) data.Node {
		return graph.Nodes[slices.IndexFunc(graph.Nodes, func(node data.Node) bool { return node.Name == name })]
	}
	leapsTo := func(i int) bool {
		return i > 0 && i < len(track) && math.Hypot(track[i].X-track[i-1].X, track[i].Y-track[i-1].Y) > 0.5+rig.MaxSpeed*frame
	}
	var firsts []int
	for i, node := range nodes {
		first := sort.Search(len(track), func(k int) bool { return track[k].T > entered[i]-slack })
		if n := len(kept); n >= 2 && kept[n-2] == node {
			from, to, began, depth := place(node), place(kept[n-1]), firsts[n-1], math.Inf(-1)
			for _, s := range track[began:max(first, began+1)] {
				depth = max(depth, 0.5+((s.X-to.X)*(to.X-from.X)+(s.Y-to.Y)*(to.Y-from.Y))/math.Hypot(to.X-from.X, to.Y-from.Y))
			}
			if stay := entered[i] - track[began].T; stay < 2.5*frame || depth < jitter || stay < rig.MaxOutlier+frame/2 && (leapsTo(began) || leapsTo(first)) {
				kept, firsts = kept[:n-1], firsts[:n-1]
				continue
			}
		}
		kept, firsts = append(kept, node), append(firsts, first)
	}
	return kept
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
		settings, entry := data.Settings{Rigs: map[string]data.Rig{"a": rig}}, ingest.Entry{File: name, Rig: "a"}
		d := discretise.New(settings, []data.Maze{{Number: 1, Width: 15, Height: 15, Missing: make([]bool, 225)}})
		d.Expect(listing.Log{File: name, Rig: "a"}, listing.Assignment{Maze: 1})
		_, err := ingest.ReadEntry(reference.Path(t, "exports"), entry, settings, func(samples []data.Sample) error {
			d.Add("", 1, 0, samples)
			return nil
		})
		if got := d.Finish("", 1, 0).Quality; err != nil || data.OrNaN(got.LostShare) != c.lost {
			t.Errorf("%s: %v; a share of %g was lost in %+v", name, err, data.OrNaN(got.LostShare), got)
		}
	}
}
