package classify

import (
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// MeasureOn returns a row for each trial of the subjects that has a path, and
// then for each simulated path, on mazes of any kind. Lengths are in units: a
// cell, or a graph's median edge. A path ends on arrival at a goal that its trial
// names, unless the task goes on. Otherwise the measures are those of MeasurePath.
func MeasureOn(mazes []data.Maze, subjects []data.Subject, agents []data.AgentPathRow, settings data.MeasureSettings) ([]data.MeasureRow, error) {
	set, err := maze.New(mazes)
	if err != nil {
		return nil, err
	}
	rows := make([]data.MeasureRow, 0, len(agents))
	var visits []visit
	measure := func(row data.MeasureRow, trial maze.Trial) {
		if len(trial.Path) > 0 {
			visits = appendVisits(visits[:0], trial.Layout, compared(trial, set.Task))
			row.Start, row.Goal, row.Measures = trial.Layout.Names[trial.Start()], trial.GoalName(), measureVisits(visits, settings.Lag)
			rows = append(rows, row)
		}
	}
	for _, subject := range subjects {
		trials, err := set.Trials(subject)
		if err != nil {
			return nil, err
		}
		for i, trial := range trials {
			measure(subjectRow(subject, subject.Trials[i]), trial)
		}
	}
	for _, agent := range agents {
		trial, err := set.Agent(agent)
		if err != nil {
			return nil, fmt.Errorf("%s agent %d of group %s, maze %d, trial %d: %w", agent.Model, agent.Agent, agent.Group, agent.Maze, agent.Trial, err)
		}
		measure(agentRow(agent), trial)
	}
	return rows, nil
}

// compared cuts a path at its first arrival, where an agent's ends. But the
// thesis takes all that was recorded, so a trial with the maze's own goal does too.
func compared(trial maze.Trial, task maze.Task) []int32 {
	if arrival := trial.Arrival(); arrival != maze.None && !task.WholeLog && trial.Goal != trial.Layout.Goal {
		return trial.Path[:arrival+1]
	}
	return trial.Path
}

// MeasureSubjects returns a row for each trial that has a path of cells. It knows
// no thin walls, and leaves out paths on graphs: MeasureOn takes those.
func MeasureSubjects(subjects []data.Subject, settings data.MeasureSettings) []data.MeasureRow {
	var rows []data.MeasureRow
	for _, subject := range subjects {
		for _, trial := range subject.Trials {
			if len(trial.Path) > 0 {
				row := subjectRow(subject, trial)
				row.Measures = MeasurePath(trial.Path, settings.Lag)
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// MeasureAgents returns a row for each simulated path, but none for a path on a graph.
func MeasureAgents(agents []data.AgentPathRow, settings data.MeasureSettings) []data.MeasureRow {
	rows := make([]data.MeasureRow, 0, len(agents))
	for _, agent := range agents {
		if len(agent.Nodes) == 0 {
			row := agentRow(agent)
			row.Measures = MeasurePath(agent.Path(), settings.Lag)
			rows = append(rows, row)
		}
	}
	return rows
}

func subjectRow(subject data.Subject, trial data.Trial) data.MeasureRow {
	return data.MeasureRow{
		Navigator: data.Navigator{Group: subject.Group, Source: data.SubjectSource, Subject: subject.Name},
		Maze:      int32(trial.Maze), Trial: int32(trial.Number), Session: trial.Session,
	}
}

func agentRow(agent data.AgentPathRow) data.MeasureRow {
	return data.MeasureRow{
		Navigator: data.Navigator{Group: agent.Group, Source: agent.Model, Subject: agent.Subject, Agent: agent.Agent},
		Maze:      agent.Maze, Trial: agent.Trial, Follows: agent.Follows, Session: agent.Session,
	}
}
