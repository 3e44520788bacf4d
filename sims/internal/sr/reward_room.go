package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/graph"
)

// zoneMargin is how many steps from a zone still count as near it.
const zoneMargin = 2

// zone is a rectangle of rewarded or punished states.
type zone struct{ west, south, east, north float64 }

// distance is 0 inside the zone.
func (z zone) distance(p arena.Point) float64 {
	return math.Hypot(max(z.west-p.X, 0, p.X-z.east), max(z.south-p.Y, 0, p.Y-z.north))
}

func (z zone) middle() arena.Point { return point((z.west+z.east)/2, (z.south+z.north)/2) }

func (z zone) outline() page.Series {
	return coloured(page.Accent, line("", []float64{z.west, z.east, z.east, z.west, z.west}, []float64{z.south, z.south, z.north, z.north, z.south}))
}

type zones []zone

func (zs zones) distance(p arena.Point) float64 {
	return slices.Min(apply(zs, func(z zone) float64 { return z.distance(p) }))
}

// pay returns the reward of each point.
func (zs zones) pay(points []arena.Point, amount float64) []float64 {
	return apply(points, func(p arena.Point) float64 {
		if zs.distance(p) > 0 {
			return 0
		}
		return amount
	})
}

func (zs zones) shareWithin(steps float64, points []arena.Point) float64 {
	return share(len(points), func(i int) bool { return zs.distance(points[i]) <= steps })
}

// rewardRoom returns the room of figure S3 with its central, eastern and north-western zones, scaled from a width of 32.
func (r *run) rewardRoom() (room, zones, error) {
	k := float64(r.Reward.Size) / 32
	m, err := r.room(arena.Rectangle(32*k, math.Round(30*k)))
	return m, zones{{13 * k, 12 * k, 18 * k, 17 * k}, {19 * k, 9 * k, 24 * k, 14 * k}, {4 * k, 19 * k, 10 * k, 25 * k}}, err
}

// population describes all the cells of a room under one policy.
type population struct {
	fields [][]float64
	// centres are the fields' centres of mass; forecasts are those of the rows of M, as in the paper's eq. 7.
	centres, forecasts []arena.Point
}

func newPopulation(points []arena.Point, policy graph.Policy, gamma float64) population {
	m := policy.Successor(gamma).Matrix()
	p := population{fields: each(len(points), func(cell int) []float64 { return mat.Col(nil, cell, m) })}
	for cell, field := range p.fields {
		p.centres = append(p.centres, centreOfMass(points, field))
		p.forecasts = append(p.forecasts, centreOfMass(points, m.RawRowView(cell)))
	}
	return p
}

// outward is how much further from target each field's centre lies than it does in baseline.
func (p population) outward(baseline population, target arena.Point) []float64 {
	return each(len(p.centres), func(cell int) float64 {
		return p.centres[cell].Distance(target) - baseline.centres[cell].Distance(target)
	})
}

func rewardFields(r *run) error {
	m, all, err := r.rewardRoom()
	if err != nil {
		return err
	}
	s := r.Reward
	walk := newPopulation(m.Points, m.RandomWalk(), s.Gamma)
	examples := []int{m.Nearest(all[0].middle()), m.Nearest(point(all[1].east+1, all[1].north)), m.Nearest(point(all[2].east, all[1].south))}
	var panels []page.Panel
	show := func(key, name string, zs zones, p population) {
		for i, cell := range examples {
			panel := m.panel(text("%s, cell %d", name, i+1), p.fields[cell])
			panel.Series = append(panel.Series, apply(zs, zone.outline)...)
			panels = append(panels, panel)
		}
		centres := append(cellpage.Walls(m.Arena), coloured("sr", spots(p.centres)))
		panels = append(panels, page.Panel{Title: "Centres of all fields", Spatial: true, Series: append(centres, apply(zs, zone.outline)...)})
		r.keepMaps("room_"+key, m.Map(p.fields[examples[0]]), m.Map(p.fields[examples[1]]), m.Map(p.fields[examples[2]]))
		r.keepMetric(key, "size", apply(p.fields, fieldSize))
	}
	under := func(key, name string, zs zones, amount float64) population {
		task := graph.Task{Reward: zs.pay(m.Points, amount), Gamma: s.Gamma, Absorption: s.Absorption}
		p := newPopulation(m.Points, m.Softmax(task, s.Beta), s.Gamma)
		show(key, name, zs, p)
		return p
	}
	show("random", "Random walk", nil, walk)
	one, two, punished := under("reward", "Reward", all[:1], 1), under("two_rewards", "Two rewards", all[1:], 1), under("punishment", "Punishment",
		all[1:2], -1)

	between := func(z zone, low, high float64) func(int) bool {
		return func(cell int) bool { return z.distance(m.Points[cell]) > low && z.distance(m.Points[cell]) <= high }
	}
	growth := each(m.Len(), func(cell int) float64 { return fieldSize(one.fields[cell]) / fieldSize(walk.fields[cell]) })
	growth = where(growth, between(all[0], -1, 0))
	back := where(one.outward(walk, all[0].middle()), between(all[0], zoneMargin, math.Inf(1)))
	towards := negated(where(punished.outward(walk, all[1].middle()), between(all[1], 0, zoneMargin)))
	r.out.Find("fields that swell and gather at a reward", text("Fields in a rewarded zone become %v times as large, and those far from it shift %v steps backwards. "+
		"Fields beside a punished zone shift %v steps away from it.", stat.Mean(growth), stat.Mean(back), -stat.Mean(towards)), "room.*", "track.*", "absorption.*")
	r.add(page.Section{
		Title: "Reward and punishment in a room",
		Figures: []page.Figure{figure("room", "The same three cells under each policy, and every field's centre of mass. Boxes mark the zones.",
			4, panels...)},
		Results: slices.Concat([]page.Result{
			cellpage.Mean("room.growth", "Size of fields in the rewarded zone, relative to a random walk", growth).
				Above("Fields at a reward swell (figure S3D)", 1, 1.5),
			cellpage.Mean("room.backward", "Shift of distant fields away from the reward (steps)", back).
				Above("Fields further away skew backwards (figure S3D)", 0, 0.25),
			cellpage.Mean("room.punishment", "Shift of neighbouring fields towards the punishment (steps)", towards).
				Below("Fields near a punishment “spread away” from it (the main text and the supplement's section 8; the caption of figure S3F says towards it)", 0, -0.1),
		}, clustering("reward", "one reward", all[:1], one, walk), clustering("two_rewards", "two rewards", all[1:], two, walk)),
		Method: text("A room %d steps wide on a %s lattice, γ = %v, softmax-optimal policies with β = %v and absorption %v, each compared with the random walk. "+
			"Near means within %d steps of a zone. The paper speaks of the centres of fields, which are columns of M, but its eq. 7 averages rows; it quantifies clustering by eq. 7, so only that measure has a verdict.",
			s.Size, r.Lattice, s.Gamma, s.Beta, s.Absorption, zoneMargin),
	})
	return nil
}

func clustering(key, name string, zs zones, p, walk population) []page.Result {
	gain := func(kind, label string, centres, baseline []arena.Point) page.Result {
		near, before := zs.shareWithin(zoneMargin, centres), zs.shareWithin(zoneMargin, baseline)
		return page.Measured(text("room.%s.%s", key, kind), text("Gain in the share of %s near %s", label, name), near-before,
			text("%s of %d, against %s under a random walk; strictly inside, %s against %s", page.Percent(near), len(centres), page.Percent(before),
				page.Percent(zs.shareWithin(0, centres)), page.Percent(zs.shareWithin(0, baseline))))
	}
	return []page.Result{
		gain("rows", "eq. 7 centres", p.forecasts, walk.forecasts).Above("Place fields cluster near a rewarded zone (eq. 7 and figure S5)", 0, 0.05),
		gain("fields", "field centres", p.centres, walk.centres),
	}
}
