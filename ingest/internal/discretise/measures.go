package discretise

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// formerGoalOf notes a trial's goal, and for a trial without one returns where the goal last was, or maze.None.
// A maze with a goal of its own is not probed for another maze's, once the subject has run it.
func (d *Discretiser) formerGoalOf(trial maze.Trial, number int) int {
	world := trial.Layout.World
	latest, trained := d.goals[world]
	if trial.Goal != maze.None {
		if !trained {
			d.forgetProbes(world)
		}
		d.goals[world], d.mazeGoals[number] = trial.Goal, trial.Goal
		return maze.None
	}
	if here, ran := d.mazeGoals[number]; ran && trial.Layout.Goal != maze.None {
		return here
	} else if trained {
		return latest
	}
	return trial.Layout.Goal
}

// forgetProbes is called at a world's first goal: the trials before it were habituation, with nothing to remember.
func (d *Discretiser) forgetProbes(world *maze.World) {
	for _, p := range d.trials {
		if p.resolved.Layout != nil && p.resolved.Layout.World == world {
			p.formerGoal = maze.None
		}
	}
}

func (p *pendingTrial) measures(trial data.TrialRow, task maze.Task, rig data.Rig) data.TrackMeasureRow {
	row := data.TrackMeasureRow{
		Group: p.Group, Subject: p.Subject, Maze: trial.Maze, Trial: trial.Trial, Session: p.Session, Condition: p.Condition, ReachedGoal: trial.ReachedGoal,
	}
	path, m := p.resolved.Path, p.result.Measures
	if len(path) == 0 {
		return row
	}
	if p.formerGoal != maze.None {
		row.FormerGoal, row.Crossings = p.resolved.Layout.Names[p.formerGoal], new(int32)
		for _, node := range path[1:] {
			if int(node) == p.formerGoal {
				*row.Crossings++
			}
		}
	}
	if trial.ReachedGoal != nil && len(p.result.Times) == len(path) {
		row.Latency = new(p.latency(*trial.ReachedGoal, task))
	}
	if m == nil {
		return row
	}
	row.TimeSeen, row.Distance, row.Speed, row.Unit = &m.Seen, &m.Distance, data.Nullable(m.Distance/m.Seen), "cells"
	row.TimeStill, row.TimeByWall = &m.Still, data.Nullable(m.ByWall)
	if p.formerGoal != maze.None {
		row.TimeNearGoal = data.Nullable(m.NearGoal)
	}
	if len(rig.Size) > 0 {
		row.Unit = "cm"
	}
	return row
}

func (p *pendingTrial) latency(reached bool, task maze.Task) float64 {
	path, times := p.resolved.Path, p.result.Times
	arrival := 1 + slices.Index(path[1:], int32(p.resolved.Goal))
	if p.raw && p.result.Reached && !task.WholeLog {
		arrival = len(path) - 1 // An earlier visit was too short for goal_wait.
	}
	switch {
	case reached && arrival > 0:
		return times[arrival] - times[0]
	case p.result.Measures != nil:
		return p.result.Measures.Duration
	}
	return times[len(times)-1] - times[0]
}
