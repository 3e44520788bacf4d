package models

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

const yoked = "yoked"

// StepLimit returns the most moves that an agent may make in a trial, when it stands in for one group's subjects.
func StepLimit(mazes []data.Maze, subjects []data.Subject, settings data.SimulateSettings) int {
	if settings.Protocol == yoked || len(subjects) == 0 {
		return settings.Steps
	}
	if limit, fixed := settings.StepLimits[subjects[0].Group]; fixed {
		return limit
	}
	if failed := failedTrials(mazes, subjects); failed.Mean >= 1 {
		return int(math.Round(failed.Mean))
	}
	return settings.Steps
}

// Simulate runs agents with a fit's model and parameters. Under the thesis
// protocol they run the trials of a group of subjects. Under the yoked protocol
// there must be one subject, whom they follow.
func Simulate(mazes []data.Maze, subjects []data.Subject, fit data.FitRow, settings data.SimulateSettings, root uint64) ([]data.AgentPathRow, error) {
	run, err := protocol(mazes, subjects, fit, settings)
	if err != nil {
		return nil, err
	}
	template := data.AgentPathRow{Group: subjects[0].Group, Model: fit.Model}
	if settings.Protocol == yoked {
		template.Subject = subjects[0].Name
	}
	var paths []data.AgentPathRow
	for index := range settings.Agents {
		template.Agent = int32(index + 1)
		trials := run(index, seed.Rand(root, index))
		paths = slices.Grow(paths, len(trials)*(settings.Agents-index))
		for _, trial := range trials {
			paths = append(paths, agentRow(template, trial))
		}
	}
	return paths, nil
}

// protocol returns a function that runs the agent with a given index.
func protocol(mazes []data.Maze, subjects []data.Subject, fit data.FitRow, settings data.SimulateSettings) (func(int, *rand.Rand) []data.Trial, error) {
	model, parameters, err := fitted(fit)
	if err != nil {
		return nil, err
	}
	grid, histories, err := history.All(mazes, subjects)
	switch {
	case err != nil:
		return nil, err
	case len(subjects) == 0 || settings.Protocol == yoked && len(subjects) > 1:
		return nil, fmt.Errorf("the %s protocol cannot follow %d subjects", settings.Protocol, len(subjects))
	}
	policy := agent.Policy{Softmax: settings.Policy == "softmax", Epsilon: settings.Epsilon, Steps: StepLimit(mazes, subjects, settings)}
	model.Conventions.Greedy = !policy.Softmax
	if settings.Protocol != yoked {
		schedules := agent.Schedules(grid, subjects)
		return func(index int, random *rand.Rand) []data.Trial {
			return policy.Roam(grid, choice.NewNavigator(grid, model, parameters), schedules[index%len(schedules)], random)
		}, nil
	}
	if !policy.Softmax && !model.Conventions.Traces {
		model = model.With(true, false)
		parameters[choice.Lambda], parameters[choice.Lambda2] = settings.Yoked.Lambda, settings.Yoked.Lambda
	}
	yoke := agent.NewYoke(grid, choice.NewNavigator(grid, model, parameters), subjects[0], histories[0])
	return func(_ int, random *rand.Rand) []data.Trial {
		return policy.Follow(grid, yoke, settings.Yoked.EpsilonDrop, random)
	}, nil
}

func agentRow(row data.AgentPathRow, trial data.Trial) data.AgentPathRow {
	n, cells := len(trial.Path), make([]int32, 2*len(trial.Path))
	row.Maze, row.Trial, row.ReachedGoal, row.X, row.Y = int32(trial.Maze), int32(trial.Number), *trial.Reached, cells[:n:n], cells[n:]
	for i, cell := range trial.Path {
		row.X[i], row.Y[i] = int32(cell.X), int32(cell.Y)
	}
	return row
}

// Generate returns a synthetic subject who runs every start of every maze, by
// maze and then trial, for at most steps moves each. truth gives the subject's
// group and name, and the analysis, model and parameters of the softmax that it chooses by.
func Generate(mazes []data.Maze, truth data.FitRow, steps int, root uint64) (data.Subject, error) {
	grid, err := history.NewGrid(mazes)
	if err != nil {
		return data.Subject{}, err
	}
	return generate(grid, agent.Everything(mazes), truth, steps, seed.Rand(root, truth.Group, truth.Subject))
}

func generate(grid *history.Grid, schedule []agent.Trial, truth data.FitRow, steps int, random *rand.Rand) (data.Subject, error) {
	model, parameters, err := fitted(truth)
	if err != nil {
		return data.Subject{}, err
	}
	if steps < 1 {
		return data.Subject{}, errors.New("a trial needs a limit of one step or more")
	}
	trials := agent.Policy{Softmax: true, Steps: steps}.Roam(grid, choice.NewNavigator(grid, model, parameters), schedule, random)
	return data.Subject{Group: truth.Group, Name: truth.Subject, Trials: trials}, nil
}
