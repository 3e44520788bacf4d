package data

import (
	"fmt"
	"slices"
)

// analyses lists the sets of assumptions under which models can be fitted.
func analyses() []string { return []string{"published", "matched", "free", "sticky", "controlled"} }

// FitSettings is the [fit] table. Package models checks the names of models, here and below.
type FitSettings struct {
	Analyses []string `toml:"analyses"`
	// Hybrids are fitted under the free analysis.
	Hybrids []string `toml:"hybrids"`
	// Folds is the number of sets of mazes or trials held out in turn; 0 holds none out.
	Folds int `toml:"folds"`
	// Traces also fits the decay λ of eligibility traces, in every analysis but published.
	Traces bool `toml:"traces"`
	// GradualMB also fits the model-based learner's α, in every analysis but published.
	GradualMB bool `toml:"gradual_mb"`
	// ByCondition names the parameters that may differ between the conditions of a subject's trials.
	ByCondition []string `toml:"by_condition"`
}

func defaultFit() FitSettings {
	return FitSettings{Analyses: analyses(), Hybrids: []string{"mb+mf", "mb+sr", "sr+mf"}, Folds: 5, ByCondition: []string{"beta"}}
}

func (s FitSettings) validate(c checker) {
	checkNames(c, "analyses", s.Analyses, 1, analyses())
	checkNames(c, "hybrids", s.Hybrids, 0, nil)
	checkNames(c, "by_condition", s.ByCondition, 0, nil)
	if s.Folds < 0 || s.Folds == 1 {
		c.Fail("folds", fmt.Sprintf("is %d", s.Folds), "use 2 or more, or 0 to hold no mazes out")
	}
}

// maxSteps bounds the length of a simulated trial.
const maxSteps = 10_000

// SimulateSettings is the [simulate] table.
type SimulateSettings struct {
	// Protocol is "thesis" or "yoked".
	Protocol string `toml:"protocol"`
	// Models are the learners to simulate.
	Models []string `toml:"models"`
	// Agents is the number for each model and group, or for each model and subject when yoked.
	Agents int `toml:"agents"`
	// Analysis supplies the parameters. Empty means published, else controlled where published
	// does not apply, else the first that is fitted. Controlled agents always use the softmax.
	Analysis string `toml:"analysis"`
	// Policy is "greedy" for ε-greedy choice, or "softmax" for the fitted softmax.
	Policy string `toml:"policy"`
	// Epsilon is the probability that a greedy agent moves at random.
	Epsilon float64 `toml:"epsilon"`
	// StepLimits fixes a group's moves per trial under the thesis protocol, in
	// place of the mean length of its failed trials.
	StepLimits map[string]int `toml:"step_limits"`
	// Steps is the limit under the yoked protocol, and wherever no trial failed.
	Steps int           `toml:"steps"`
	Yoked YokedSettings `toml:"yoked"`
}

// YokedSettings is the [simulate.yoked] table. It applies to the greedy policy.
type YokedSettings struct {
	// Lambda is the decay of eligibility traces, unless the fit has its own.
	Lambda float64 `toml:"lambda"`
	// EpsilonDrop is taken off ε for each earlier trial on the maze.
	EpsilonDrop float64 `toml:"epsilon_drop"`
}

// Agents and ε are those of de Cothi's thesis, section 2.3; the steps and
// yoked values are those of de Cothi et al. (2022).
func defaultSimulate() SimulateSettings {
	return SimulateSettings{
		Protocol: "thesis", Models: []string{"mf", "mb", "sr"}, Agents: 100, Policy: "greedy", Epsilon: 0.1, Steps: 45,
		Yoked: YokedSettings{Lambda: 0.5, EpsilonDrop: 0.01},
	}
}

func (s SimulateSettings) validate(c checker) {
	c.OneOf("protocol", s.Protocol, "thesis", "yoked")
	checkNames(c, "models", s.Models, 1, nil)
	c.Count("agents", s.Agents, 1, 10_000)
	if s.Analysis != "" {
		c.OneOf("analysis", s.Analysis, analyses()...)
	}
	c.OneOf("policy", s.Policy, "greedy", "softmax")
	c.Within("epsilon", s.Epsilon, 0, 1)
	for group, limit := range s.StepLimits {
		c.In("step_limits").Count(group, limit, 1, maxSteps)
	}
	c.Count("steps", s.Steps, 1, maxSteps)
	c.In("yoked").Within("lambda", s.Yoked.Lambda, 0, 1)
	c.In("yoked").Within("epsilon_drop", s.Yoked.EpsilonDrop, 0, 1)
}

// RecoverSettings is the [recover] table.
type RecoverSettings struct {
	// Repeats is the number of studies simulated from each model.
	Repeats int `toml:"repeats"`
	// Analyses are those to try. Empty means all that are fitted, or for a
	// planned study the simplest of free, sticky and controlled that has all the parameters given.
	Analyses []string `toml:"analyses"`
	// Models generate the data and compete for it. A planned study uses those of Parameters instead.
	Models []string `toml:"models"`
	// Parameters, by model and then by name, describe a planned study. They take the place of the fits.
	Parameters map[string]map[string]float64 `toml:"parameters"`
	// Subjects is the size of the planned study.
	Subjects int `toml:"subjects"`
	// Spread is the standard deviation of a parameter between planned subjects, as a share of its value.
	Spread float64 `toml:"spread"`
	// Trials are those that each planned subject runs, in order. Empty means every start of every maze.
	Trials []PlannedTrials `toml:"trials"`
	// Effects, by condition and then by name, are added to the parameters in the planned trials of that condition.
	Effects map[string]map[string]float64 `toml:"effects"`
}

// PlannedTrials is an entry of [[recover.trials]]: some consecutive trials that are alike.
type PlannedTrials struct {
	// Maze is 1 if it is nil.
	Maze *int `toml:"maze"`
	// Start names a node. Empty means the maze's start for each trial, or else a random node.
	Start string `toml:"start"`
	// Goal and Condition are as in Trial.
	Goal      string `toml:"goal"`
	Condition string `toml:"condition"`
	// Count is the number of trials, and Moves the most in each. 0 means one trial, and the usual limit.
	Count int `toml:"count"`
	Moves int `toml:"moves"`
}

func defaultRecover() RecoverSettings {
	return RecoverSettings{Repeats: 10, Models: []string{"mf", "mb", "sr"}, Subjects: 10, Spread: 0.1}
}

func (s RecoverSettings) validate(c checker) {
	c.Count("repeats", s.Repeats, 1, 10_000)
	checkNames(c, "analyses", s.Analyses, 0, analyses())
	checkNames(c, "models", s.Models, 1, nil)
	c.Count("subjects", s.Subjects, 1, 10_000)
	c.Within("spread", s.Spread, 0, 1)
	for _, block := range s.Trials {
		c.In("trials").Count("count", block.Count, 0, 10_000)
		c.In("trials").Count("moves", block.Moves, 0, maxSteps)
	}
	if len(s.Trials)+len(s.Effects) > 0 && len(s.Parameters) == 0 {
		c.Fail("trials", "describes a planned study, which has no parameters", "add a line such as parameters.mb = { gamma = 0.85, beta = 10 } under [recover]")
	}
}

// checkNames demands at least fewest names, none twice, and all among allowed unless that is nil.
func checkNames(c checker, key string, names []string, fewest int, allowed []string) {
	if len(names) < fewest {
		c.Fail(key, "is empty", "list at least one, or remove the line")
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			c.Fail(key, fmt.Sprintf("lists %q twice", name), "remove one")
		} else if allowed != nil {
			c.OneOf(key, name, allowed...)
		}
	}
}
