// Package suggest finds the known name that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the known name with the fewest edits from name, or "" if none is known.
func Nearest(name string, known []string) string {
	nearest, fewest := "", 0
	for _, candidate := range known {
		edits := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
		if nearest == "" || edits < fewest {
			nearest, fewest = candidate, edits
		}
	}
	return nearest
}

// Hint returns ` (the nearest is "x")` to follow a message, or "" if no name is known.
func Hint(name string, known []string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return fmt.Sprintf(" (the nearest is %q)", nearest)
	}
	return ""
}

// IsSlip reports whether name is one keystroke from known, or has two neighbouring letters swapped.
func IsSlip(name, known string) bool {
	for i := 1; i < len(name); i++ {
		if name[:i-1]+name[i:i+1]+name[i-1:i]+name[i+1:] == known {
			return true
		}
	}
	return levenshtein.ComputeDistance(name, known) == 1
}
