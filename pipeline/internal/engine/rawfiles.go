package engine

import "maps"

// KnownHash returns the hash that a raw file had when it last bore this stamp.
func (s *State) KnownHash(file string, stamp Stamp) (string, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	known, ok := s.raw[file]
	return known.Hash, ok && known.Stamp == stamp
}

// HashRaw hashes a raw file that bore stamp, and returns the stamp that goes with the hash.
// The hash is empty if the file has been written to since.
func (s *State) HashRaw(file string, stamp Stamp) (string, Stamp, error) {
	// Reading a file that was only in the cloud fetches it, which can move its change time.
	for range 2 {
		hash, err := hashFile(s.path(file))
		if err != nil {
			return "", stamp, err
		}
		after, err := StampOf(s.path(file))
		if err != nil || after.Size != stamp.Size || after.Modified != stamp.Modified {
			return "", stamp, err
		}
		if after == stamp {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.raw[file], s.unsaved = fingerprint{stamp, hash}, true
			return hash, stamp, nil
		}
		stamp = after
	}
	return "", stamp, nil
}

// ForgetRaw drops the fingerprints of the raw files that are gone.
func (s *State) ForgetRaw(gone func(file string) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := len(s.raw)
	maps.DeleteFunc(s.raw, func(file string, _ fingerprint) bool { return gone(file) })
	s.unsaved = s.unsaved || len(s.raw) != before
}
