package data

// SampleRow is one position as read from a log, before any cleaning.
type SampleRow struct {
	Group      string   `parquet:"group,dict"`
	Subject    string   `parquet:"subject,dict"`
	Maze       int32    `parquet:"maze,dict"`
	Trial      int32    `parquet:"trial,dict"`
	T          *float64 `parquet:"t"`
	X          *float64 `parquet:"x"`
	Y          *float64 `parquet:"y"`
	Confidence *float64 `parquet:"confidence"`
	Session    string   `parquet:"session,dict,optional"`
}

// Table implements Row.
func (SampleRow) Table() string { return "samples" }

// LogRow says what became of one file in raw/.
type LogRow struct {
	File string `parquet:"file"`
	// Status is "read", "set_aside", "excluded" or "ignored".
	Status string `parquet:"status,dict"`
	Format string `parquet:"format,dict"`
	// Message is why the file was not read, or the reader's warnings.
	Message string `parquet:"message"`
}

// Table implements Row.
func (LogRow) Table() string { return "logs" }

// TrialRow is the outcome of one trial.
type TrialRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	// Order is the trial's place in the subject's history, from 1.
	Order       int32 `parquet:"order"`
	ReachedGoal *bool `parquet:"reached_goal"`
	// Steps is the number of cells of the path less one.
	Steps *int32 `parquet:"steps"`
	// OptimalSteps is the shortest distance from the path's first cell to the goal.
	OptimalSteps *int32 `parquet:"optimal_steps"`
	// Flags lists repairs and oddities, separated by semicolons.
	Flags string `parquet:"flags,dict"`
	// Goal is a node's name, or NoGoal.
	Goal string `parquet:"goal,dict,optional"`
	// MazeName is empty for a maze that has only a number. Session, with Maze and Trial, identifies a subject's trial.
	MazeName  string `parquet:"maze_name,dict,optional"`
	Session   string `parquet:"session,dict,optional"`
	Condition string `parquet:"condition,dict,optional"`
}

// Table implements Row.
func (TrialRow) Table() string { return "trials" }

// NoteRow is a trial's cell in a column of the trial sheet that predmap does not use itself, such as sex or age.
type NoteRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Session string `parquet:"session,dict,optional"`
	// Name is the column's, in lower case and with underscores between its words. Value is the cell as written.
	Name  string `parquet:"name,dict"`
	Value string `parquet:"value,dict"`
}

// Table implements Row.
func (NoteRow) Table() string { return "notes" }

// PathRow is one visit of a subject's discretised path.
type PathRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Step    int32  `parquet:"step"`
	// X and Y are the cell. On a graph they are 0, which is stored as null.
	X int32 `parquet:"x,optional"`
	Y int32 `parquet:"y,optional"`
	// T is when the node was entered, on the clock of the samples table.
	T *float64 `parquet:"t"`
	// Node is the node's name, which on a grid is "x y".
	Node    string `parquet:"node,dict,optional"`
	Session string `parquet:"session,dict,optional"`
}

// Table implements Row.
func (PathRow) Table() string { return "paths" }

// QualityRow says how well one listed trial was tracked, or why it is not in
// the trials table.
type QualityRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	File    string `parquet:"file"`
	Rig     string `parquet:"rig,dict"`
	// Status is "clean", "flagged", "no_path", "set_aside" or "excluded". A clean
	// trial needed at most harmless repairs, and a flagged one is in some doubt.
	Status string `parquet:"status,dict"`
	// Reason explains the status in words: a clean trial's repairs, or a flagged one's doubts.
	Reason  string `parquet:"reason"`
	Samples int64  `parquet:"samples"`
	// Duration is in seconds.
	Duration *float64 `parquet:"duration"`
	// LostShare is the share of samples that were missing or rejected.
	LostShare *float64 `parquet:"lost_share"`
	// OffTileShare is the share of the rest that lay off the open tiles.
	OffTileShare *float64 `parquet:"off_tile_share"`
	Session      string   `parquet:"session,dict,optional"`
}

// Table implements Row.
func (QualityRow) Table() string { return "quality" }

// TrackRow is one trial's raw track, thinned for drawing. Positions are in
// the nodes' units: on a grid, the centre of cell (x, y) is at (x, y).
type TrackRow struct {
	Group   string    `parquet:"group,dict"`
	Subject string    `parquet:"subject,dict"`
	Maze    int32     `parquet:"maze"`
	Trial   int32     `parquet:"trial"`
	X       []float32 `parquet:"x,list"`
	Y       []float32 `parquet:"y,list"`
	Session string    `parquet:"session,dict,optional"`
}

// Table implements Row.
func (TrackRow) Table() string { return "tracks" }

// CalibrationRow says how well a rig's corners fit one subject's tracks. Without
// a Rig, it warns that most of the subject's discretised paths miss their mazes.
type CalibrationRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Rig     string `parquet:"rig,dict"`
	Trials  int32  `parquet:"trials"`
	// OffTileShare is the mean share of a track's length off the open tiles.
	OffTileShare *float64 `parquet:"off_tile_share"`
	// StartError is the mean distance, in cells, from a track's beginning to its start cell.
	StartError *float64 `parquet:"start_error"`
	// Warning is empty when the calibration looks right. Otherwise it names
	// the trials that do not fit, the likely cause and the setting that mends it.
	Warning string `parquet:"warning"`
}

// Table implements Row.
func (CalibrationRow) Table() string { return "calibration" }
