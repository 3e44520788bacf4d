package pipeline

import (
	"fmt"
	"maps"
	"slices"
)

// oversights warns of what is allowed but seldom meant. The logs must have been fingerprinted.
func (s *snapshot) oversights() []string {
	var warnings []string
	firstWith, usedRigs := map[string]string{}, map[string]bool{"default": true}
	for _, log := range s.Logs {
		usedRigs[log.Rig], warnings = true, append(warnings, log.Warnings...)
		hash := log.Hashes[log.File]
		if first, seen := firstWith[hash]; !seen {
			firstWith[hash] = log.File
		} else if hash != "" && first != log.File && !s.mayRepeat(log) {
			warnings = append(warnings, fmt.Sprintf("%s: has the same content as %s, and both are counted; remove one if it is a copy", log.File, first))
		}
	}
	for _, log := range s.Recordings {
		usedRigs[log.Rig] = true
	}
	for _, name := range slices.Sorted(maps.Keys(s.Settings.Rigs)) {
		if !usedRigs[name] && len(s.Logs) > 0 {
			warnings = append(warnings, fmt.Sprintf("study.toml: no log uses [rigs.%s]; a rig applies to the group of that name, or where the trial sheet names it", name))
		}
	}
	return warnings
}

// mayRepeat reports whether a log is a short list of cells or nodes, which two trials can rightly share, unlike a track.
func (s *snapshot) mayRepeat(log *rawLog) bool {
	const short = 1024 // bytes, or about a hundred visits
	return s.Settings.Rigs[log.Rig].Discretised && log.Stamps[log.File].Size <= short
}
