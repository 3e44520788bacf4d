package models

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// advantage is one model's held-out log-likelihood less another's.
type advantage struct {
	// ahead counts the units in which it is positive.
	units, ahead int
	// perChoice has the standard error se, clustered by unit.
	total, perChoice, se float64
}

func compareFolds(folds []data.HeldOutFoldRow, model, other string, bySubject bool) (a advantage) {
	type unit struct {
		subject string
		fold    int32
	}
	var differences, sizes []float64
	choices := 0.0
	for _, same := range rows.GroupBy(folds, func(f data.HeldOutFoldRow) unit { return unit{f.Subject, f.Fold * int32(stat.Bit(!bySubject))} }) {
		difference, size := 0.0, 0.0
		for _, f := range same {
			difference += f.LogLik * (stat.OneIf(f.Model == model) - stat.OneIf(f.Model == other))
			size += float64(f.Choices) * stat.OneIf(f.Model == model)
		}
		differences, sizes = append(differences, difference), append(sizes, size)
		a.units, a.ahead, a.total, choices = a.units+1, a.ahead+stat.Bit(difference > 0), a.total+difference, choices+size
	}
	a.perChoice = a.total / choices
	for i, difference := range differences {
		residual := difference - a.perChoice*sizes[i]
		a.se += residual * residual
	}
	a.se = math.Sqrt(a.se*float64(a.units)/float64(a.units-1)) / choices
	return a
}

// columns gives the advantage per choice, its 95 % interval, and the one-sided p of a t test.
func (a advantage) columns() (perChoice, low, high, p *float64) {
	if !(a.se > 0) || a.units < 2 {
		return data.Nullable(a.perChoice), nil, nil, nil
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(a.units - 1)}
	half := t.Quantile(0.975) * a.se
	return new(a.perChoice), new(a.perChoice - half), new(a.perChoice + half), new(t.CDF(-a.perChoice / a.se))
}

func (a advantage) reliable(level float64) bool {
	_, _, _, p := a.columns()
	return p != nil && *p < level && a.total >= leastLead
}
