// Package version names the running build of predmap.
package version

// release is replaced at link time by the Makefile when git knows a tag.
var release = "1.0.0"

// String returns the version.
func String() string { return release }
