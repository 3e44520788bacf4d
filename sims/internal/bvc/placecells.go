package bvc

import (
	"math"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// placeCells are one model's place maps in one arena, and their measures.
type placeCells struct {
	name   string
	grid   *arena.Grid
	maps   []cellmetric.Map
	fields [][]cellmetric.Field
	// counts is the number of fields, and sizes their summed area in cm².
	counts, sizes []float64
}

// measurePlaces stores place maps and their fields' number and size.
func (r *run) measurePlaces(model, condition string, grid *arena.Grid, maps []cellmetric.Map) placeCells {
	r.storeMaps(condition+"."+model+".place", maps...)
	p := placeCells{name: condition, grid: grid, maps: maps}
	p.fields = parallel.Map(len(maps), func(cell int) []cellmetric.Field { return r.fields(maps[cell]) })
	p.counts = r.measure(model, condition, "fields", len(maps), func(cell int) float64 { return float64(len(p.fields[cell])) })
	p.sizes = r.measure(model, condition, "field_size", len(maps), func(cell int) float64 {
		if len(p.fields[cell]) == 0 {
			return math.NaN()
		}
		bins := 0
		for _, field := range p.fields[cell] {
			bins += len(field.Bins)
		}
		return float64(bins) * grid.Size * grid.Size
	})
	return p
}

func (r *run) fields(m cellmetric.Map) []cellmetric.Field {
	return cellmetric.NewFieldRule(r.s).Fields(m)
}

// at returns the centre of a bin.
func (p placeCells) at(bin int) arena.Point { return p.grid.Centre(p.grid.States[bin]) }

// shape returns the eccentricity of a cell's highest field, and how far its long axis
// runs along the wall nearest its peak: cos 2Δ, from -1 across the wall to 1 along it.
func (p placeCells) shape(cell int) (eccentricity, alongWall float64) {
	const round = 1e-3
	if len(p.fields[cell]) == 0 {
		return math.NaN(), math.NaN()
	}
	field := p.fields[cell][0]
	eccentricity, direction := p.maps[cell].Shape(field)
	if eccentricity < round {
		return eccentricity, math.NaN()
	}
	peak := p.at(field.Peak)
	wall := p.grid.Arena.NearestWall(peak)
	return eccentricity, -math.Cos(2 * (direction*math.Pi/180 - math.Atan2(wall.Y-peak.Y, wall.X-peak.X)))
}

// distinctPeaks counts the different bins in which the cells peak.
func (p placeCells) distinctPeaks() int {
	bins := map[int]bool{}
	for _, fields := range p.fields {
		if len(fields) > 0 {
			bins[fields[0].Peak] = true
		}
	}
	return len(bins)
}
