package data

// Sample is one tracked position, in seconds and the log's length units.
// X and Y are NaN where the tracker lost the subject. Confidence is NaN for
// trackers that give none. T is NaN only in already discretised paths.
type Sample struct{ T, X, Y, Confidence float64 }

// Path is a sequence of visited cells. Consecutive cells are neighbours,
// except across a tracking gap too long to bridge: such a jump is no choice.
type Path []Cell

// NoGoal is the goal of a trial of exploration, or a probe: nothing is rewarded.
const NoGoal = "none"

// Trial is one run of one subject or agent through one maze.
type Trial struct {
	Maze, Number int
	// Path is empty when no track exists, and on a graph.
	Path Path
	// Times holds when each cell or node was entered, in the log's seconds.
	// It is nil when the log has no times.
	Times []float64
	// Reached is the recorded outcome, or nil when it is unknown or there is no goal.
	Reached *bool
	// Nodes is the path on a graph, by name.
	Nodes []string
	// Goal is a node's name, which on a grid is "x y"; or NoGoal; or empty for the maze's own.
	Goal string
	// Session, with Maze and Number, identifies the trial. Condition is the treatment that it was run under. Either may be empty.
	Session, Condition string
}

// Subject is one navigator's trials in the order they were run.
type Subject struct {
	Group, Name string
	Trials      []Trial
}
