package history

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// None stands for no move, no node and no goal.
const None = maze.None

// Step is one visit to a node, and the move made from it.
type Step struct {
	Maze *maze.Maze
	// Back is the node just left. It is None at the start of a trial and after a jump.
	Back, From, To int32
	// Goal is the believed goal G, as an index into the course's Goals, or None.
	Goal int32
	// Exits holds the open moves at From.
	Exits maze.Moves
	// Move is None at a jump, which is no choice and teaches no transition.
	Move int8
	// Begins marks a trial's first step, and Rewarded an arrival at its goal.
	Begins, Rewarded bool
}

// Course is what one navigator is set in one world. A fresh learner lives through it.
type Course struct {
	*maze.World
	maze.Task
	// Goals lists every node that is ever the goal. First is the first trial's, as an index into it, or None.
	Goals []int
	First int
}

// Courses returns the course of each trial.
func Courses(task maze.Task, trials []maze.Trial) []*Course {
	courses, byWorld := make([]*Course, len(trials)), map[*maze.World]*Course{}
	for i, trial := range trials {
		course := byWorld[trial.Layout.World]
		if course == nil {
			course = &Course{World: trial.Layout.World, Task: task, First: None}
			if byWorld[course.World] = course; trial.Goal != None {
				course.First = 0
			}
		}
		if trial.Goal != None && !slices.Contains(course.Goals, trial.Goal) {
			course.Goals = append(course.Goals, trial.Goal)
		}
		courses[i] = course
	}
	return courses
}

// Walker makes the steps of one course, and keeps track of the believed goal.
// A copy goes on by itself.
type Walker struct {
	course *Course
	// next is the step to come, and goal is the trial's, as an index into the course's Goals.
	next Step
	goal int32
}

// NewWalker stands before a course's first trial. Only a trained navigator knows where a hidden goal is.
func NewWalker(course *Course) Walker {
	w := Walker{course: course, next: Step{Goal: None}}
	if !course.Naive {
		w.next.Goal = int32(course.First)
	}
	return w
}

// Begin starts a trial at a node.
func (w *Walker) Begin(trial maze.Trial, start int) {
	w.goal = int32(slices.Index(w.course.Goals, trial.Goal))
	w.next = Step{Maze: trial.Layout, Back: None, From: int32(start), Goal: w.next.Goal, Exits: trial.Layout.Exits[start], Move: None, Begins: true}
	if w.course.Cued {
		w.next.Goal = w.goal
	}
}

// Over reports whether the trial has come to its end by standing on its goal.
func (w *Walker) Over() bool { return !w.course.WholeLog && w.isAt(w.goal) }

func (w *Walker) isAt(goal int32) bool {
	return goal != None && w.course.Goals[goal] == int(w.next.From)
}

// Stand returns the step at the present node, before any move is chosen.
func (w *Walker) Stand() Step { return w.next }

// Go completes that step with an open move, or None for a jump, and the node that it leads to.
func (w *Walker) Go(step *Step, move, to int) {
	w.next.Back, w.next.From, w.next.Exits, w.next.Begins = step.From, int32(to), step.Maze.Exits[to], false
	if move == None {
		w.next.Back = None
	}
	step.Move, step.To, step.Rewarded = int8(move), int32(to), w.isAt(w.goal)
	if step.Rewarded {
		w.next.Goal = w.goal
	} else if w.isAt(w.next.Goal) {
		w.next.Goal = None
	}
}
