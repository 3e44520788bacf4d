package discretise

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/status"
)

// Finish settles an expected trial and returns its rows.
func (d *Discretiser) Finish(session string, maze, trial int) listing.Discretised {
	d.Settle(session, maze, trial)
	d.calibrate()
	p := d.trials[trialName{session, maze, trial}]
	var made listing.Discretised
	made.Quality = data.QualityRow{Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: int32(maze), Trial: int32(trial), File: p.log.File, Rig: p.log.Rig}
	if p.raw {
		made.Quality.Duration, made.Quality.OffTileShare = data.Nullable(p.result.Duration), data.Nullable(p.result.OffTileShare)
		made.Track = data.TrackRow{Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: int32(maze), Trial: int32(trial), X: p.result.X, Y: p.result.Y}
	}
	made.Quality.Samples, made.Quality.LostShare = int64(p.result.Samples), data.Nullable(float64(p.result.Lost)/float64(p.result.Samples))
	if problem := cmp.Or(p.result.Problem, p.whyUnusable()); problem != "" {
		made.Quality.Status, made.Quality.Reason = status.SetAside, fmt.Sprintf("%s: %s %s", p.log.File, p.Describe(), problem)
		return made
	}
	if !p.raw && len(p.resolved.Path) > 0 {
		d.recorded = append(d.recorded, p.resolved)
	}
	p.fill(&made, d.mazes.Task)
	made.Measures = p.measures(made.Trial, d.mazes.Task, d.rig(p.log.Rig))
	return made
}

func (p *pendingTrial) whyUnusable() string {
	r := p.result
	switch fault := cmp.Or(p.misfit, r.Flags.Fault()); {
	case len(r.Path) > 0 && fault != "" && !p.Accept:
		return "is probably wrong: " + fault + ". To analyse it as it is, write yes under accept in the trial sheet"
	case len(r.Path) > 0 || p.log.File == "" || p.log.Paths != nil:
		return ""
	case r.Samples == 0:
		return "has no samples; check its start and end in the trial sheet against the times that predmap inspect shows"
	case r.Missing == r.Samples || !p.raw:
		return fmt.Sprintf("has no usable position: all %d samples are missing or below min_confidence; check point and min_confidence under [rigs.%s]", r.Samples, p.log.Rig)
	case p.misfit != "":
		return "gives no path: " + p.misfit
	case r.Lost == r.Samples:
		return fmt.Sprintf("does nothing but leap; check the corners' units, fps and max_speed under [rigs.%s]", p.log.Rig)
	default:
		return fmt.Sprintf("never lies on an open tile; check corners under [rigs.%s] against the ranges that predmap inspect shows", p.log.Rig)
	}
}

func (p *pendingTrial) fill(made *listing.Discretised, task maze.Task) {
	trial, layout, reached := p.resolved, p.resolved.Layout, p.Reached
	if trial.Goal == maze.None {
		reached = nil
	} else if reached == nil && len(trial.Path) > 0 {
		reached = &p.result.Reached
	}
	flags := p.result.Flags | track.Oddities(trial, reached, task)
	names, _ := flags.Texts()
	_, meanings := cmp.Or(flags.Doubts(), flags).Texts()
	row := data.TrialRow{
		Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: int32(p.Maze), Trial: int32(p.Trial),
		ReachedGoal: reached, Flags: strings.Join(names, ";"), Goal: trial.GoalName(), MazeName: p.MazeName, Condition: p.Condition,
	}
	made.Quality.Status, made.Quality.Reason = status.NoPath, strings.Join(meanings, "; ")
	if len(trial.Path) > 0 {
		if made.Quality.Status, row.Steps = status.Clean, new(int32(len(trial.Path)-1)); flags.Doubts() != 0 {
			made.Quality.Status = status.Flagged
		}
		if trial.Goal != maze.None && layout.To(trial.Goal)[trial.Path[0]] != maze.None {
			row.OptimalSteps = new(int32(layout.To(trial.Goal)[trial.Path[0]]))
		}
	}
	made.Trial = row
	for step, node := range trial.Path {
		cell := layout.Cell(int(node))
		made.Path = append(made.Path, data.PathRow{
			Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: row.Maze, Trial: row.Trial,
			Step: int32(step), X: int32(cell.X), Y: int32(cell.Y), Node: layout.Names[node],
		})
		if len(p.result.Times) == len(trial.Path) {
			made.Path[step].T = &p.result.Times[step]
		}
	}
}
