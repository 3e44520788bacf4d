package models

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

const yoked = "yoked"

// StepLimit returns the most moves that an agent may make in a trial that a goal ends, when it stands in for one group's subjects.
func StepLimit(mazes []data.Maze, subjects []data.Subject, settings data.SimulateSettings) int {
	if len(subjects) == 0 {
		return settings.Steps
	}
	limit := settings.Steps
	if settings.Protocol != yoked {
		if limit, fixed := settings.StepLimits[subjects[0].Group]; fixed {
			return limit
		}
		if failed := failedTrials(mazes, subjects); failed.Mean >= 1 {
			limit = int(math.Round(failed.Mean))
		}
	}
	// Those limits suit trained subjects on a small grid. Others must be given time to search, and may fail by giving up.
	if set, trials, err := resolve(mazes, subjects); err == nil && scope.Of(set.Task, trials...).Unpublishable {
		for _, trial := range slices.Concat(trials...) {
			limit = max(limit, trial.Arrival())
		}
	}
	return limit
}

// Simulate runs agents with a fit's model and parameters. Under the thesis
// protocol they run the trials of a group of subjects. If those did not all have the
// same starts and goals, each agent runs one subject's own, and every subject gets as
// many agents. Under the yoked protocol there must be one subject, whom they follow.
func Simulate(mazes []data.Maze, subjects []data.Subject, fit data.FitRow, settings data.SimulateSettings, root uint64) ([]data.AgentPathRow, error) {
	set, trials, err := resolve(mazes, subjects)
	if err != nil {
		return nil, err
	}
	model, parameters, err := fitted(fit, set.Task)
	switch {
	case err != nil:
		return nil, err
	case len(subjects) == 0 || settings.Protocol == yoked && len(subjects) > 1:
		return nil, fmt.Errorf("the %s protocol cannot follow %d subjects", settings.Protocol, len(subjects))
	}
	// A greedy agent would ignore the heuristics.
	policy := agent.Policy{Softmax: settings.Policy == "softmax" || fit.Analysis == controlled, Epsilon: settings.Epsilon, Steps: StepLimit(mazes, subjects, settings)}
	model.Conventions.Greedy = !policy.Softmax
	row := data.AgentPathRow{Group: subjects[0].Group, Model: fit.Model}
	if settings.Protocol == yoked {
		if !policy.Softmax && !model.Conventions.Traces {
			model = model.With(true, false)
			parameters[choice.Lambda], parameters[choice.Lambda2] = settings.Yoked.Lambda, settings.Yoked.Lambda
		}
		row.Subject = subjects[0].Name
		yoke := agent.NewYoke(choice.NewNavigator(model, parameters), history.New(set.Task, trials[0]))
		return runAgents(settings.Agents, root, func(_ int, random *rand.Rand) (data.AgentPathRow, []maze.Trial) {
			return row, policy.Follow(yoke, settings.Yoked.EpsilonDrop, random)
		}), nil
	}
	schedules := rows.Column(trials, func(own []maze.Trial) []agent.Trial { return agent.Own(set.Task, own) })
	count, alike := settings.Agents, agent.Alike(set.Task, trials)
	if alike {
		agent.Complete(schedules)
	} else {
		count += (len(subjects) - count%len(subjects)) % len(subjects)
	}
	return runAgents(count, root, func(index int, random *rand.Rand) (data.AgentPathRow, []maze.Trial) {
		if index %= len(subjects); !alike {
			row.Follows = subjects[index].Name
		}
		return row, policy.Roam(set.Task, choice.NewNavigator(model, parameters), schedules[index], random)
	}), nil
}

// runAgents collects the paths of agents. run returns what an agent's rows share, and its trials.
func runAgents(count int, root uint64, run func(index int, random *rand.Rand) (data.AgentPathRow, []maze.Trial)) (paths []data.AgentPathRow) {
	for index := range count {
		row, trials := run(index, seed.Rand(root, index))
		row.Agent, paths = int32(index+1), slices.Grow(paths, len(trials)*(count-index))
		for _, trial := range trials {
			paths = append(paths, agentRow(row, trial))
		}
	}
	return paths
}

func agentRow(row data.AgentPathRow, trial maze.Trial) data.AgentPathRow {
	row.Maze, row.Trial, row.Goal, row.ReachedGoal = int32(trial.Maze), int32(trial.Number), trial.GoalName(), trial.Arrival() != maze.None
	row.Session, row.Condition = trial.Session, trial.Condition
	if !trial.Layout.IsGrid() {
		row.Nodes = trial.Written().Nodes
		return row
	}
	n, cells := len(trial.Path), make([]int32, 2*len(trial.Path))
	row.X, row.Y = cells[:n:n], cells[n:]
	for i, node := range trial.Path {
		row.X[i], row.Y[i] = int32(trial.Layout.X[node]), int32(trial.Layout.Y[node])
	}
	return row
}

// Generate returns a synthetic subject who runs every start of every maze, by
// maze and then trial, for at most steps moves each. truth gives the subject's
// group and name, and the analysis, model and parameters of the softmax that it chooses by.
func Generate(mazes []data.Maze, truth data.FitRow, steps int, root uint64) (data.Subject, error) {
	return GenerateTrials(mazes, nil, truth, steps, root)
}

// GenerateTrials is Generate for the trials of a planned design.
func GenerateTrials(mazes []data.Maze, design []data.PlannedTrials, truth data.FitRow, steps int, root uint64) (data.Subject, error) {
	set, _, err := resolve(mazes, nil)
	if err != nil {
		return data.Subject{}, err
	}
	random := seed.Rand(root, truth.Group, truth.Subject)
	schedule, err := plannedTrials(set, design, random)
	if err != nil {
		return data.Subject{}, err
	}
	trials, err := generate(set.Task, schedule, truth, nil, steps, random)
	return data.Subject{Group: truth.Group, Name: truth.Subject, Trials: rows.Column(trials, maze.Trial.Written)}, err
}

func generate(task maze.Task, schedule []agent.Trial, truth data.FitRow, shifts effects, steps int, random *rand.Rand) ([]maze.Trial, error) {
	model, parameters, err := fitted(truth, task)
	if err != nil {
		return nil, err
	}
	if steps < 1 {
		return nil, errors.New("a trial needs a limit of one step or more")
	}
	navigator := choice.NewNavigator(model, parameters)
	navigator.ByCondition = shifts.apply(model, parameters)
	return agent.Policy{Softmax: true, Steps: steps}.Roam(task, navigator, schedule, random), nil
}
