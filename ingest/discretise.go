package ingest

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
)

// Discretiser turns the samples of one subject's trials into paths on the maze
// grid, holding only the paths. Call Expect for each trial, Add for its
// samples, then Finish; and Calibrations at the end.
type Discretiser struct {
	rigs         map[string]data.Rig
	mazes        []data.Maze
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

type pendingTrial struct {
	Assignment
	entry Entry
	maze  *data.Maze
	// follower is nil for a path that is already discretised.
	follower *track.Follower
	result   track.Result
	problem  string
}

// NewDiscretiser prepares for one subject. The settings must be valid.
func NewDiscretiser(settings data.Settings, mazes []data.Maze) *Discretiser {
	return &Discretiser{rigs: settings.Rigs, mazes: mazes, trials: map[[2]int]*pendingTrial{}, calibrations: map[string]*track.Calibration{}}
}

// Expect announces a trial, and the log that holds it.
func (d *Discretiser) Expect(entry Entry, trial Assignment) {
	pending := &pendingTrial{Assignment: trial, entry: entry}
	d.trials[[2]int{trial.Maze, trial.Trial}], d.subject = pending, trial
	i := slices.IndexFunc(d.mazes, func(maze data.Maze) bool { return maze.Number == trial.Maze })
	if i < 0 {
		pending.problem = "is in a maze that mazes.txt does not have; draw it there"
		return
	}
	pending.maze = &d.mazes[i]
	if rig, defined := d.rigs[entry.Rig]; defined && entry.File != "" && entry.Paths == nil && !rig.Discretised {
		pending.follower = track.NewFollower(pending.maze, trial.Trial, rig.Cleaning)
		if trial.End != nil {
			pending.follower.EndsAt(*trial.End)
		}
	}
}

// Add takes the next samples of a trial. Those of a trial that is not expected are passed over.
func (d *Discretiser) Add(maze, trial int, samples []data.Sample) {
	switch pending := d.trials[[2]int{maze, trial}]; {
	case pending == nil || pending.problem != "":
	case pending.follower != nil:
		pending.follower.Add(samples)
	default:
		pending.addCells(samples)
	}
}

// addCells keeps a discretised path as it was recorded, less its repeats.
func (p *pendingTrial) addCells(samples []data.Sample) {
	r := &p.result
	for _, sample := range samples {
		cell := data.Cell{X: int(sample.X), Y: int(sample.Y)}
		switch r.Samples++; {
		case math.IsNaN(sample.X) || math.IsNaN(sample.Y):
			r.Lost++
			r.Flags.Add(track.LostSamples)
		case float64(cell.X) != sample.X || float64(cell.Y) != sample.Y || !p.maze.Contains(cell):
			p.problem = fmt.Sprintf("holds (%g, %g), which is no cell of the maze; count cells from (1, 1), or remove discretised from [rigs.%s]", sample.X, sample.Y, p.entry.Rig)
			return
		case len(r.Path) == 0 || r.Path[len(r.Path)-1] != cell:
			if r.Path, r.Reached = append(r.Path, cell), cell == p.maze.Goal; !math.IsNaN(sample.T) {
				r.Times = append(r.Times, sample.T)
			}
		}
	}
}

// Finish returns the rows of an expected trial.
func (d *Discretiser) Finish(maze, trial int) Discretised {
	p := d.trials[[2]int{maze, trial}]
	var made Discretised
	made.Quality = data.QualityRow{Group: p.Group, Subject: p.Subject, Maze: int32(maze), Trial: int32(trial), File: p.entry.File, Rig: p.entry.Rig}
	if p.follower != nil {
		p.result = p.follower.Finish()
		made.Quality.Duration, made.Quality.OffTileShare = data.Nullable(p.result.Duration), data.Nullable(p.result.OffTileShare)
		made.Track = data.TrackRow{Group: p.Group, Subject: p.Subject, Maze: int32(maze), Trial: int32(trial), X: p.result.X, Y: p.result.Y}
		d.calibrate(p)
	}
	made.Quality.Samples, made.Quality.LostShare = int64(p.result.Samples), data.Nullable(float64(p.result.Lost)/float64(p.result.Samples))
	if problem := p.whyUnusable(); problem != "" {
		made.Quality.Status, made.Quality.Reason = "set_aside", fmt.Sprintf("%s: %s %s", p.entry.File, p.describe(), problem)
		return made
	}
	p.fill(&made)
	return made
}

func (d *Discretiser) calibrate(p *pendingTrial) {
	if len(p.result.X) == 0 {
		return
	}
	if d.calibrations[p.entry.Rig] == nil {
		d.calibrations[p.entry.Rig] = new(track.Calibration)
	}
	d.calibrations[p.entry.Rig].Add(p.maze, p.Trial, p.result.X, p.result.Y)
}

func (p *pendingTrial) whyUnusable() string {
	switch r := p.result; {
	case p.problem != "" || len(r.Path) > 0 || p.entry.File == "" || p.entry.Paths != nil:
		return p.problem
	case r.Samples == 0:
		return "has no samples; check its start and end in trials.csv against the times that predmap inspect shows"
	case r.Lost == r.Samples:
		return fmt.Sprintf("has no usable position: all %d samples are missing or below min_confidence; check point and min_confidence under [rigs.%s]", r.Samples, p.entry.Rig)
	default:
		return fmt.Sprintf("never lies on an open tile; check corners under [rigs.%s] against the ranges that predmap inspect shows", p.entry.Rig)
	}
}

func (p *pendingTrial) fill(made *Discretised) {
	path, reached := p.result.Path, p.Reached
	if reached == nil && len(path) > 0 {
		reached = &p.result.Reached
	}
	names, meanings := (p.result.Flags | track.Oddities(p.maze, data.Trial{Number: p.Trial, Path: path, Reached: reached})).Texts()
	row := data.TrialRow{Group: p.Group, Subject: p.Subject, Maze: int32(p.Maze), Trial: int32(p.Trial), ReachedGoal: reached, Flags: strings.Join(names, ";")}
	made.Quality.Status, made.Quality.Reason = "no_path", strings.Join(meanings, "; ")
	if len(path) > 0 {
		if made.Quality.Status, row.Steps = "clean", new(int32(len(path)-1)); len(names) > 0 {
			made.Quality.Status = "flagged"
		}
		if optimal := p.maze.Distances(path[0])[p.maze.Index(p.maze.Goal)]; optimal >= 0 {
			row.OptimalSteps = new(int32(optimal))
		}
	}
	made.Trial = row
	for step, cell := range path {
		made.Path = append(made.Path, data.PathRow{Group: p.Group, Subject: p.Subject, Maze: row.Maze, Trial: row.Trial, Step: int32(step), X: int32(cell.X), Y: int32(cell.Y)})
		if len(p.result.Times) == len(path) {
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
