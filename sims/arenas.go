package sims

import (
	"errors"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/sims/internal/arena"
)

// CheckArenas returns, joined, a *data.SettingError for each of the valid
// settings' arenas that cannot be built, such as one whose outline crosses itself.
func CheckArenas(settings data.SimsSettings) error {
	var problems []error
	for _, name := range slices.Sorted(maps.Keys(settings.Arenas)) {
		_, err := arena.Named(settings.Arenas, name)
		problems = append(problems, err)
	}
	return errors.Join(problems...)
}
