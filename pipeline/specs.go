package pipeline

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models"
)

// chooseSpecs finds the models that apply to each group, from the mazes and goals of its listed trials.
func (p *plan) chooseSpecs() error {
	set, err := maze.New(p.Mazes)
	if err != nil {
		return err
	}
	type kind struct {
		group, goal string
		maze        int
	}
	seen, kinds := map[kind]bool{}, map[string][]data.Trial{}
	p.conditioned = map[string]bool{}
	for _, log := range p.Logs {
		for _, listed := range log.Trials {
			if listed.Condition != "" && !listed.Exclude {
				p.conditioned[listed.Group] = true
			}
			if k := (kind{listed.Group, listed.Goal, listed.Maze}); !listed.Exclude && !seen[k] {
				seen[k], kinds[k.group] = true, append(kinds[k.group], data.Trial{Maze: k.maze, Goal: k.goal})
			}
		}
	}
	// A planned study belongs to no group.
	p.specs = map[string]models.Specs{}
	for _, group := range append([]group{{}}, p.groups...) {
		// A trial that names no maze or node is set aside.
		usable := slices.DeleteFunc(kinds[group.name], func(trial data.Trial) bool { _, err := set.Trial(trial); return err != nil })
		if p.specs[group.name], err = models.GroupSpecs(p.Settings, p.Mazes, []data.Subject{{Trials: usable}}); err != nil {
			return err
		}
	}
	return nil
}
