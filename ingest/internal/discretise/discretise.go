// Package discretise turns the samples of one subject's trials into the rows of its tables. It has
// package track follow each raw track, judges each rig's calibration, and scores the probe trials.
package discretise

import (
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/recorded"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
)

// trialName identifies one of a subject's trials.
type trialName struct {
	session     string
	maze, trial int
}

// Discretiser holds one subject's trials. Call Expect for each in the order they were run,
// Add and then Settle as its samples come, Finish for each, and Calibrations at the end.
type Discretiser struct {
	rigs       map[string]data.Rig
	mazes      *maze.Set
	mazesError error
	finders    recorded.Finders
	trials     map[trialName]*pendingTrial
	expected   int
	subject    listing.Assignment
	// goals holds the latest goal of each world, and mazeGoals that of each maze.
	goals     map[*maze.World]int
	mazeGoals map[int]int

	// unjudged holds the settled tracks whose calibration is still to be judged, and recorded the finished discretised paths.
	unjudged     []*pendingTrial
	recorded     []maze.Trial
	calibrations map[string]*calibration
}

// pathMaker makes one trial's path from its samples.
type pathMaker interface {
	Add(samples []data.Sample)
	Finish() track.Result
}

type pendingTrial struct {
	listing.Assignment
	log listing.Log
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

// New prepares for one subject. The settings must be valid.
func New(settings data.Settings, mazes []data.Maze) *Discretiser {
	d := &Discretiser{
		rigs: settings.Rigs, finders: recorded.Finders{}, goals: map[*maze.World]int{}, mazeGoals: map[int]int{},
		trials: map[trialName]*pendingTrial{}, calibrations: map[string]*calibration{},
	}
	d.mazes, d.mazesError = maze.New(mazes)
	return d
}

// Expect announces a trial, and the log that holds it.
func (d *Discretiser) Expect(log listing.Log, trial listing.Assignment) {
	p := &pendingTrial{Assignment: trial, log: log, place: d.expected}
	d.trials[trialName{trial.Session, trial.Maze, trial.Trial}], d.subject, d.expected = p, trial, d.expected+1
	if p.resolved, p.result.Problem = d.resolve(trial); p.result.Problem != "" {
		return
	}
	rig := d.rig(log.Rig)
	p.formerGoal = d.formerGoalOf(p.resolved, trial.Maze)
	if p.raw = log.File != "" && log.Paths == nil && !rig.Discretised; !p.raw {
		p.maker = &recordedPath{trial: p.resolved, finder: d.finders.Of(p.resolved.Layout.World), rig: log.Rig}
		return
	}
	projection, err := track.NewProjection(log.Rig, rig.Cleaning, p.resolved.Layout.World)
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
func (d *Discretiser) resolve(trial listing.Assignment) (resolved maze.Trial, problem string) {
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
func (d *Discretiser) Add(session string, maze, trial int, samples []data.Sample) {
	if p := d.trials[trialName{session, maze, trial}]; p != nil && p.maker != nil {
		p.maker.Add(samples)
	}
}

// Settle says that a trial has had all its samples, which are held until then. Its calibration is
// judged with that of all the other trials that are settled before the next Finish.
func (d *Discretiser) Settle(session string, maze, trial int) {
	p := d.trials[trialName{session, maze, trial}]
	if p == nil || p.maker == nil {
		return
	}
	p.result, p.maker = p.maker.Finish(), nil
	if p.resolved.Path = p.result.Path; p.result.Outline != nil {
		d.unjudged = append(d.unjudged, p)
	}
}

// SetAside gives up an expected trial, for a problem that continues a sentence about it.
func (d *Discretiser) SetAside(session string, maze, trial int, problem string) {
	p := d.trials[trialName{session, maze, trial}]
	p.maker, p.result.Problem = nil, problem
}
