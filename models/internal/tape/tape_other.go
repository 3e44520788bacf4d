//go:build !amd64 || purego

package tape

import "github.com/predmap/predmap/models/internal/dual"

func play(values, made []dual.Number, entries []int32, width int, alpha, gamma dual.Number) {
	portablePlay(values, made, entries, width, alpha, gamma)
}
