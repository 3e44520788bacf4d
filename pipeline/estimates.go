package pipeline

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/pipeline/internal/cost"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// estimateBehaviour adds to the tasks the costs that come from the numbers of trials, agents and mazes.
func (p *plan) estimateBehaviour() {
	trials, subjects := map[cohort]int{}, map[cohort]int{}
	for _, log := range p.Logs {
		for _, trial := range log.Trials {
			if !trial.Exclude {
				trials[cohort{trial.Group, trial.Subject}]++
			}
		}
	}
	for _, group := range p.groups {
		for _, subject := range group.subjects {
			own, all := cohort{group.name, subject}, cohort{group: group.name}
			trials[all] += trials[own]
			subjects[own], subjects[all] = 1, len(group.subjects)
		}
	}
	s := p.Settings.Simulate
	perTask, mazesPage := cost.Mazes(p.Mazes)
	largestMaze := 0.0
	for _, m := range p.Mazes {
		largestMaze = max(largestMaze, float64(maze.Places(m)))
	}
	for _, task := range p.Tasks() {
		c := cohort{task.Group, task.Subject}
		trialsEach := float64(trials[c]) / float64(max(1, subjects[c]))
		if stage := task.Stage(); trialsEach > 0 && (stage == fitStage.Name || stage == recoverStage.Name) {
			task.Seconds, task.GrowsWith = task.Seconds*trialsEach/fitTrials, "the numbers of trials and of models under [fit]"
		}
		if task.Uses[p.mazesLabel] != nil {
			addCost(task, perTask)
		}
		agents := cost.Agents{Paths: float64(s.Agents) * trialsEach, Steps: float64(s.Steps)}
		if limit, fixed := s.StepLimits[c.group]; fixed && s.Protocol != "yoked" {
			agents.Steps = float64(limit)
		}
		// A generous limit is seldom reached.
		agents.Steps = min(agents.Steps, largestMaze)
		switch writes := func(row data.Row) bool { return slices.Contains(task.Writes, row.Table()) }; {
		case writes(data.AgentPathRow{}):
			addCost(task, agents.Simulate())
		case writes(data.PathDistanceRow{}):
			addCost(task, agents.Measure())
		case writes(data.SimilarityRow{}):
			addCost(task, agents.Classify(len(s.Models), p.Settings.Classify.Neighbours))
		case writes(data.EmbeddingRow{}):
			points := s.Agents * len(s.Models)
			if s.Protocol == "yoked" {
				points *= subjects[c]
			}
			addCost(task, cost.Embed(min(points, p.Settings.Classify.EmbeddedAgents)))
		case writes(data.RecoveryFitRow{}):
			task.GrowsWith = "recover.repeats and the number of subjects"
		case task.Stage() == reportStage.Name && task.Name == "mazes":
			addCost(task, mazesPage)
		}
	}
}

func addCost(task *engine.Task, more cost.Estimate) {
	if more.Seconds > task.Seconds {
		task.GrowsWith = more.GrowsWith
	}
	task.Seconds, task.Bytes = task.Seconds+more.Seconds, task.Bytes+more.Bytes
}
