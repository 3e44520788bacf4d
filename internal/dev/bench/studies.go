package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/pipeline"
)

// publishedStudy makes the published study, with settings put under [fit].
func (b bench) publishedStudy(name, fit string) string {
	dir := filepath.Join(b.scratch, name)
	b.run("init", "--tartarus", b.reference, dir)
	settings := filepath.Join(dir, "study.toml")
	check(os.WriteFile(settings, []byte(strings.Replace(string(must(os.ReadFile(settings))), "\n[fit]\n", "\n[fit]\n"+fit+"\n", 1)), 0o666))
	return dir
}

func (b bench) study() {
	budget("Published study from nothing, `published` analysis only", b.run("-C", b.publishedStudy("thesis", `analyses = ["published"]`), "run"), 10, 500)
	dir := b.publishedStudy("whole", "")
	b.run("-C", dir, "run")
	budget("`recover` on the published study", b.run("-C", dir, "recover"), 180, 0)
}

func (b bench) sims() {
	for i, set := range []struct {
		label              string
		prefixes           []string
		seconds, megabytes float64
	}{
		{"`bvc-open-field`", []string{"bvc-open-field"}, 20, 1000},
		{"All `bvc-` experiments", []string{"bvc-"}, 120, 1000},
		{"All `sr-` experiments", []string{"sr-"}, 120, 1000},
		{"`geo-learning`, `geo-fields` and `model-contrast`", []string{"geo-", "model-contrast"}, 120, 0},
	} {
		dir := filepath.Join(b.scratch, fmt.Sprint("sims", i))
		b.run("init", dir)
		arguments := []string{"-C", dir, "sim"}
		for _, experiment := range pipeline.Experiments() {
			if slices.ContainsFunc(set.prefixes, func(prefix string) bool { return strings.HasPrefix(experiment.Name, prefix) }) {
				arguments = append(arguments, experiment.Name)
			}
		}
		budget(set.label, b.run(arguments...), set.seconds, set.megabytes)
	}
}
