package engine

import "maps"

// KnownHash returns the hash that a raw file had when it last bore this stamp.
func (s *State) KnownHash(file string, stamp Stamp) (string, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	known, ok := s.raw[file]
	return known.Hash, ok && known.Stamp == stamp
}

// HashRaw hashes a raw file. steady is false if it does not bear stamp afterwards.
func (s *State) HashRaw(file string, stamp Stamp) (hash string, steady bool, err error) {
	if hash, err = hashFile(s.path(file)); err != nil {
		return "", false, err
	}
	if after, err := StampOf(s.path(file)); err != nil || after != stamp {
		return "", false, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.raw[file], s.unsaved = fingerprint{stamp, hash}, true
	return hash, true, nil
}

// ForgetRaw drops the fingerprints of the raw files that are gone.
func (s *State) ForgetRaw(gone func(file string) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := len(s.raw)
	maps.DeleteFunc(s.raw, func(file string, _ fingerprint) bool { return gone(file) })
	s.unsaved = s.unsaved || len(s.raw) != before
}
