package classify_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/mazetest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

var lagOfThree = data.MeasureSettings{Lag: 3}

func sameMeasures(got, want [6]float64) bool {
	return slices.EqualFunc(got[:], want[:], func(a, b float64) bool { return near(a, b, 1e-12) })
}

func TestAGridAsAGraphOfAnyScaleHasTheSameMeasures(t *testing.T) {
	random := seed.Rand(1)
	grid := synthetic.Mazes(random, 1, 8, 7, data.Cell{X: 3, Y: 3}, 12)[0]
	graph := mazetest.AsGraph(grid)
	for i := range graph.Graph.Nodes {
		graph.Graph.Nodes[i].X *= 12.5
		graph.Graph.Nodes[i].Y *= 12.5
	}
	for number := range grid.Starts {
		path, onGraph := fake.Wander(random, &grid, number, 40, 0.2), data.AgentPathRow{Maze: 1}
		for _, cell := range path {
			onGraph.Nodes = append(onGraph.Nodes, fmt.Sprint(cell.X, cell.Y))
		}
		want := classify.MeasurePath(path, 3).Values()
		a := must(classify.MeasureOn([]data.Maze{grid}, []data.Subject{{Trials: []data.Trial{{Maze: 1, Path: path}}}}, nil, lagOfThree))
		b := must(classify.MeasureOn([]data.Maze{graph}, nil, []data.AgentPathRow{onGraph}, lagOfThree))
		if !sameMeasures(a[0].Values(), want) || !sameMeasures(b[0].Values(), want) {
			t.Errorf("trial %d: %v on the grid and %v on the graph, want %v", number, a[0].Values(), b[0].Values(), want)
		}
		if rows := classify.MeasureAgents([]data.AgentPathRow{onGraph}, lagOfThree); len(rows) > 0 {
			t.Errorf("without its maze, a path on a graph gives %v", rows)
		}
	}
}

func TestMeasuresOnAHoneycombAndAcrossAThinWall(t *testing.T) {
	walled := data.Maze{Number: 2, Width: 3, Height: 2, Missing: make([]bool, 6), Walls: [][2]data.Cell{{{X: 2, Y: 1}, {X: 3, Y: 1}}}}
	got := must(classify.MeasureOn([]data.Maze{synthetic.Honeycomb(1), walled}, []data.Subject{{Trials: []data.Trial{
		{Maze: 1, Nodes: []string{"0,-1", "1,-1", "1,0", "0,1"}},
		{Maze: 2, Path: cells(1, 2, 1, 1, 2, 1, 3, 1)},
	}}}, nil, lagOfThree))
	// Half way round a hexagon; then two moves, and a jump that takes three to bridge.
	nan := math.NaN()
	for i, want := range [][6]float64{{math.Pi / 18, 4.0 / 3, 2, math.Sqrt(3) / 2, 0.5, math.Pi / 3}, {nan, nan, 6 / math.Sqrt(5), nan, nan, math.Pi / 2}} {
		if !sameMeasures(got[i].Values(), want) {
			t.Errorf("trial %d: got %v, want %v", i, got[i].Values(), want)
		}
	}
}

func TestTheWayHomeIsMeasuredOnlyIfTheTrialGoesOn(t *testing.T) {
	subjects := []data.Subject{{Trials: []data.Trial{{Maze: 1, Goal: "0,1", Nodes: []string{"0,-1", "1,-1", "1,0", "0,1", "0,0", "0,-1"}}}}}
	for ends, want := range map[string]float64{"goal": 2, "log": 12} {
		honeycomb := synthetic.Honeycomb(1)
		honeycomb.Task.Ends = ends
		if got := *must(classify.MeasureOn([]data.Maze{honeycomb}, subjects, nil, lagOfThree))[0].Tortuosity; !near(got, want, 1e-12) {
			t.Errorf("under ends = %q the tortuosity is %g, want %g", ends, got, want)
		}
	}
}

func TestDiffusivityBeyondItsBoundLiesInItsBin(t *testing.T) {
	_, bins := classify.Summarise([]data.MeasureRow{{Measures: data.Measures{Diffusivity: new(7.3)}}}, lagOfThree)
	if len(bins) != 1 || bins[0].Low > 7.3 || bins[0].High <= 7.3 {
		t.Errorf("got %+v", bins)
	}
}

func TestPathDistanceKeepsToOneWayEdgesAndOwnFollowers(t *testing.T) {
	ring := &data.Graph{Nodes: []data.Node{{Name: "a"}, {Name: "b", X: 1}, {Name: "c", X: 1, Y: 1}, {Name: "d", Y: 1}}}
	for node := range 4 {
		ring.Edges = append(ring.Edges, data.Edge{From: node, To: (node + 1) % 4, OneWay: true})
	}
	trials := []data.Trial{{Maze: 1, Number: 1, Nodes: []string{"b"}}}
	got := classify.PathDistances([]data.Subject{{Name: "1", Trials: trials}, {Name: "2", Trials: trials}}, []data.AgentPathRow{
		{Model: "sr", Follows: "1", Maze: 1, Trial: 1, Nodes: []string{"a"}}, {Model: "sr", Follows: "2", Maze: 1, Trial: 1, Nodes: []string{"c"}},
	}, []data.Maze{{Number: data.AnyMaze, Graph: ring}})
	if len(got) != 2 || got[0].Subject != "1" || got[0].Distance != 3 || got[1].Distance != 1 {
		t.Errorf("got %+v, want distances of 3 and 1", got)
	}
}

// followed has subjects who move as SR agents do, and one follower of each model. Goal and stage of learning
// shift all paths by the distance between the models, so a pool that mixes them mistakes one model for the other.
func followed(subjects int, apart float64) (table []data.MeasureRow) {
	random := seed.Rand(2)
	for subject := range subjects {
		for trial := range 12 {
			goal := random.IntN(2)
			for source, shift := range map[string]float64{data.SubjectSource: apart, "sr": apart, "mf": 0} {
				noise := seed.Rand(3, subject, trial, source)
				row := data.MeasureRow{
					Navigator: data.Navigator{Source: source}, Maze: 1, Trial: int32(trial + 1), Start: "home", Goal: fmt.Sprint(goal), Follows: fmt.Sprint(subject),
					Measures: data.NewMeasures([6]float64{noise.NormFloat64(), noise.NormFloat64() + shift + apart*float64(goal+trial), noise.NormFloat64()}),
				}
				if source == data.SubjectSource {
					row.Subject, row.Follows = row.Follows, ""
				}
				table = append(table, row)
			}
		}
	}
	slices.SortStableFunc(table, func(a, b data.MeasureRow) int { return slices.Compare([]byte(a.Source), []byte(b.Source)) })
	return table
}

func TestFollowedPoolsKeepToOneGoalAndStage(t *testing.T) {
	calledSR := func(table []data.MeasureRow) (share float64) {
		similarity := compare(table, "thesis").Similarity
		if len(similarity) != 2*len(table)/3 {
			t.Fatalf("%d rows for %d paths", len(similarity), len(table)/3)
		}
		for _, row := range similarity {
			if row.Model == "sr" && *row.Chosen {
				share += 2 / float64(len(similarity))
			}
		}
		return share
	}
	if share := calledSR(followed(70, 8)); share < 0.9 {
		t.Errorf("%g of the subjects' paths are called by their own model", share)
	}
	if share := calledSR(followed(70, 0)); math.Abs(share-0.5) > 0.1 {
		t.Errorf("%g of the subjects' paths are called SR, though the models do not differ", share)
	}
	if few := compare(slices.DeleteFunc(followed(1, 8), func(r data.MeasureRow) bool { return r.Trial > 4 }), "thesis"); len(few.Similarity) > 0 {
		t.Errorf("four agents' paths are enough for %v", few.Similarity)
	}
}
