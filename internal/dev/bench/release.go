package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// firstRelease is the commit that later ones are timed against.
const firstRelease = "58b1a82"

// releasedAnalyses are those that it had.
const releasedAnalyses = `analyses = ["published", "matched", "free", "sticky"]`

// released returns a bench of that commit's program, built from the checkout's history.
func (b bench) released() bench {
	source := must(os.MkdirTemp(b.scratch, "release"))
	output(exec.Command("git", "clone", "--quiet", "--no-checkout", ".", source))
	output(exec.Command("git", "-C", source, "checkout", "--quiet", firstRelease))
	b.predmap, b.scratch = filepath.Join(source, "predmap.exe"), source
	build := exec.Command("go", "build", "-o", b.predmap, "./cmd/predmap")
	build.Dir, build.Env = source, append(os.Environ(), "CGO_ENABLED=0")
	output(build)
	return b
}

// release runs the published study from nothing, in turn with the first release, and compares the best of three.
func (b bench) release() {
	old := b.released()
	var theirs, same, all usage
	for round := range 3 {
		for i, run := range []struct {
			bench
			fit  string
			best *usage
		}{{old, "", &theirs}, {b, releasedAnalyses, &same}, {b, "", &all}} {
			if used := run.run("-C", run.publishedStudy(fmt.Sprint("race", round, i), run.fit), "run"); round == 0 || used.seconds < run.best.seconds {
				*run.best = used
			}
		}
	}
	against := func(what string, ours usage, most float64) {
		ratio := ours.seconds / theirs.seconds
		row(what, fmt.Sprintf("%s, %.0f MB, %.2f× the time", duration(ours.seconds), ours.megabytes, ratio), firstRelease+" "+duration(theirs.seconds),
			fmt.Sprintf("%g×, 1000 MB", most), ratio <= most && ours.megabytes <= 1000)
	}
	against("Published study from nothing, without `controlled`", same, 1.15)
	against("Published study from nothing, everything (the default)", all, 1.5)
}

// graphs runs the two largest studies of other designs from nothing.
func (b bench) graphs() {
	for _, name := range []string{"labyrinth", "vr-objects"} {
		dir := filepath.Join(b.scratch, name)
		check(os.CopyFS(dir, os.DirFS(filepath.Join(b.reference, "studies", name))))
		budget("`"+name+"` from nothing", b.run("-C", dir, "run"), 60, 1000)
	}
}
