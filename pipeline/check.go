package pipeline

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/helpers/joined"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// Findings is what Check found.
type Findings struct {
	// Problems would stop a run or have it set an input aside. Warnings would not.
	Problems, Warnings []string
	// Mazes, Subjects and Trials count what is usable.
	Mazes, Subjects, Trials int
}

// Check reads the settings, mazes, trial sheet and every log of a study, and
// lists all their problems at once. It writes nothing.
func Check(ctx context.Context, dir string) (Findings, error) {
	if err := checkStudy(dir); err != nil {
		return Findings{}, err
	}
	inputs, err := readSnapshot(dir)
	if err == nil {
		_, err = newPlan(dir, inputs)
		err = errors.Join(ingest.LocateSettings(dir, err), inputs.checkRawPresent(dir))
	}
	found := Findings{Problems: rows.Column(joined.Errors(err), error.Error), Mazes: len(inputs.Mazes)}
	state, err := engine.LoadState(dir)
	if err = errors.Join(err, inputs.fingerprint(ctx, dir, state, 0)); err != nil {
		return found, err
	}
	if inputs.Sound {
		found.Warnings = inputs.oversights()
		found.addCosts(dir, inputs, state)
	}
	// Positions can be put on the maze only with sound settings and mazes.
	c := &checker{dir: dir, snapshot: inputs, discretisers: map[[2]string]*lockedDiscretiser{}}
	var histories [][]listedTrial
	if inputs.Sound {
		histories = inputs.histories()
	}
	for _, history := range histories {
		c.discretisers[[2]string{history[0].Group, history[0].Subject}] = &lockedDiscretiser{Discretiser: inputs.newDiscretiser(history)}
	}
	outcomes, warnings := make([]data.LogRow, len(inputs.Logs)), make([][]string, len(inputs.Logs))
	parallel.For(len(inputs.Logs), func(i int) { outcomes[i], warnings[i] = c.read(ctx, inputs.Logs[i]) })
	byLog := map[*rawLog]data.LogRow{}
	for i, log := range inputs.Logs {
		if byLog[log] = outcomes[i]; outcomes[i].Status == status.SetAside {
			found.Problems = append(found.Problems, outcomes[i].Message)
		}
		found.Warnings = append(found.Warnings, warnings[i]...)
	}
	hasGoal, sheetSays := false, false
	for _, history := range histories {
		discretiser := c.discretisers[[2]string{history[0].Group, history[0].Subject}]
		made := finishSubject(discretiser.Discretiser, history, func(log *rawLog) data.LogRow { return byLog[log] })
		found.Problems, found.Warnings = append(found.Problems, made.said.SetAside...), append(found.Warnings, made.said.Warnings...)
		found.Subjects, found.Trials = found.Subjects+min(1, len(made.trials)), found.Trials+len(made.trials)
		hasGoal = hasGoal || slices.ContainsFunc(made.trials, func(t data.TrialRow) bool { return t.Goal != data.NoGoal })
		sheetSays = sheetSays || slices.ContainsFunc(history, func(t listedTrial) bool { return t.Goal != "" })
	}
	if found.Trials > 0 && !hasGoal && !sheetSays {
		found.Warnings = append(found.Warnings, "no trial has a goal, so no learner will be fitted; mark the maze's G, or fill the trial sheet's goal column, with none for exploration")
	}
	for _, file := range slices.Sorted(maps.Keys(inputs.Recordings)) {
		log := inputs.Recordings[file]
		if _, err := ingest.ReadEntry(dir, log.Entry, inputs.Settings, func([]data.Sample) error { return ctx.Err() }); err != nil {
			message, _ := explainRead(log, err)
			found.Problems = append(found.Problems, message)
		}
	}
	return found, ctx.Err()
}

type checker struct {
	snapshot
	dir          string
	discretisers map[[2]string]*lockedDiscretiser
}

type lockedDiscretiser struct {
	sync.Mutex
	wiring.Discretiser
}

func (c *checker) read(ctx context.Context, log *rawLog) (outcome data.LogRow, warnings []string) {
	if !log.wanted() || log.Paths != nil && !c.Sound {
		return log.unreadRow(), nil
	}
	read, err := ingest.ReadTrials(c.dir, log.Entry, c.Settings, c.Mazes, func(trial ingest.Assignment, batch []data.Sample) error {
		if discretiser := c.discretisers[[2]string{trial.Group, trial.Subject}]; discretiser != nil {
			discretiser.Lock()
			defer discretiser.Unlock()
			discretiser.Add(trial.Session, trial.Maze, trial.Trial, batch)
		}
		return ctx.Err()
	})
	if err != nil {
		message, _ := explainRead(log, err)
		return data.LogRow{Status: status.SetAside, Message: message}, nil
	}
	for _, trial := range log.Trials {
		if discretiser := c.discretisers[[2]string{trial.Group, trial.Subject}]; discretiser != nil && !trial.Exclude {
			discretiser.Lock()
			discretiser.Settle(trial.Session, trial.Maze, trial.Trial)
			discretiser.Unlock()
		}
	}
	return data.LogRow{Status: status.Read}, aboutFile(log.File, read.Warnings)
}
