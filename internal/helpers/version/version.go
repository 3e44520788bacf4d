// Package version names the running build of predmap.
package version

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
)

// Release is the release that an untagged build belongs to.
const Release = "1.1.0"

const module = "github.com/predmap/predmap"

// String returns the version: 1.2.0 at a tag, 1.1.0+COMMIT elsewhere in the history,
// and with "build." and a hash of the program where no commit describes the source.
var String = sync.OnceValue(func() string {
	stamped := ""
	if info, known := debug.ReadBuildInfo(); known {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Replace == nil {
				stamped = m.Version
			}
		}
	}
	return describe(stamped, programHash)
})

var pseudoVersion = regexp.MustCompile(`\d{14}-([0-9a-f]{12})$`)

// describe words the module's version as the go command stamped it.
func describe(stamped string, hash func() string) string {
	stamped, modified := strings.CutSuffix(stamped, "+dirty")
	name, known := strings.CutPrefix(stamped, "v")
	separator := "+"
	if commit := pseudoVersion.FindStringSubmatch(stamped); commit != nil {
		name, separator = Release+"+"+commit[1], "."
	} else if !known {
		name = Release
	}
	if modified || !known {
		name += separator + "build." + hash()
	}
	return name
}

// buildID matches what the linker puts near the start of every program: hashes of its inputs and its content.
var buildID = regexp.MustCompile(`([\w-]{20}/){3}[\w-]{20}`)

func programHash() string {
	path, _ := os.Executable()
	program, err := os.Open(path)
	if err != nil {
		return "unknown"
	}
	defer program.Close()
	start, _ := io.ReadAll(io.LimitReader(program, 32<<10))
	digest := sha256.New()
	if digest.Write(start); !buildID.Match(start) {
		_, _ = io.Copy(digest, program)
	}
	return fmt.Sprintf("%.4x", digest.Sum(nil))
}
