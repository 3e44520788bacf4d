package ingest

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/status"
)

// Discretiser turns the samples of one subject's trials into paths through their
// mazes. Call Expect for each trial in the order they were run, Add and then
// Settle as its samples come, Finish for each, and Calibrations at the end.
type Discretiser struct {
	*subjectTrials
	// session is that of the trials that Add, Settle and Finish name.
	session string
}

// trialName identifies one of a subject's trials.
type trialName struct {
	session     string
	maze, trial int
}

type subjectTrials struct {
	rigs       map[string]data.Rig
	mazes      *maze.Set
	mazesError error
	finders    nodeFinders
	trials     map[trialName]*pendingTrial
	expected   int
	subject    Assignment
	// goals holds the latest goal of each world, and mazeGoals that of each maze.
	goals     map[*maze.World]int
	mazeGoals map[int]int

	// unjudged holds the settled tracks whose calibration is still to be judged, and recorded the finished discretised paths.
	unjudged     []*pendingTrial
	recorded     []maze.Trial
	calibrations map[string]*calibration
}

// Discretised is a trial's rows. If Quality.Status is "set_aside", Trial, Path and Measures are not to be used.
type Discretised struct {
	Trial    data.TrialRow
	Path     []data.PathRow
	Quality  data.QualityRow
	Track    data.TrackRow
	Measures data.TrackMeasureRow
}

// pathMaker makes one trial's path from its samples.
type pathMaker interface {
	Add(samples []data.Sample)
	Finish() track.Result
}

type pendingTrial struct {
	Assignment
	entry Entry
	// resolved has no path until the trial is settled.
	resolved   maze.Trial
	formerGoal int
	// place counts the trials before it, and misfit says how its calibration is wrong.
	place  int
	misfit string
	// maker is nil once the trial is settled, and if it cannot be placed in a maze. raw says that it follows a track.
	maker  pathMaker
	raw    bool
	result track.Result
}

// NewDiscretiser prepares for one subject. The settings must be valid.
func NewDiscretiser(settings data.Settings, mazes []data.Maze) *Discretiser {
	d := &Discretiser{subjectTrials: &subjectTrials{
		rigs: settings.Rigs, finders: nodeFinders{}, goals: map[*maze.World]int{}, mazeGoals: map[int]int{},
		trials: map[trialName]*pendingTrial{}, calibrations: map[string]*calibration{},
	}}
	d.mazes, d.mazesError = maze.New(mazes)
	return d
}

// InSession returns the same discretiser, but its Add, Settle and Finish name that session's trials.
// It is needed only where a maze and trial number come in several sessions.
func (d *Discretiser) InSession(session string) *Discretiser {
	return &Discretiser{d.subjectTrials, session}
}

// Expect announces a trial, and the log that holds it.
func (d *Discretiser) Expect(entry Entry, trial Assignment) {
	p := &pendingTrial{Assignment: trial, entry: entry, place: d.expected}
	d.trials[trialName{trial.Session, trial.Maze, trial.Trial}], d.subject, d.expected = p, trial, d.expected+1
	if bare := (trialName{"", trial.Maze, trial.Trial}); d.trials[bare] == nil {
		d.trials[bare] = p
	}
	if p.resolved, p.result.Problem = d.resolve(trial); p.result.Problem != "" {
		return
	}
	rig := d.rig(entry.Rig)
	p.formerGoal = d.formerGoalOf(p.resolved, trial.Maze)
	if p.raw = entry.File != "" && entry.Paths == nil && !rig.Discretised; !p.raw {
		p.maker = &recordedPath{trial: p.resolved, finder: d.finders.of(p.resolved.Layout.World), rig: entry.Rig}
		return
	}
	projection, err := projectionOf(entry.Rig, rig, p.resolved.Layout.World)
	if err != nil {
		p.result.Problem = "cannot be placed: " + err.Error()
		return
	}
	follower := track.NewFollower(p.resolved, d.mazes.Task, rig.Cleaning, projection)
	follower.Probes(p.formerGoal)
	if trial.End != nil {
		follower.EndsAt(*trial.End)
	}
	p.maker = follower
}

// rig returns the rig of that name, which the logs of a graph can do without.
func (d *Discretiser) rig(name string) data.Rig {
	if rig, defined := d.rigs[name]; defined {
		return rig
	}
	return data.DefaultRig()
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
		return resolved, fmt.Sprintf("has the goal %q, which is no node of its maze; correct it in the trial sheet", trial.Goal)
	}
	return resolved, ""
}

// Add takes the next samples of a trial. Those of a trial that is not expected are passed over.
func (d *Discretiser) Add(maze, trial int, samples []data.Sample) {
	if p := d.trials[trialName{d.session, maze, trial}]; p != nil && p.maker != nil {
		p.maker.Add(samples)
	}
}

// Settle says that a trial has had all its samples, which are held until then. Its calibration is
// judged with that of all the other trials that are settled before the next Finish.
func (d *Discretiser) Settle(maze, trial int) {
	p := d.trials[trialName{d.session, maze, trial}]
	if p == nil || p.maker == nil {
		return
	}
	p.result, p.maker = p.maker.Finish(), nil
	if p.resolved.Path = p.result.Path; p.result.Outline != nil {
		d.unjudged = append(d.unjudged, p)
	}
}

// Finish settles an expected trial and returns its rows.
func (d *Discretiser) Finish(maze, trial int) Discretised {
	d.Settle(maze, trial)
	d.calibrate()
	p := d.trials[trialName{d.session, maze, trial}]
	var made Discretised
	made.Quality = data.QualityRow{Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: int32(maze), Trial: int32(trial), File: p.entry.File, Rig: p.entry.Rig}
	if p.raw {
		made.Quality.Duration, made.Quality.OffTileShare = data.Nullable(p.result.Duration), data.Nullable(p.result.OffTileShare)
		made.Track = data.TrackRow{Group: p.Group, Subject: p.Subject, Session: p.Session, Maze: int32(maze), Trial: int32(trial), X: p.result.X, Y: p.result.Y}
	}
	made.Quality.Samples, made.Quality.LostShare = int64(p.result.Samples), data.Nullable(float64(p.result.Lost)/float64(p.result.Samples))
	if problem := cmp.Or(p.result.Problem, p.whyUnusable()); problem != "" {
		made.Quality.Status, made.Quality.Reason = status.SetAside, fmt.Sprintf("%s: %s %s", p.entry.File, p.describe(), problem)
		return made
	}
	if !p.raw && len(p.resolved.Path) > 0 {
		d.recorded = append(d.recorded, p.resolved)
	}
	p.fill(&made, d.mazes.Task)
	made.Measures = p.measures(made.Trial, d.mazes.Task, d.rig(p.entry.Rig))
	return made
}

func (p *pendingTrial) whyUnusable() string {
	r := p.result
	switch fault := cmp.Or(p.misfit, r.Flags.Fault()); {
	case len(r.Path) > 0 && fault != "" && !p.Accept:
		return "is probably wrong: " + fault + ". To analyse it as it is, write yes under accept in the trial sheet"
	case len(r.Path) > 0 || p.entry.File == "" || p.entry.Paths != nil:
		return ""
	case r.Samples == 0:
		return "has no samples; check its start and end in the trial sheet against the times that predmap inspect shows"
	case r.Missing == r.Samples || !p.raw:
		return fmt.Sprintf("has no usable position: all %d samples are missing or below min_confidence; check point and min_confidence under [rigs.%s]", r.Samples, p.entry.Rig)
	case p.misfit != "":
		return "gives no path: " + p.misfit
	case r.Lost == r.Samples:
		return fmt.Sprintf("does nothing but leap; check the corners' units, fps and max_speed under [rigs.%s]", p.entry.Rig)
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
