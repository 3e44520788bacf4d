package history

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
)

// None stands for no move.
const None = -1

// Step is one visit to a cell, and the move made from it.
type Step struct {
	From, To int32
	// Move is None at a jump, which is no choice and teaches no transition.
	Move int8
	// Previous is the move that led here: None at the start of a trial and after a jump.
	Previous int8
	// Exits holds the open moves at From, and NextExits those at To.
	Exits, NextExits Moves
	// OnTile is false where the navigator was recorded on a missing tile.
	OnTile bool
}

// Arrive returns the step at state before any move is chosen.
func (l *Layout) Arrive(state int, previous int8) Step {
	return Step{From: int32(state), Move: None, Previous: previous, Exits: l.Exits[state], OnTile: l.Tile[state]}
}

// Take completes a step with an open move.
func (g *Grid) Take(layout *Layout, step *Step, move int) {
	step.Move, step.To = int8(move), step.From+int32(g.Offsets[move])
	step.NextExits = layout.Exits[step.To]
}

// Run is the part of a history that lies in one maze without interruption, or in one trial.
type Run struct {
	Maze  int
	Steps []Step
}

// History is one subject's steps in order, each trial cut at its first arrival at the goal.
type History struct {
	// Trials matches the subject's trials, and step i of a trial leaves cell i of its path.
	Trials []Run
	// Sessions holds the same steps, with consecutive trials in one maze joined.
	Sessions []Run
	// Choices counts the steps that are not jumps.
	Choices int
}

// New replays a subject's paths. A move onto a missing tile counts as a jump.
func New(grid *Grid, subject data.Subject) (*History, error) {
	cells := 0
	for _, trial := range subject.Trials {
		cells += len(trial.Path)
	}
	h, steps, session := &History{}, make([]Step, 0, cells), 0
	for i, trial := range subject.Trials {
		layout := grid.Layout(trial.Maze)
		if err := check(layout, trial); err != nil {
			return nil, fmt.Errorf("subject %s of group %s, maze %d, trial %d: %w", subject.Name, subject.Group, trial.Maze, trial.Number, err)
		}
		first := len(steps)
		if i == 0 || subject.Trials[i-1].Maze != trial.Maze {
			h.Sessions, session = append(h.Sessions, Run{Maze: trial.Maze}), first
		}
		steps = appendSteps(steps, grid, layout, trial.Path)
		h.Trials = append(h.Trials, Run{trial.Maze, steps[first:]})
		h.Sessions[len(h.Sessions)-1].Steps = steps[session:]
	}
	for _, step := range steps {
		if step.Move != None {
			h.Choices++
		}
	}
	return h, nil
}

func check(layout *Layout, trial data.Trial) error {
	if layout == nil {
		return fmt.Errorf("there is no maze %d", trial.Maze)
	}
	for _, cell := range trial.Path {
		if !layout.Contains(cell) {
			return fmt.Errorf("cell %v lies outside the maze", cell)
		}
	}
	if trial.Times != nil && len(trial.Times) != len(trial.Path) {
		return fmt.Errorf("there are %d times for %d cells", len(trial.Times), len(trial.Path))
	}
	return nil
}

func appendSteps(steps []Step, grid *Grid, layout *Layout, path data.Path) []Step {
	previous := int8(None)
	for i := 0; i+1 < len(path) && path[i] != layout.Goal; i++ {
		step := layout.Arrive(grid.State(path[i]), previous)
		around := path[i].Neighbours()
		if move := slices.Index(around[:], path[i+1]); move >= 0 && step.Exits.Has(move) {
			grid.Take(layout, &step, move)
		}
		steps, previous = append(steps, step), step.Move
	}
	return steps
}

// All returns the grid of mazes and the history of each subject.
func All(mazes []data.Maze, subjects []data.Subject) (*Grid, []*History, error) {
	grid, err := NewGrid(mazes)
	if err != nil {
		return nil, nil, err
	}
	histories := make([]*History, len(subjects))
	for i, subject := range subjects {
		if histories[i], err = New(grid, subject); err != nil {
			return nil, nil, err
		}
	}
	return grid, histories, nil
}
