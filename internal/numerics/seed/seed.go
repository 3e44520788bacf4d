// Package seed derives independent random streams from a root seed and names,
// so that no stream depends on the order in which work is done.
package seed

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
)

// Derive returns the seed of the stream that names identifies below root.
func Derive(root uint64, names ...any) uint64 {
	key := binary.LittleEndian.AppendUint64(nil, root)
	for _, name := range names {
		key = fmt.Appendf(key, "%v\x00", name)
	}
	sum := sha256.Sum256(key)
	return binary.LittleEndian.Uint64(sum[:])
}

// Rand returns the generator of the stream that names identifies below root.
func Rand(root uint64, names ...any) *rand.Rand {
	return rand.New(rand.NewPCG(Derive(root, names...), root))
}
