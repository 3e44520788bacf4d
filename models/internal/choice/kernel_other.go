//go:build !amd64 || purego

package choice

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

func logLik(w *work, steps []history.Step) float64 { return portableLogLik(w, steps) }

func weigh(values [][4]dual.Number, residuals *[batch][4]float64, into *contrasts) {
	portableWeigh(values, residuals, into)
}
