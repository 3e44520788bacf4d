package choice

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/heuristic"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/logit"
)

// batchSteps is the number of steps that are scored together.
const batchSteps = logit.Width * logit.MaxGroups

// Design is the choices of some histories, laid out for package logit, with whatever about
// them no parameter changes. It serves any number of models, but only one goroutine.
type Design struct {
	// lives holds those of each subject.
	lives [][]*life
	// Choices counts those of all the subjects.
	Choices int
}

// life is a history.Life in batches. Its columns have a place for each row of each batch.
type life struct {
	history.Life
	batches []batch
	rows    int
	// folds holds each step's.
	folds []int32
	// habits holds the column of each term, once a model has asked for it.
	habits [len(heuristic.Terms)][]logit.Lanes
}

type batch struct {
	logit.Batch
	steps               []history.Step
	firstStep, firstRow int
	// pairs places each move at Slots × its step's place in the batch + its slot.
	pairs []logit.Pairs
	// folds holds each choice's, or is nil if all are in the one fold.
	folds [][logit.Width]int32
	fold  int32
}

// NewDesign lays out histories, whose trials must already be dealt into any folds.
func NewDesign(histories ...*history.History) *Design {
	d := &Design{lives: make([][]*life, len(histories))}
	for subject, h := range histories {
		d.Choices += h.Choices
		for _, lived := range h.Lives {
			l := &life{Life: lived, folds: make([]int32, 0, len(lived.Steps))}
			for _, run := range l.Runs {
				l.folds = append(l.folds, slices.Repeat([]int32{int32(run.Fold)}, len(run.Steps))...)
			}
			// In one piece, which the processor then fetches ahead.
			laneFolds := make([][logit.Width]int32, (len(l.Steps)+batchSteps)/logit.Width)
			for first := 0; first < len(l.Steps); first += batchSteps {
				b := batch{steps: l.Steps[first:min(first+batchSteps, len(l.Steps))], firstStep: first, firstRow: l.rows}
				b.lay(l.Slots, l.folds[first:], laneFolds)
				laneFolds = laneFolds[len(b.folds):]
				l.batches, l.rows = append(l.batches, b), l.rows+len(b.pairs)
			}
			d.lives[subject] = append(d.lives[subject], l)
		}
	}
	return d
}

// Subjects counts the histories.
func (d *Design) Subjects() int { return len(d.lives) }

// lay groups choices with as many moves. Those with only one have probability 1, and are left out.
func (b *batch) lay(slots int, folds []int32, room [][logit.Width]int32) {
	order := make([]int, 0, len(b.steps))
	for i, step := range b.steps {
		if step.Move != history.None && step.Exits.Count() > 1 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(b.steps[j].Exits.Count(), b.steps[i].Exits.Count()) })
	b.Batch = logit.NewBatch(rows.Column(order, func(i int) uint8 { return uint8(b.steps[i].Exits.Count() - 1) }))
	b.pairs, b.fold = make([]logit.Pairs, b.Rows), folds[0]
	if slices.ContainsFunc(folds[:len(b.steps)], func(fold int32) bool { return fold != b.fold }) {
		b.folds = room[:len(b.Depths)]
	}
	first := 0
	for group, depth := range b.Depths {
		for lane, i := range order[group*logit.Width : min((group+1)*logit.Width, len(order))] {
			step, row := &b.steps[i], first
			if b.folds != nil {
				b.folds[group][lane] = folds[i]
			}
			for move := range (step.Exits &^ (1 << step.Move)).All() {
				b.pairs[row][lane] = [2]int32{int32(i*slots + move), int32(i*slots + int(step.Move))}
				row++
			}
		}
		first += int(depth)
	}
}

// prepare fills in the columns of some habits.
func (l *life) prepare(habits Habits) {
	wanted := slices.DeleteFunc(habits.Weights(), func(p Parameter) bool { return l.habits[p-Kappa] != nil })
	if len(wanted) == 0 {
		return
	}
	memory, terms := heuristic.NewMemory(l.Course), make([][len(heuristic.Terms)]float64, batchSteps*l.Slots)
	for _, p := range wanted {
		l.habits[p-Kappa] = make([]logit.Lanes, l.rows)
	}
	for _, b := range l.batches {
		for i := range b.steps {
			step := &b.steps[i]
			memory.Arrive(step)
			for move := range step.Exits.All() {
				for _, p := range wanted {
					terms[i*l.Slots+move][p-Kappa] = heuristic.Terms[p-Kappa].Value(memory, step, l.Next(int(step.From), move))
				}
			}
			memory.Leave(step)
		}
		for _, p := range wanted {
			column := l.habits[p-Kappa][b.firstRow:]
			for row := range b.pairs {
				for lane, pair := range &b.pairs[row] {
					column[row][lane] = terms[pair[0]][p-Kappa] - terms[pair[1]][p-Kappa]
				}
			}
		}
	}
}

// Varying returns those of habits that differ between the open moves of some choice.
func (d *Design) Varying(habits Habits) (varying Habits) {
	// Differences below this are the rounding of equal distances.
	const rounding = 1e-12
	differs := func(row logit.Lanes) bool { return slices.Max(row[:]) > rounding || slices.Min(row[:]) < -rounding }
	for _, l := range slices.Concat(d.lives...) {
		l.prepare(habits)
		for _, p := range (habits &^ varying).Weights() {
			if slices.ContainsFunc(l.habits[p-Kappa], differs) {
				varying |= HabitOf(p)
			}
		}
	}
	return varying
}
