package data

import (
	"fmt"
	"regexp"
)

// SlurmSettings is the [slurm] table. Time and Memory apply to each job of an array.
type SlurmSettings struct {
	// Partition and Account are the cluster's defaults when empty.
	Partition string `toml:"partition"`
	Account   string `toml:"account"`
	Time      string `toml:"time"`
	Memory    string `toml:"memory"`
	CPUs      int    `toml:"cpus"`
	// MaxArray is the most jobs in one array; tasks are batched to fit.
	MaxArray int `toml:"max_array"`
	// MaxWait is how many hours all jobs may stay pending before the run gives up.
	MaxWait float64 `toml:"max_wait"`
}

func defaultSlurm() SlurmSettings {
	return SlurmSettings{Time: "01:00:00", Memory: "2G", CPUs: 1, MaxArray: 200, MaxWait: 72}
}

var (
	slurmTime   = regexp.MustCompile(`^(\d+-)?\d+(:\d+){0,2}$`)
	slurmMemory = regexp.MustCompile(`^\d+[KMGT]?$`)
)

func (s SlurmSettings) validate(c checker) {
	if !slurmTime.MatchString(s.Time) {
		c.Fail("time", fmt.Sprintf("is %q", s.Time), `use Slurm's form, such as "01:30:00" or "2-00:00:00"`)
	}
	if !slurmMemory.MatchString(s.Memory) {
		c.Fail("memory", fmt.Sprintf("is %q", s.Memory), `use Slurm's form, such as "500M" or "4G"`)
	}
	c.Positive("max_wait", s.MaxWait)
	c.Count("cpus", s.CPUs, 1, 1024)
	c.Count("max_array", s.MaxArray, 1, 100000)
}
