package data

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Settings is the content of study.toml.
type Settings struct {
	Title string `toml:"title"`
	// Seed is the root of every random stream.
	Seed int64 `toml:"seed"`
	// Published marks the published study, whose report shows the thesis's numbers beside its own.
	Published bool `toml:"published"`
	// Synthetic maps each group of a synthetic study to the model that generated it.
	Synthetic map[string]string `toml:"synthetic"`

	Task     TaskSettings     `toml:"task"`
	Logs     LogSettings      `toml:"logs"`
	Paths    []PathSource     `toml:"paths"`
	Rigs     map[string]Rig   `toml:"rigs"`
	Fit      FitSettings      `toml:"fit"`
	Simulate SimulateSettings `toml:"simulate"`
	Recover  RecoverSettings  `toml:"recover"`
	Measure  MeasureSettings  `toml:"measure"`
	Classify ClassifySettings `toml:"classify"`
	Sims     SimsSettings     `toml:"sims"`
	Slurm    SlurmSettings    `toml:"slurm"`
}

// DefaultSettings returns the settings of an empty study.toml.
func DefaultSettings() Settings {
	return Settings{
		Seed:     1,
		Logs:     defaultLogs(),
		Fit:      defaultFit(),
		Simulate: defaultSimulate(),
		Recover:  defaultRecover(),
		Measure:  defaultMeasure(),
		Classify: defaultClassify(),
		Sims:     defaultSims(),
		Slurm:    defaultSlurm(),
	}
}

// Validate returns every impossible value as a *SettingError, joined.
func (s *Settings) Validate() error {
	var problems []error
	root := checker{problems: &problems}
	s.Task.validate(root.in("task"))
	s.Logs.validate(root.in("logs"))
	for _, source := range s.Paths {
		source.validate(root.in("paths"))
	}
	for name, rig := range s.Rigs {
		rig.validate(root.in("rigs").in(name))
	}
	s.Fit.validate(root.in("fit"))
	s.Simulate.validate(root.in("simulate"))
	s.Recover.validate(root.in("recover"))
	s.Measure.validate(root.in("measure"))
	s.Classify.validate(root.in("classify"))
	s.Sims.validate(root.in("sims"))
	s.Slurm.validate(root.in("slurm"))
	slices.SortFunc(problems, func(a, b error) int { return strings.Compare(a.Error(), b.Error()) })
	return errors.Join(problems...)
}

// SettingError is a setting whose value cannot be used.
type SettingError struct {
	// Key is the setting's place in study.toml, such as {"rigs", "rat", "fps"}.
	Key           []string
	Cause, Remedy string
}

// Error gives "key cause; remedy".
func (e *SettingError) Error() string {
	return strings.Join(e.Key, ".") + " " + e.Cause + "; " + e.Remedy
}

// checker collects the problems of one table of study.toml.
type checker struct {
	table    []string
	problems *[]error
}

func (c checker) in(table string) checker {
	return checker{append(slices.Clone(c.table), table), c.problems}
}

// fail records a problem. The cause continues the key's name: "is negative".
func (c checker) fail(key, cause, remedy string) {
	*c.problems = append(*c.problems, &SettingError{c.in(key).table, cause, remedy})
}

// within demands low ≤ value ≤ high. high may be +Inf; value may not.
func (c checker) within(key string, value, low, high float64) {
	if value >= low && value <= high && !math.IsInf(value, 0) {
		return
	}
	remedy := fmt.Sprintf("use a value from %g to %g", low, high)
	if math.IsInf(high, 1) {
		remedy = fmt.Sprintf("use a finite value of %g or more", low)
	}
	c.fail(key, fmt.Sprintf("is %g", value), remedy)
}

func (c checker) positive(key string, value float64) {
	if !(value > 0) || math.IsInf(value, 0) {
		c.fail(key, fmt.Sprintf("is %g", value), "use a finite value above 0")
	}
}

func (c checker) count(key string, value, low, high int) {
	if value < low || value > high {
		c.fail(key, fmt.Sprintf("is %d", value), fmt.Sprintf("use a whole number from %d to %d", low, high))
	}
}

func (c checker) oneOf(key, value string, allowed ...string) {
	if !slices.Contains(allowed, value) {
		c.fail(key, fmt.Sprintf("is %q", value), "use one of "+strings.Join(allowed, ", "))
	}
}
