package bvcsr

import (
	"fmt"
	"math"
	"runtime"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/vec"
)

// Learn applies eq. 6 at every step of a path through the basis's states:
//
//	M ← M + α·[f(s) + γ·M·f(s′) - M·f(s)]·f(s)ᵀ
//
// The result is that of the literal loop, up to rounding, but is reached in three
// ways that are faster: all steps of one visit to a bin become one update, blocks
// of visits become matrix products, and rows of M learn on separate cores.
// progress receives the share done.
func (m *Model) Learn(b *Basis, path Path, progress func(share float64)) error {
	visits := collapse(b.Rates, path, m.settings.Alpha, m.settings.Gamma)
	// A prediction sums rates of about 1 over 1/(1-γ) steps, so no sound weight comes near this.
	limit := 100 * (math.Abs(m.settings.Initial) + 1/(1-m.settings.Gamma))
	cells := m.M.Rows
	tiles := vec.Padded(cells) / vec.Tile
	workers := min(tiles, runtime.GOMAXPROCS(0))
	return parallel.Try(workers, func(worker int) error {
		first, end := tiles*worker/workers*vec.Tile, min(tiles*(worker+1)/workers*vec.Tile, cells)
		rows := m.M.View(first, 0, end-first, cells)
		l := newLearner(b.Rates, rows, first)
		const betweenChecks = 256 * block
		for done := 0; done < len(visits); {
			next := min(done+betweenChecks, len(visits))
			for ; done < next; done = min(done+block, next) {
				l.update(visits[done:min(done+block, next)])
			}
			if exceeds(l.weights.Values, limit) {
				return diverged("alpha", m.settings.Alpha, "the successor matrix")
			}
			if worker == 0 {
				progress(float64(done) / float64(len(visits)))
			}
		}
		rows.SetTransposed(l.weights.View(0, 0, cells, rows.Rows))
		return nil
	})
}

func exceeds(values []float64, limit float64) bool {
	for _, value := range values {
		if !(math.Abs(value) <= limit) {
			return true
		}
	}
	return false
}

func diverged(key string, alpha float64, what string) error {
	return SettingError(key, fmt.Sprintf("is %g, at which %s grew without bound", alpha, what), "use a lower learning rate")
}

// visit is a stay in one state and the move that ends it. With f and f′ the rates
// of state and next, its whole effect is M ← M + [own·f + M·(here·f + there·f′)]·fᵀ.
type visit struct {
	state, next      int
	own, here, there float64
}

// collapse turns a path into visits. Each step that stays shrinks the error
// e = f - (1-γ)·M·f by ρ = 1 - α(1-γ)·f·f, so k of them add g·e·fᵀ to M, with
// g = α(1 + ρ + … + ρᵏ⁻¹). The move then sees that change through γ·f·f′ - f·f.
func collapse(rates vec.Matrix, path Path, alpha, gamma float64) []visit {
	visits := make([]visit, 0, len(path)/3)
	for t := 0; t < len(path); t++ {
		state := path[t]
		if state == Lost {
			continue
		}
		f := rates.Row(state)
		square, g := vec.Dot(f, f), 0.0
		for ; t+1 < len(path) && path[t+1] == state; t++ {
			g = alpha + g*(1-alpha*(1-gamma)*square)
		}
		next, move := state, 0.0
		if t+1 < len(path) && path[t+1] != Lost {
			next, move = path[t+1], alpha
			g *= 1 + alpha*(gamma*vec.Dot(f, rates.Row(next))-square)
		}
		visits = append(visits, visit{state, next, move + g, -move - g*(1-gamma), move * gamma})
	}
	return visits
}

// block is the number of visits that are applied together.
const block = vec.Tile

// learner updates some rows of M. Its matrices are padded with zeros to whole tiles.
type learner struct {
	rates vec.Matrix
	// weights holds the rows of M from first onwards, count of them, as its columns.
	weights      vec.Matrix
	first, count int
	// For each visit of a block: its f as a column of features, its
	// w = here·f + there·f′ as a row of probes, and its bracket as a row of errors.
	features, probes, errors vec.Matrix
	// overlaps holds w·f for each pair of visits.
	overlaps vec.Matrix
}

func newLearner(rates, rows vec.Matrix, first int) *learner {
	cells, width := vec.Padded(rates.Columns), vec.Padded(rows.Rows)
	l := &learner{
		rates: rates, weights: vec.NewMatrix(cells, width), first: first, count: rows.Rows,
		features: vec.NewMatrix(cells, block), probes: vec.NewMatrix(block, cells),
		errors: vec.NewMatrix(block, width), overlaps: vec.NewMatrix(block, block),
	}
	l.weights.View(0, 0, rows.Columns, rows.Rows).SetTransposed(rows)
	return l
}

// update applies up to a block of visits. Visit t's bracket is taken with the M
// from before the block, plus (wₜ·fₛ) times the bracket of each earlier visit s.
func (l *learner) update(visits []visit) {
	clear(l.probes.Values)
	clear(l.errors.Values)
	for t, v := range visits {
		f, probe := l.rates.Row(v.state), l.probes.Row(t)[:l.rates.Columns]
		vec.AddScaled(probe, v.here, f)
		vec.AddScaled(probe, v.there, l.rates.Row(v.next))
		vec.AddScaled(l.errors.Row(t)[:l.count], v.own, f[l.first:][:l.count])
		for cell, rate := range f {
			l.features.Values[cell*block+t] = rate
		}
	}
	vec.MulAdd(l.errors, l.probes, l.weights)
	vec.Mul(l.overlaps, l.probes, l.features)
	for t := range visits {
		bracket := l.errors.Row(t)
		for s, overlap := range l.overlaps.Row(t)[:t] {
			vec.AddScaled(bracket, overlap, l.errors.Row(s))
		}
	}
	vec.MulAdd(l.weights, l.features, l.errors)
}
