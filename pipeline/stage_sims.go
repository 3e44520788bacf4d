package pipeline

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/sims"
)

// Experiment describes a simulation that can be run by name.
type Experiment struct{ Name, Title, Paper string }

// Experiments lists the simulations, paper by paper.
func Experiments() []Experiment {
	var all []Experiment
	for _, e := range sims.Experiments() {
		all = append(all, Experiment{e.Name, e.Title, e.Paper})
	}
	return all
}

// simPartRow is an array that a part of an experiment hands to the whole.
type simPartRow data.ArrayRow

func (simPartRow) Table() string { return "sim_parts" }

// wantedExperiments returns those listed in study.toml and those asked for by name.
func (s *snapshot) wantedExperiments() []sims.Experiment {
	return slices.DeleteFunc(sims.Experiments(), func(e sims.Experiment) bool {
		return !slices.Contains(s.Settings.Sims.Run, e.Name) && !slices.Contains(s.Extras.Experiments, e.Name)
	})
}

func (p *plan) addSims() error {
	p.experiments = map[string]*engine.Task{}
	for _, experiment := range p.wantedExperiments() {
		repeats, err := repeatsOf(experiment, p.Settings, p.Mazes)
		if err != nil {
			return err
		}
		var others []*engine.Task
		for _, other := range repeats[1:] {
			others = append(others, p.addRepeat(experiment, other, nil))
		}
		p.experiments[experiment.Name] = p.addRepeat(experiment, repeats[0], others)
	}
	return nil
}

// addRepeat adds the tasks of one run of an experiment. The first run stores
// everything, and shows the others' headline numbers on its page.
func (p *plan) addRepeat(experiment sims.Experiment, run repeat, others []*engine.Task) *engine.Task {
	base := sims.Input{Settings: run.settings, Mazes: p.Mazes}
	recording, _ := experiment.Recording(run.settings)
	shared := engine.Task{Uses: engine.Uses{"[sims]": experiment.Uses(base)}, Random: true}
	shared.Seconds, shared.Bytes, shared.GrowsWith = wiring.ExperimentCost(experiment.Name, run.settings, p.Mazes)
	parts := experiment.Parts(base)
	shared.Seconds /= float64(1 + len(parts)) // They share the time equally.
	if log := p.Recordings[recording]; log != nil {
		rig := p.Settings.Rigs[log.Rig]
		shared.Files, shared.Uses["[rigs."+log.Rig+"]"] = log.Hashes, []any{rig.Reading, rig.MinConfidence}
	}
	input := func(job *engine.Job) (in sims.Input, err error) {
		in = base
		in.Seed, in.Progress = job.SeedNamed("sims", experiment.Name, run.seed), job.Progress
		if recording != "" {
			in.Recording, err = p.readRecording(p.Recordings[recording])
		}
		return in, err
	}

	task := shared
	task.Name, task.Writes = experiment.Name+run.label(), []string{"sweeps"}
	for _, name := range parts {
		part := shared
		part.Name, part.Writes = task.Name+", "+name, []string{simPartRow{}.Table()}
		part.Run = func(job *engine.Job) error {
			in, err := input(job)
			if err != nil {
				return err
			}
			arrays, err := experiment.RunPart(in, name)
			if err != nil {
				return err
			}
			return engine.Write(job, rows.Column(arrays, func(a data.ArrayRow) simPartRow { return simPartRow(a) }))
		}
		task.Reads = append(task.Reads, engine.From(part.Writes[0], p.Add(simsStage, &part))...)
	}
	if run.first() {
		task.Reads = append(task.Reads, engine.From("sweeps", others...)...)
		task.Writes = append(task.Writes, "pages", "results", "arrays", "cell_metrics")
	}
	task.Run = func(job *engine.Job) error {
		in, err := input(job)
		if err != nil {
			return err
		}
		return runRepeat(job, experiment, run, in)
	}
	return p.Add(simsStage, &task)
}

// experimentOf returns the name of the experiment that a task works on, or "".
func experimentOf(task *engine.Task) string {
	if task.Stage() != simsStage.Name {
		return ""
	}
	name, _, _ := strings.Cut(task.Name, ",")
	return name
}

func runRepeat(job *engine.Job, experiment sims.Experiment, run repeat, in sims.Input) error {
	parts, err := store.Read[simPartRow](job)
	if err != nil {
		return err
	}
	in.Parts = rows.Column(parts, func(a simPartRow) data.ArrayRow { return data.ArrayRow(a) })
	if in.Repeats, err = store.Read[data.SweepRow](job); err != nil {
		return err
	}
	out, err := experiment.Run(in)
	if err != nil {
		return err
	}
	err = engine.Write(job, rows.Column(out.Results, func(r data.ResultRow) data.SweepRow {
		return data.SweepRow{
			Report: r.Report, Setting: run.setting, SettingValue: run.value, Seed: int32(run.seed),
			Key: r.Key, Value: r.Value, Verdict: r.Verdict,
		}
	}))
	if err != nil || !run.first() {
		return err
	}
	return errors.Join(
		engine.Write(job, []data.PageRow{out.Page}), engine.Write(job, out.Results),
		engine.Write(job, out.Arrays), engine.Write(job, out.Cells),
	)
}

// readRecording reads a log that an experiment learns from, blanking the samples its rig distrusts.
func (p *plan) readRecording(log *rawLog) ([]data.Sample, error) {
	if log.Unready != "" {
		return nil, &data.Problem{Cause: log.Unready}
	}
	var samples []data.Sample
	_, err := ingest.ReadEntry(p.dir, log.Entry, p.Settings, func(batch []data.Sample) error {
		samples = append(samples, batch...)
		return nil
	})
	if err == nil && !log.unchanged(p.dir) {
		err = fmt.Errorf("%s: changed while it was read; run again once it is complete", log.File)
	}
	for i, sample := range samples {
		if sample.Confidence < p.Settings.Rigs[log.Rig].MinConfidence {
			samples[i].X, samples[i].Y = data.OrNaN(nil), data.OrNaN(nil)
		}
	}
	return samples, err
}
