package data

import (
	"errors"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/helpers/check"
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
	root := checker{Report: func(key []string, cause, remedy string) {
		problems = append(problems, &SettingError{key, cause, remedy})
	}}
	s.Task.validate(root.In("task"))
	s.Logs.validate(root.In("logs"))
	for _, source := range s.Paths {
		source.validate(root.In("paths"))
	}
	for name, rig := range s.Rigs {
		rig.validate(root.In("rigs").In(name))
	}
	s.Fit.validate(root.In("fit"))
	s.Simulate.validate(root.In("simulate"))
	s.Recover.validate(root.In("recover"))
	s.Measure.validate(root.In("measure"))
	s.Classify.validate(root.In("classify"))
	s.Sims.validate(root.In("sims"))
	s.Slurm.validate(root.In("slurm"))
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

type checker = check.Table
