package discretise_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

var (
	faultTrials = flag.Int("trials", 1000, "how many trials TestTrackingFaults generates")
	faultSeed   = flag.Uint64("seed", 1, "the seed of TestTrackingFaults")
)

const sessions, sessionTrials = 4, 5

// faultMazes returns grids with missing tiles and marked starts, or uneven honeycombs that lack some edges.
func faultMazes(random *rand.Rand, graph bool) []data.Maze {
	if !graph {
		return synthetic.Mazes(random, sessions, 10, 10, data.Cell{X: 2 + random.IntN(8), Y: 2 + random.IntN(8)}, sessionTrials)
	}
	whole := synthetic.Honeycomb(5).Graph
	for i, node := range whole.Nodes {
		whole.Nodes[i].X, whole.Nodes[i].Y = 20*node.X+4*random.Float64(), 20*node.Y+4*random.Float64()
	}
	mazes := make([]data.Maze, sessions)
	for i := range mazes {
		// The edges of a random spanning tree, and a fifth of the rest.
		part := make([]int, len(whole.Nodes))
		for node := range part {
			part[node] = node
		}
		mazes[i] = data.Maze{Number: i + 1, Graph: &data.Graph{Nodes: whole.Nodes}}
		for _, k := range random.Perm(len(whole.Edges)) {
			edge := whole.Edges[k]
			from, to := part[edge.From], part[edge.To]
			if from != to || random.IntN(5) == 0 {
				mazes[i].Graph.Edges = append(mazes[i].Graph.Edges, edge)
			}
			for node := range part {
				if part[node] == from {
					part[node] = to
				}
			}
		}
	}
	return mazes
}

// misplacement is a fault of a whole session. It moves positions, given as shares of the maze's width and height.
type misplacement struct {
	name string
	move func(u, v float64) (float64, float64)
}

func misplace(random *rand.Rand, cells float64) misplacement {
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	shift, zoom := (0.5+2*random.Float64())/cells, []float64{0.5, 0.75, 1.5}[random.IntN(3)]
	nudge := misplacement{"camera moved", func(u, v float64) (float64, float64) { return u + shift*cos, v + shift*sin }}
	return []misplacement{
		nudge, nudge,
		{"mirrored", func(u, v float64) (float64, float64) { return 1 - u, v }},
		{"resolution changed", func(u, v float64) (float64, float64) { return zoom * u, zoom * v }},
		{"wrong plane", func(u, _ float64) (float64, float64) { return u, 0.17 }},
		{"wrong maze number", func(u, v float64) (float64, float64) { return u, v }},
	}[random.IntN(6)]
}

// outcome is what became of one generated trial.
type outcome struct {
	faults                []string
	status                string
	enough, exact, untrue bool
}

// runFaultySubject damages half of a subject's trials with one to three faults, and misplaces a session of one subject in four.
func runFaultySubject(t *testing.T, number int) (outcomes []outcome) {
	random := seed.Rand(*faultSeed, "faults", number)
	mazes := faultMazes(random, number%2 == 1)
	set, err := maze.New(mazes)
	if err != nil {
		t.Fatal(err)
	}
	west, north, east, south := set.Worlds[0].Bounds()
	gait := synthetic.Gait{Rate: 10 * math.Pow(10, random.Float64()), Step: 0.45 + 0.45*random.Float64(), Sway: 0.15, Noise: 0.01 + 0.05*random.Float64(), Rest: 0.5}
	rig := data.DefaultRig()
	rig.Corners = synthetic.Overhead.Corners()
	d := discretise.New(data.Settings{Rigs: map[string]data.Rig{study.DefaultRig: rig}}, mazes)
	badSession, misplaced := random.IntN(4*sessions), misplace(random, (east-west)/set.Worlds[0].Unit)
	var truths []maze.Trial
	for i := range sessions * sessionTrials {
		truth, result := maze.Trial{Layout: set.Mazes[i/sessionTrials], Maze: 1 + i/sessionTrials, Number: 1 + i%sessionTrials}, outcome{}
		var faults []fake.Fault
		for _, k := range random.Perm(len(fake.Faults))[:max(0, random.IntN(6)-2)] {
			faults, result.faults = append(faults, fake.Faults[k]), append(result.faults, string(fake.Faults[k]))
		}
		walked, move := truth.Layout, func(u, v float64) (float64, float64) { return u, v }
		if i/sessionTrials == badSession {
			if move, result.faults = misplaced.move, []string{misplaced.name}; misplaced.name == "wrong maze number" {
				walked = set.Mazes[(badSession+1)%sessions]
			}
		}
		start, marked := walked.Starts[truth.Number]
		for truth.Goal = walked.Goal; !marked; marked = walked.To(truth.Goal)[start] >= 4 {
			start, truth.Goal = random.IntN(walked.Nodes()), random.IntN(walked.Nodes())
		}
		track := fake.Damage(random, walked, start, truth.Goal, gait, data.Sample{X: west, Y: north}, faults)
		for k, s := range track.Samples {
			if s.X == west && s.Y == north {
				track.Samples[k].X, track.Samples[k].Y = 0, 0
			} else if track.Samples[k].X, track.Samples[k].Y = synthetic.Overhead.See(move((s.X-west)/(east-west), (s.Y-north)/(south-north))); random.IntN(200) == 0 {
				track.Samples[k].Confidence = 0
			}
		}
		truth.Path, result.enough = track.Path, track.Enough && i/sessionTrials != badSession
		d.Expect(listing.Log{File: "log", Rig: study.DefaultRig}, listing.Assignment{Maze: truth.Maze, Trial: truth.Number, Goal: truth.GoalName()})
		d.Add("", truth.Maze, truth.Number, track.Samples)
		d.Settle("", truth.Maze, truth.Number)
		truths, outcomes = append(truths, truth), append(outcomes, result)
	}
	for i, truth := range truths {
		made, o := d.Finish("", truth.Maze, truth.Number), &outcomes[i]
		var path []int32
		for _, visit := range made.Path {
			path = append(path, int32(truth.Layout.Node(visit.Node)))
		}
		rightOutcome := made.Trial.ReachedGoal != nil && *made.Trial.ReachedGoal == (truth.Arrival() != maze.None)
		o.status, o.exact, o.untrue = made.Quality.Status, rightOutcome && slices.Equal(path, truth.Path), invents(truth, path)
	}
	return outcomes
}

// invents reports whether path holds a move that the subject did not make, in that order.
func invents(truth maze.Trial, path []int32) bool {
	at := 1
	for i := 1; i < len(path); i++ {
		if truth.Layout.Move(int(path[i-1]), int(path[i])) == maze.None {
			continue
		}
		for at < len(truth.Path) && (truth.Path[at-1] != path[i-1] || truth.Path[at] != path[i]) {
			at++
		}
		if at++; at > len(truth.Path) {
			return true
		}
	}
	return false
}

// tally counts outcomes.
type tally struct{ trials, exact, wrongClean, wrongFlagged, invented, setAside, enough, recovered int }

func (c *tally) add(o outcome) {
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	c.trials++
	count(&c.exact, o.exact)
	count(&c.wrongClean, !o.exact && o.status == "clean")
	count(&c.wrongFlagged, !o.exact && o.status == "flagged")
	count(&c.invented, o.untrue && o.status != "set_aside")
	count(&c.setAside, o.status == "set_aside")
	count(&c.enough, o.enough)
	count(&c.recovered, o.enough && o.exact)
}

// TestTrackingFaults gives the figures in docs/cleaning.md when "make faults" runs it on 10,000 trials.
func TestTrackingFaults(t *testing.T) {
	tallies := map[string]*tally{}
	for number := range *faultTrials / (sessions * sessionTrials) {
		for _, o := range runFaultySubject(t, number) {
			rows := []string{"all", []string{"all on grids", "all on graphs"}[number%2], "damaged", "mixture"}
			if len(o.faults) == 0 {
				rows = append(rows[:2], "undamaged")
			} else if len(o.faults) == 1 {
				rows[3] = o.faults[0]
			}
			for _, row := range rows {
				if tallies[row] == nil {
					tallies[row] = new(tally)
				}
				tallies[row].add(o)
			}
		}
	}
	var table strings.Builder
	table.WriteString("\n| Trials | Count | Exact | Wrong, clean | Wrong, flagged | Analysed with a false move | Set aside | Left enough | of which exact |\n")
	for _, row := range slices.Sorted(maps.Keys(tallies)) {
		c := tallies[row]
		fmt.Fprintf(&table, "| %s | %d | %d | %d | %d | %d | %d | %d | %d |\n", row, c.trials, c.exact, c.wrongClean, c.wrongFlagged, c.invented, c.setAside, c.enough, c.recovered)
	}
	t.Log(table.String())
	if all := tallies["all"]; 200*all.wrongClean > all.trials {
		t.Errorf("%d of %d trials are wrong yet clean", all.wrongClean, all.trials)
	}
	if all := tallies["all"]; 200*all.invented > all.trials {
		t.Errorf("%d of %d trials are analysed with a move that was not made", all.invented, all.trials)
	}
	if damaged := tallies["damaged"]; 10*damaged.recovered < 9*damaged.enough {
		t.Errorf("only %d of %d damaged trials that left enough come back", damaged.recovered, damaged.enough)
	}
	if sound := tallies["undamaged"]; 200*(sound.trials-sound.exact) > sound.trials {
		t.Errorf("of %d undamaged trials, %d come back and %d are set aside", sound.trials, sound.exact, sound.setAside)
	}
}
