package fake

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
)

// Fault is a way in which a tracker goes wrong within one trial.
type Fault string

// The faults. Their places and lengths are random.
const (
	// Swap follows another animal, which roams the same maze, for 0.1 to 2 s; SwapOntoGoal one that sits on the goal.
	Swap         Fault = "swap"
	SwapOntoGoal Fault = "swap onto the goal"
	// StaleStart opens with up to 2 s on the goal or elsewhere, and EmptyArena with 0.5 to 3 s of scatter.
	StaleStart Fault = "stale first position"
	EmptyArena Fault = "empty arena"
	// Zeros and Gap lose the subject for up to 1.5 s, marked by (0, 0) and by NaN.
	Zeros Fault = "0,0 for lost"
	Gap   Fault = "gap"
	// Glitches puts 2 % of the samples anywhere.
	Glitches Fault = "glitches"
	// Teleport moves the subject at once to a node that is no neighbour, and TeleportAfter does so when the trial is over.
	Teleport      Fault = "teleport"
	TeleportAfter Fault = "teleport after the trial"
)

// Faults lists them all.
var Faults = []Fault{Swap, SwapOntoGoal, StaleStart, EmptyArena, Zeros, Gap, Glitches, Teleport, TeleportAfter}

// Damaged is a track, in the nodes' units, and the truth behind it.
type Damaged struct {
	Samples []data.Sample
	// Path has a jump where the subject was teleported.
	Path []int32
	// Enough says that the undamaged samples decide the path: every visit shows in two of them, or lies on the
	// only shortest route, of at most three moves, across a second or less. A teleport in mid-trial never
	// leaves enough, since a swap that lasts looks the same.
	Enough bool

	random *rand.Rand
	layout *maze.Maze
	gait   synthetic.Gait
	// times holds when each node of Path is passed, and spoilt marks the samples that are not the subject.
	times  []float64
	spoilt []bool
}

// Damage tracks a random path of up to 30 moves from start towards goal, with these faults. zero is where the log's (0, 0) lies.
func Damage(random *rand.Rand, layout *maze.Maze, start, goal int, gait synthetic.Gait, zero data.Sample, faults []Fault) Damaged {
	const steps, aim = 30, 0.45
	d := Damaged{Path: Roam(random, layout, start, goal, steps, aim), random: random, layout: layout, gait: gait}
	teleported := slices.Contains(faults, Teleport) && len(d.Path) > 2
	if teleported {
		d.Path, d.gait.Rest = d.Path[:1+random.IntN(len(d.Path)-2)], 0.2
	}
	d.Samples, d.times = synthetic.TimedWalk(random, layout.World, d.Path, d.gait)
	if d.gait = gait; teleported {
		rest := Roam(random, layout, d.elsewhere(goal), goal, steps/2, aim)
		d.append(rest)
		d.Path = append(d.Path, rest...)
	}
	d.spoilt = make([]bool, len(d.Samples))
	other := synthetic.WalkNodes(random, layout.World, Roam(random, layout, d.elsewhere(goal), maze.None, 2*len(d.Path)+5, 0), gait)
	for _, fault := range faults {
		switch fault {
		case Swap:
			d.spoil(0.1, 2, func(i int) data.Sample { return other[min(i, len(other)-1)] })
		case SwapOntoGoal:
			d.spoil(0.1, 2, func(int) data.Sample { return d.near(goal) })
		case Zeros:
			d.spoil(0, 1.5, func(int) data.Sample { return zero })
		case Gap:
			d.spoil(0, 1.5, func(int) data.Sample { return data.Sample{X: math.NaN(), Y: math.NaN()} })
		case Glitches:
			for range len(d.Samples) / 50 {
				d.spoil(0, 0, func(int) data.Sample { return d.anywhere() })
			}
		}
	}
	d.Enough = !teleported && d.decided()
	if slices.Contains(faults, TeleportAfter) {
		next := d.elsewhere(goal)
		d.Samples = append(d.Samples, d.lasting(0, 1, func() data.Sample { return d.near(next) })...)
	}
	if slices.Contains(faults, EmptyArena) {
		d.Samples = append(d.lasting(0.5, 3, d.anywhere), d.Samples...)
	}
	if slices.Contains(faults, StaleStart) {
		stale := []int{goal, d.elsewhere(goal)}[random.IntN(2)]
		d.Samples = append(d.lasting(0, 2, func() data.Sample { return d.near(stale) }), d.Samples...)
	}
	for i := range d.Samples {
		d.Samples[i].T, d.Samples[i].Confidence = float64(i)/gait.Rate, 1
	}
	return d
}

func (d *Damaged) append(path []int32) {
	samples, _ := synthetic.TimedWalk(d.random, d.layout.World, path, d.gait)
	d.Samples = append(d.Samples, samples...)
}

// elsewhere picks a node that is not the goal, nor the path's last or a neighbour of it.
func (d *Damaged) elsewhere(goal int) int {
	for last := int(d.Path[len(d.Path)-1]); ; {
		if node := d.random.IntN(d.layout.Nodes()); node != goal && d.layout.Present[node] && d.layout.To(last)[node] > 1 {
			return node
		}
	}
}

func (d *Damaged) near(node int) data.Sample {
	noise := d.gait.Noise * d.layout.Unit
	return data.Sample{X: d.layout.X[node] + noise*d.random.NormFloat64(), Y: d.layout.Y[node] + noise*d.random.NormFloat64()}
}

func (d *Damaged) anywhere() data.Sample {
	west, north, east, south := d.layout.Bounds()
	return data.Sample{X: west + (east-west)*d.random.Float64(), Y: north + (south-north)*d.random.Float64()}
}

// frames picks a number of samples, at least one, that last between two times.
func (d *Damaged) frames(shortest, longest float64) int {
	return max(1, int((shortest+(longest-shortest)*d.random.Float64())*d.gait.Rate))
}

func (d *Damaged) lasting(shortest, longest float64, sample func() data.Sample) []data.Sample {
	samples := make([]data.Sample, d.frames(shortest, longest))
	for i := range samples {
		samples[i] = sample()
	}
	return samples
}

// spoil replaces a run of samples, which may begin the track or reach its end.
func (d *Damaged) spoil(shortest, longest float64, sample func(i int) data.Sample) {
	first := d.random.IntN(len(d.Samples))
	for i := range min(d.frames(shortest, longest), len(d.Samples)-first) {
		d.Samples[first+i], d.spoilt[first+i] = sample(first+i), true
	}
}

// decided works out Enough, from the truth alone.
func (d *Damaged) decided() bool {
	const core, longestGap, mostMoves = 0.35, 1, 3
	seen, visit := make([]int, len(d.Path)), 0
	// blind is the longest run of spoilt samples that ends near each visit.
	blind, run := make([]int, len(d.Path)), 0
	for i, sample := range d.Samples {
		if visit+1 < len(d.times) && 2*float64(i)/d.gait.Rate > d.times[visit]+d.times[visit+1] {
			visit++
		}
		node := d.Path[visit]
		if run++; !d.spoilt[i] {
			if run = 0; math.Hypot(sample.X-d.layout.X[node], sample.Y-d.layout.Y[node]) < core*d.layout.Unit {
				seen[visit]++
			}
		}
		blind[visit] = max(blind[visit], run)
	}
	if seen[0] < 2 || seen[len(seen)-1] < 2 {
		return false
	}
	for from, to := 0, 1; to < len(seen); from, to = to, to+1 {
		for seen[to] < 2 {
			to++
		}
		if to-from == 1 {
			continue
		}
		left := d.layout.To(int(d.Path[to]))
		if to-from > mostMoves || left[d.Path[from]] != to-from || float64(slices.Max(blind[from:to+1])+1)/d.gait.Rate > longestGap {
			return false
		}
		for _, node := range d.Path[from:to] {
			if len(slices.DeleteFunc(d.layout.Neighbours(int(node), nil), func(next int) bool { return left[next] >= left[node] })) > 1 {
				return false
			}
		}
	}
	return true
}
