package ingest

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/maze"
)

// Discretiser turns the samples of one subject's trials into paths through
// their mazes, holding only the paths. Call Expect for each trial, Add for its
// samples, then Finish; and Calibrations at the end.
type Discretiser struct {
	rigs         map[string]data.Rig
	mazes        *maze.Set
	mazesError   error
	finders      nodeFinders
	trials       map[[2]int]*pendingTrial
	calibrations map[string]*track.Calibration
	subject      Assignment
}

// Discretised is a trial's rows. If Quality.Status is "set_aside", Trial and Path are not to be used.
type Discretised struct {
	Trial   data.TrialRow
	Path    []data.PathRow
	Quality data.QualityRow
	Track   data.TrackRow
}

// pathMaker makes one trial's path from its samples.
type pathMaker interface {
	Add(samples []data.Sample)
	Finish() track.Result
}

type pendingTrial struct {
	Assignment
	entry Entry
	// resolved has no path until the trial is finished.
	resolved maze.Trial
	// maker is nil for a trial that cannot be placed in a maze. raw says that it follows a track.
	maker  pathMaker
	raw    bool
	result track.Result
}

// NewDiscretiser prepares for one subject. The settings must be valid.
func NewDiscretiser(settings data.Settings, mazes []data.Maze) *Discretiser {
	d := &Discretiser{rigs: settings.Rigs, finders: nodeFinders{}, trials: map[[2]int]*pendingTrial{}, calibrations: map[string]*track.Calibration{}}
	d.mazes, d.mazesError = maze.New(mazes)
	return d
}

// Expect announces a trial, and the log that holds it.
func (d *Discretiser) Expect(entry Entry, trial Assignment) {
	p := &pendingTrial{Assignment: trial, entry: entry}
	d.trials[[2]int{trial.Maze, trial.Trial}], d.subject = p, trial
	if p.resolved, p.result.Problem = d.resolve(trial); p.result.Problem != "" {
		return
	}
	rig, defined := d.rigs[entry.Rig]
	if p.raw = defined && entry.File != "" && entry.Paths == nil && !rig.Discretised; !p.raw {
		p.maker = &recordedPath{trial: p.resolved, finder: d.finders.of(p.resolved.Layout.World), rig: entry.Rig}
		return
	}
	if !p.resolved.Layout.IsGrid() {
		p.result.Problem = "is a raw track, which needs a grid"
		return
	}
	grid := *p.resolved.Layout.Written
	if grid.Goal = (data.Cell{}); p.resolved.Goal != maze.None {
		grid.Goal = p.resolved.Layout.Cell(p.resolved.Goal)
	}
	follower := track.NewFollower(&grid, trial.Trial, rig.Cleaning)
	if trial.End != nil {
		follower.EndsAt(*trial.End)
	}
	p.maker = follower
}

// resolve finds a trial's maze and goal.
func (d *Discretiser) resolve(trial Assignment) (resolved maze.Trial, problem string) {
	if d.mazesError != nil {
		return resolved, "cannot be placed: " + d.mazesError.Error()
	}
	if d.mazes.Maze(trial.Maze) == nil {
		if len(d.mazes.Worlds) > 0 && !d.mazes.Worlds[0].IsGrid() {
			return resolved, "is in a maze that edges.csv does not have; name it in that file's maze column"
		}
		return resolved, "is in a maze that mazes.txt does not have; draw it there"
	}
	resolved, err := d.mazes.Trial(data.Trial{Maze: trial.Maze, Number: trial.Trial, Goal: trial.Goal})
	if err != nil {
		return resolved, fmt.Sprintf("has the goal %q, which is no node of its maze; correct it in trials.csv", trial.Goal)
	}
	return resolved, ""
}

// Add takes the next samples of a trial. Those of a trial that is not expected are passed over.
func (d *Discretiser) Add(maze, trial int, samples []data.Sample) {
	if p := d.trials[[2]int{maze, trial}]; p != nil && p.maker != nil {
		p.maker.Add(samples)
	}
}

// Finish returns the rows of an expected trial.
func (d *Discretiser) Finish(maze, trial int) Discretised {
	p := d.trials[[2]int{maze, trial}]
	var made Discretised
	made.Quality = data.QualityRow{Group: p.Group, Subject: p.Subject, Maze: int32(maze), Trial: int32(trial), File: p.entry.File, Rig: p.entry.Rig}
	if p.maker != nil {
		p.result = p.maker.Finish()
		p.resolved.Path = p.result.Path
	}
	if p.raw {
		made.Quality.Duration, made.Quality.OffTileShare = data.Nullable(p.result.Duration), data.Nullable(p.result.OffTileShare)
		made.Track = data.TrackRow{Group: p.Group, Subject: p.Subject, Maze: int32(maze), Trial: int32(trial), X: p.result.X, Y: p.result.Y}
		d.calibrate(p)
	}
	made.Quality.Samples, made.Quality.LostShare = int64(p.result.Samples), data.Nullable(float64(p.result.Lost)/float64(p.result.Samples))
	if problem := p.whyUnusable(); problem != "" {
		made.Quality.Status, made.Quality.Reason = "set_aside", fmt.Sprintf("%s: %s %s", p.entry.File, p.describe(), problem)
		return made
	}
	p.fill(&made, d.mazes.Task)
	return made
}

func (d *Discretiser) calibrate(p *pendingTrial) {
	if len(p.result.X) == 0 {
		return
	}
	if d.calibrations[p.entry.Rig] == nil {
		d.calibrations[p.entry.Rig] = new(track.Calibration)
	}
	d.calibrations[p.entry.Rig].Add(p.resolved.Layout.Written, p.Trial, p.result.X, p.result.Y)
}

func (p *pendingTrial) whyUnusable() string {
	switch r := p.result; {
	case r.Problem != "" || len(r.Path) > 0 || p.entry.File == "" || p.entry.Paths != nil:
		return r.Problem
	case r.Samples == 0:
		return "has no samples; check its start and end in trials.csv against the times that predmap inspect shows"
	case r.Lost == r.Samples:
		return fmt.Sprintf("has no usable position: all %d samples are missing or below min_confidence; check point and min_confidence under [rigs.%s]", r.Samples, p.entry.Rig)
	default:
		return fmt.Sprintf("never lies on an open tile; check corners under [rigs.%s] against the ranges that predmap inspect shows", p.entry.Rig)
	}
}

func (p *pendingTrial) fill(made *Discretised, task maze.Task) {
	trial, layout, reached := p.resolved, p.resolved.Layout, p.Reached
	if trial.Goal == maze.None {
		reached = nil
	} else if reached == nil && len(trial.Path) > 0 {
		reached = &p.result.Reached
	}
	names, meanings := (p.result.Flags | track.Oddities(trial, reached, task)).Texts()
	row := data.TrialRow{
		Group: p.Group, Subject: p.Subject, Maze: int32(p.Maze), Trial: int32(p.Trial),
		ReachedGoal: reached, Flags: strings.Join(names, ";"), Goal: trial.GoalName(),
	}
	made.Quality.Status, made.Quality.Reason = "no_path", strings.Join(meanings, "; ")
	if len(trial.Path) > 0 {
		if made.Quality.Status, row.Steps = "clean", new(int32(len(trial.Path)-1)); len(names) > 0 {
			made.Quality.Status = "flagged"
		}
		if trial.Goal != maze.None && layout.To(trial.Goal)[trial.Path[0]] != maze.None {
			row.OptimalSteps = new(int32(layout.To(trial.Goal)[trial.Path[0]]))
		}
	}
	made.Trial = row
	for step, node := range trial.Path {
		cell := layout.Cell(int(node))
		made.Path = append(made.Path, data.PathRow{
			Group: p.Group, Subject: p.Subject, Maze: row.Maze, Trial: row.Trial,
			Step: int32(step), X: int32(cell.X), Y: int32(cell.Y), Node: layout.Names[node],
		})
		if len(p.result.Times) == len(trial.Path) {
			made.Path[step].T = &p.result.Times[step]
		}
	}
}

// Calibrations says how well each rig's corners fit the finished trials.
func (d *Discretiser) Calibrations() []data.CalibrationRow {
	var rows []data.CalibrationRow
	for _, rig := range slices.Sorted(maps.Keys(d.calibrations)) {
		row := d.calibrations[rig].Judge(d.rigs[rig].Corners)
		row.Group, row.Subject, row.Rig = d.subject.Group, d.subject.Subject, rig
		rows = append(rows, row)
	}
	return rows
}
