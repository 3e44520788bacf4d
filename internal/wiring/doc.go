// Package wiring gives the pipeline the few functions of a stage that are no use to other programs,
// so that they need not be exported and kept for ever. Each stage sets its own once, in its wiring.go.
package wiring
