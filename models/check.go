package models

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/summary"
)

const movesToGoal = "moves_to_goal"

// A group with fewer moves than enoughMoves gets several agents for each subject, up to mostAgents.
const enoughMoves, mostAgents = 100_000, 20

// checkModels lets agents of each fit run one group's own trials, choosing by the softmax, and returns Summaries
// and Statistics of agents and subjects alike, all held to one limit of moves. No path is kept.
// Trials without a path are run by nobody.
func checkModels(mazes []data.Maze, subjects []data.Subject, fits []data.FitRow, limit int, measure wiring.Measurer, root uint64) (wiring.Described, error) {
	set, trials, err := resolve(mazes, subjects)
	if err != nil || len(fits) == 0 || len(subjects) == 0 {
		return wiring.Described{}, err
	}
	c := checker{task: set.Task, limit: limit, subjects: subjects, subsets: summary.NewSubsets(mazes, subjects), measure: measure}
	recorded, moves := c.plan(trials)
	if moves == 0 {
		return wiring.Described{}, nil
	}
	agents := min(max(enoughMoves/moves, 1), mostAgents)
	t := wiring.Described{Statistics: []data.StatisticRow{{Test: "step_limit", Group: subjects[0].Group, N: int32(agents), Estimate: new(float64(limit))}}}
	observed := conduct{}
	if err := c.add(observed, recorded); err != nil {
		return wiring.Described{}, err
	}
	ofSubjects := c.summaries(observed, data.SubjectSource)
	t.Summaries = ofSubjects
	for _, fit := range fits {
		simulated, err := c.run(fit, agents, root)
		if err != nil {
			return wiring.Described{}, err
		}
		summaries := c.summaries(simulated, fit.Model)
		t.Statistics = append(t.Statistics, contrast(simulated, observed, summaries, ofSubjects)...)
		t.Summaries = append(t.Summaries, summaries...)
	}
	return t, nil
}

// checker holds the trials that subjects and agents share.
type checker struct {
	task     maze.Task
	limit    int
	subjects []data.Subject
	subsets  summary.Subsets
	measure  wiring.Measurer
	// schedules and places are by subject, then trial.
	schedules [][]agent.Trial
	places    [][]int
}

// attempt is a trial as far as the limit allows. moves is -1 unless it reached the goal by then.
type attempt struct {
	maze.Trial
	moves int
}

// plan fills in the schedules, and returns the subjects' own attempts and how many moves those hold.
func (c *checker) plan(trials [][]maze.Trial) (recorded [][]attempt, moves int) {
	c.schedules, c.places, recorded = make([][]agent.Trial, len(trials)), make([][]int, len(trials)), make([][]attempt, len(trials))
	for i, subject := range c.subjects {
		for j, place := range summary.Places(subject.Trials) {
			if planned, ok := agent.Like(c.task, trials[i][j]); ok && len(trials[i][j].Path) > 0 {
				own := c.limited(trials[i][j], planned, subject.Trials[j].Reached)
				c.schedules[i], c.places[i], recorded[i] = append(c.schedules[i], planned), append(c.places[i], place), append(recorded[i], own)
				moves += len(own.Path) - 1
			}
		}
	}
	return recorded, moves
}

// limited ends a subject's trial where an agent's would have ended.
func (c checker) limited(trial maze.Trial, planned agent.Trial, success *bool) attempt {
	own := attempt{trial, trial.Arrival()}
	if planned.Moves > 0 {
		return own
	}
	if own.moves != maze.None {
		own.Path = own.Path[:own.moves+1]
	}
	// A trial recorded as a success may stop short of the goal's tile.
	if moves := fewestMoves(own.Layout, own.Path); moves > c.limit {
		own.moves = maze.None
	} else if own.moves != maze.None || success != nil && *success {
		own.moves = moves
	}
	own.Path = own.Path[:min(len(own.Path), c.limit+1)]
	return own
}

func (c checker) run(fit data.FitRow, agents int, root uint64) (conduct, error) {
	model, parameters, err := fitted(fit, c.task)
	simulated := conduct{}
	for round := 0; round < agents && err == nil; round++ {
		attempts := make([][]attempt, len(c.subjects))
		for i, schedule := range c.schedules {
			random := seed.Rand(root, fit.Model, c.subjects[i].Name, round)
			trials := agent.Policy{Softmax: true, Steps: c.limit}.Roam(c.task, choice.NewNavigator(model, parameters), schedule, random)
			attempts[i] = rows.Column(trials, func(trial maze.Trial) attempt { return attempt{trial, trial.Arrival()} })
		}
		err = c.add(simulated, attempts)
	}
	return simulated, err
}

// contrast sets one model's agents against the subjects.
func contrast(simulated, observed conduct, agents, subjects []data.SummaryRow) (statistics []data.StatisticRow) {
	for _, own := range rows.GroupBy(agents, func(s data.SummaryRow) string { return s.Measure }) {
		name := own[0].Measure
		if observed[name] == nil {
			continue
		}
		statistics = append(statistics, withTTest(statisticOf("less_subjects", own[0]), stat.PairedT(simulated[name].means(), observed[name].means())))
		if name != goalReached && name != movesToGoal {
			continue
		}
		profile := func(all []data.SummaryRow, by string) []data.SummaryRow {
			return rows.Where(all, func(s data.SummaryRow) bool { return s.By == by && s.Measure == name })
		}
		by := "maze"
		if len(profile(own, by)) == 1 {
			by = "goal"
		}
		statistics = append(statistics, correlate(statisticOf("against_subjects", own[0]), profile(own, by), profile(subjects, by), stat.Spearman))
	}
	return statistics
}
