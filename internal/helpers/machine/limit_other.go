//go:build !linux

package machine

func processLimit() float64 { return unlimited }
