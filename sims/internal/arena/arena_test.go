package arena

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

func shapes() map[string]*Arena {
	return map[string]*Arena{
		"square":    Rectangle(40, 40),
		"circle":    Circle(40).WithWalls(Segment{Point{10, 12}, Point{30, 25}}),
		"trapezoid": Trapezoid(40, 10, 70),
		"hairpin":   Hairpin(45, 40, 3, 12),
		"ell":       Polygon(Point{0, 0}, Point{50, 0}, Point{50, 20}, Point{20, 20}, Point{20, 50}, Point{0, 50}),
	}
}

func mustGrid(t *testing.T, a *Arena, size float64) *Grid {
	t.Helper()
	g, err := NewGrid(a, size)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRaysStopAtTheNearestWall(t *testing.T) {
	for _, c := range []struct {
		arena       *Arena
		from        Point
		angle, want float64
	}{
		{Rectangle(40, 40), Point{10, 10}, math.Pi / 4, 30 * math.Sqrt2},
		{Circle(10), Point{5, 8}, 0, 4},
		{Hairpin(45, 40, 3, 12), Point{5, 10}, 0, 10},
		{Hairpin(45, 40, 3, 12), Point{5, 35}, 0, 25},
	} {
		if got := c.arena.Cast(c.from, Heading(c.angle)); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("the ray from %v runs %v, want %v", c.from, got, c.want)
		}
	}
}

func TestGridsCoverTheAreaAndLinkNoStatesThroughWalls(t *testing.T) {
	areas := map[string]float64{"square": 1600, "circle": 400 * math.Pi, "trapezoid": 1750, "hairpin": 1800, "ell": 1600}
	for name, a := range shapes() {
		if got := float64(len(mustGrid(t, a, 0.5).Bins)) / 4; math.Abs(got/areas[name]-1) > 0.01 {
			t.Errorf("%s: area %v, want %v", name, got, areas[name])
		}
	}
	if got, want := len(mustGrid(t, shapes()["hairpin"], 1).Graph().Edges()), 44*40+45*39-2*28; got != want {
		t.Errorf("the hairpin has %d links, want %d", got, want)
	}
	for _, size := range []float64{1e-3, 20} {
		if _, err := NewGrid(Rectangle(40, 40), size); err == nil {
			t.Errorf("bins of %v cm were accepted", size)
		}
	}
}

func TestForagingCrossesNoWallAndIsLocatedOnItsOwnSide(t *testing.T) {
	motion := data.DefaultSettings().Sims.BVC.Foraging
	for name, a := range shapes() {
		g := mustGrid(t, a, 2)
		path := a.Forage(g.Centre(0), 60_000, motion, rand.New(rand.NewPCG(1, 2)))
		visited := map[int]bool{}
		for i, state := range g.Trace(path) {
			p := path[i]
			visited[state] = true
			if !a.Contains(p) || i > 0 && !a.Clear(path[i-1], p) {
				t.Fatalf("%s: step %d, to %v, meets a wall", name, i, p)
			}
			if centre := g.Centre(state); centre.Distance(p) > 4 || !a.Clear(centre, p) {
				t.Fatalf("%s: %v is placed at %v", name, p, centre)
			}
		}
		if len(visited) < len(g.Bins)*95/100 {
			t.Errorf("%s: only %d of %d states were visited", name, len(visited), len(g.Bins))
		}
	}
}

func TestNamedExplainsBadArenas(t *testing.T) {
	box := [][]float64{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}}
	for want, settings := range map[string]data.ArenaSettings{
		"sims.arenas.a.outline crosses itself": {Outline: [][]float64{{0, 0}, {9, 9}, {9, 0}, {0, 9}}},
		"doubles back":                         {Outline: [][]float64{{0, 0}, {5, 0}, {9, 0}}},
		"fewer than three":                     {Outline: [][]float64{{0, 0}, {5, 0}, {5, 0}}},
		"leaves the arena":                     {Diameter: 9, Walls: [][]float64{{0, 0, 5, 5}}},
		"no length":                            {Outline: box, Walls: [][]float64{{1, 1, 1, 1}}},
	} {
		_, err := Named(map[string]data.ArenaSettings{"a": settings}, "a", "key")
		if setting := new(data.SettingError); !errors.As(err, &setting) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	good := map[string]data.ArenaSettings{"a": {Outline: box, Walls: [][]float64{{4, 0, 4, 5}}}}
	if a, err := Named(good, "a"); err != nil || len(a.Walls()) != 1 {
		t.Errorf("a closed outline with a wall gave %v", err)
	}
	if _, err := Named(good, "b", "key"); err == nil || !strings.Contains(err.Error(), "one of a") {
		t.Errorf("an unknown name gave %v", err)
	}
}
