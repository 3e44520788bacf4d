package sr

import (
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/spectral"
	"github.com/predmap/predmap/sims/internal/sr/internal/lattice"
)

// room is an arena filled with states, whose values can be drawn.
type room struct {
	*lattice.Room
	*lattice.Raster
}

func newRoom(states *lattice.Room) (room, error) {
	raster, err := lattice.NewRaster(states)
	return room{states, raster}, err
}

// fill lays the study's lattice in an arena.
func (r *run) fill(a *arena.Arena) *lattice.Room {
	if r.Lattice == "square" {
		return lattice.Square(a)
	}
	return lattice.Triangular(a)
}

func (r *run) room(a *arena.Arena) (room, error) { return newRoom(r.fill(a)) }

func (m room) panel(title string, byState []float64) page.Panel {
	return cellpage.ArenaPanel(title, m.Grid, m.Map(byState))
}

// gridFields returns vectors as rate maps, in which negative rates are 0.
func (m room) gridFields(vectors [][]float64) []cellmetric.Map {
	return apply(vectors, func(vector []float64) cellmetric.Map { return m.Map(vector).Above(0) })
}

// modes returns the leading modes of the random walk; table and key name the setting that holds their number.
func (m room) modes(number int, table, key string) (spectral.Modes, error) {
	if number > m.Len() {
		return spectral.Modes{}, tooManyModes(number, m.Len(), table, key)
	}
	return spectral.Walk(m.Graph, number)
}

func tooManyModes(number, states int, table, key string) error {
	return settingError(table, key, text("is %d, but the environment has only %d states", number, states), "lower it, or enlarge the environment")
}

// gallery draws six evenly spaced grid fields from index first onwards, titled with their number from 1.
func (m room) gallery(name string, fields []cellmetric.Map, first int) []page.Panel {
	return apply(cellpage.Spaced(len(fields)-first, 6), func(i int) page.Panel {
		return cellpage.ArenaPanel(text("%s %d", name, first+i+1), m.Grid, fields[first+i])
	})
}

func point(x, y float64) arena.Point { return arena.Point{X: x, Y: y} }

func wall(x0, y0, x1, y1 float64) arena.Segment {
	return arena.Segment{A: point(x0, y0), B: point(x1, y1)}
}
