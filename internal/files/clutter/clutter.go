// Package clutter knows the names that operating systems, editors and copying tools leave about.
package clutter

import (
	"slices"
	"strings"
)

// Is reports whether a file or folder of this name is hidden or belongs to the system.
func Is(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") ||
		slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin", "system volume information", "lost+found"}, strings.ToLower(name))
}
