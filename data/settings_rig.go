package data

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// LogSettings says how the files in raw/ are found.
type LogSettings struct {
	// Pattern assigns a log to a trial by its path below raw/.
	Pattern string `toml:"pattern"`
	// Ignore lists glob patterns of names in raw/ that are not logs.
	Ignore []string `toml:"ignore"`
	// Sessions lists, in the order they were run, sessions whose names do not tell it.
	Sessions []string `toml:"sessions" json:",omitempty"`
	// Settle is how long, in seconds, a newly arrived log must stay unchanged before it is read.
	Settle float64 `toml:"settle"`
}

func defaultLogs() LogSettings {
	return LogSettings{Pattern: "{group}/{subject}/maze{maze}_trial{trial}", Settle: 1}
}

var placeholder = regexp.MustCompile(`\{[^{}/]*\}`)

func (s LogSettings) validate(c checker) {
	needed, optional := []string{"{subject}", "{maze}", "{trial}"}, []string{"{group}", "{session}", "{condition}"}
	for _, field := range placeholder.FindAllString(s.Pattern, -1) {
		if known := slices.Concat(needed, optional, []string{"{ext}"}); !slices.Contains(known, field) {
			c.Fail("pattern", "holds the unknown placeholder "+field, "use "+strings.Join(known, ", ")+", or * for a part that means nothing")
			return
		}
	}
	for _, field := range slices.Concat(needed, optional) {
		if n := strings.Count(s.Pattern, field); n > 1 || (n == 0 && slices.Contains(needed, field)) {
			c.Fail("pattern", fmt.Sprintf("holds %s %d times", field, n),
				"name {subject}, {maze} and {trial} once each, and {group}, {session} and {condition} at most once")
		}
	}
	c.Within("settle", s.Settle, 0, 3600)
}

// PathSource is a file of already discretised paths. With a Variable it is a MAT
// file that holds a subjects × mazes × trials cell array of state numbers,
// width·(y-1)+x. Without, it is a table with a row for each visit.
type PathSource struct {
	// File is relative to raw/.
	File string `toml:"file"`
	// Group is needed unless a table has a group column.
	Group    string `toml:"group"`
	Variable string `toml:"variable"`
	// Outcomes optionally names an array of the same shape: 1 reached, 0 failed, NaN unknown.
	Outcomes string `toml:"outcomes"`
}

func (s PathSource) validate(c checker) {
	isMAT := s.Variable != "" || s.Outcomes != "" || strings.HasSuffix(strings.ToLower(s.File), ".mat")
	for key, value := range map[string]string{"file": s.File, "group": s.Group, "variable": s.Variable} {
		if value == "" && (isMAT || key == "file") {
			c.Fail(key, "is not set", "give each [[paths]] entry a file, and for a MAT file also a group and a variable")
		}
	}
}

// Rig says how to read a log, how its positions lie on the maze and how to clean them.
type Rig struct {
	Reading
	Cleaning
}

// Reading holds the settings that decide which samples a log yields.
type Reading struct {
	// FPS is the frame rate in Hz, for logs that count frames. 0 means unknown.
	FPS float64 `toml:"fps"`
	// Timestamps is the ending of a file of frame times, in seconds, that
	// lies beside each log and replaces the log's own ending.
	Timestamps string `toml:"timestamps"`
	// Point and Individual choose among several body parts and animals.
	Point      string `toml:"point"`
	Individual string `toml:"individual"`
	// Columns names the time, x and y columns of a table, by header or by number from 1.
	Columns []string `toml:"columns"`
	// TimeUnit is the unit of a time column that does not state one: s, ms, us, ns, min, h or frame.
	TimeUnit string `toml:"time_unit"`
	// Plane is the floor of a three-dimensional log: xz, xy or yz. Empty means xz.
	Plane string `toml:"plane"`
	// Missing lists further markers for a lost position, such as "lost" or "-1".
	Missing []string `toml:"missing"`
	// Delimiter, Decimal and Encoding override what is detected.
	Delimiter string `toml:"delimiter"`
	Decimal   string `toml:"decimal"`
	Encoding  string `toml:"encoding"`
}

// Cleaning holds the settings that turn samples into a path. Times are in
// seconds and lengths in cells, or on a graph in median edge lengths, so that the defaults suit any unit.
type Cleaning struct {
	Corners Corners `toml:"corners"`
	// Anchors, in place of Corners, says where some nodes lie, each [x, y] in the log's units.
	// With neither, the log of a graph is in its nodes' units.
	Anchors map[string][]float64 `toml:"anchors" json:",omitempty"`
	// Discretised says that x and y already are cells, to be kept as recorded.
	Discretised bool `toml:"discretised"`
	// MinConfidence rejects samples that the tracker scored lower.
	MinConfidence float64 `toml:"min_confidence"`
	// MaxSpeed, in cells per second, rejects impossible leaps. 0 turns it off.
	MaxSpeed float64 `toml:"max_speed"`
	// MaxOutlier is the longest stay, after such a leap, that is taken for a tracking error
	// even if the track never leaps back.
	MaxOutlier float64 `toml:"max_outlier"`
	// MaxGap is the longest loss of tracking that is bridged.
	MaxGap float64 `toml:"max_gap"`
	// MaxBridge is the most moves that a repair may span.
	MaxBridge int `toml:"max_bridge"`
	// Smoothing is the width of the moving average.
	Smoothing float64 `toml:"smoothing"`
	// EdgeMargin is how far past its tile's edge a track must go to leave it.
	EdgeMargin float64 `toml:"edge_margin"`
	// MinDwell is the shortest there-and-back visit that counts as two steps.
	MinDwell float64 `toml:"min_dwell"`
	// GoalWait is how long the subject must stay on the goal to end the trial.
	GoalWait float64 `toml:"goal_wait"`
	// TimeLimit ends a trial whose subject has not arrived by then. 0 turns it off.
	TimeLimit float64 `toml:"time_limit"`

	// Size is the maze's width and height in cm, or the greater of them alone: from edge to edge of a
	// grid, or between the outermost nodes of a graph. It and the rest bear only on track_measures.
	Size []float64 `toml:"size_cm" json:",omitempty"`
	// StillRadius is how far a subject must go to have moved.
	StillRadius float64 `toml:"still_radius"`
	// WallBand and GoalRadius are how near counts as by the outer wall, and as near a probe's former goal.
	WallBand   float64 `toml:"wall_band"`
	GoalRadius float64 `toml:"goal_radius"`
}

// Corners are the outer corners of the maze, each [x, y] in the log's units.
type Corners struct {
	NW []float64 `toml:"nw"`
	NE []float64 `toml:"ne"`
	SE []float64 `toml:"se"`
	SW []float64 `toml:"sw"`
}

// DefaultRig returns a rig with every default but the corners, which have none.
func DefaultRig() Rig {
	return Rig{Cleaning: Cleaning{
		MinConfidence: 0.6, MaxSpeed: 20, MaxOutlier: 0.3, MaxGap: 1, MaxBridge: 3,
		Smoothing: 0.1, EdgeMargin: 0.15, MinDwell: 0.1,
		StillRadius: 0.2, WallBand: 1, GoalRadius: 1.5,
	}}
}

func (r Rig) validate(c checker) {
	unbounded := math.Inf(1)
	c.Within("fps", r.FPS, 0, unbounded)
	if n := len(r.Columns); n != 0 && n != 3 {
		c.Fail("columns", fmt.Sprintf("has %d entries", n), `name the time, x and y columns, as in ["t", "x", "y"]`)
	}
	if r.TimeUnit != "" {
		c.OneOf("time_unit", r.TimeUnit, "s", "ms", "us", "ns", "min", "h", "frame")
	}
	if r.Plane != "" {
		c.OneOf("plane", r.Plane, "xz", "xy", "yz")
	}
	if r.Decimal != "" && r.Decimal != "." && r.Decimal != "," {
		c.Fail("decimal", fmt.Sprintf("is %q", r.Decimal), `use "." or ","`)
	}
	if len(r.Delimiter) > 1 {
		c.Fail("delimiter", fmt.Sprintf("is %q", r.Delimiter), `use one character, such as ";" or "\t"`)
	}
	if k := r.Corners; !r.Discretised && (k.NW != nil || k.NE != nil || k.SE != nil || k.SW != nil) {
		if k.validate(c); len(r.Anchors) > 0 {
			c.Fail("anchors", "are set beside corners", "keep one of the two")
		}
	}
	c.Within("min_confidence", r.MinConfidence, 0, 1)
	c.Within("max_speed", r.MaxSpeed, 0, unbounded)
	c.Within("max_outlier", r.MaxOutlier, 0, 10)
	c.Within("max_gap", r.MaxGap, 0, unbounded)
	c.Count("max_bridge", r.MaxBridge, 1, 100)
	c.Within("smoothing", r.Smoothing, 0, 10)
	c.Within("edge_margin", r.EdgeMargin, 0, 0.45)
	c.Within("min_dwell", r.MinDwell, 0, unbounded)
	c.Within("goal_wait", r.GoalWait, 0, unbounded)
	c.Within("time_limit", r.TimeLimit, 0, unbounded)
	if len(r.Size) > 2 || slices.ContainsFunc(r.Size, func(cm float64) bool { return !(cm > 0 && cm < 1e9) }) {
		c.Fail("size_cm", fmt.Sprintf("is %v", r.Size), "give the maze's width and height, as in [120, 90], or the greater alone, as in [120]")
	}
	c.Within("still_radius", r.StillRadius, 0, unbounded)
	c.Within("wall_band", r.WallBand, 0, unbounded)
	c.Within("goal_radius", r.GoalRadius, 0, unbounded)
}

func (k Corners) validate(c checker) {
	points := [4][]float64{k.NW, k.NE, k.SE, k.SW}
	for i, name := range [4]string{"nw", "ne", "se", "sw"} {
		if len(points[i]) != 2 {
			c.Fail("corners", "lacks an [x, y] pair for "+name,
				"write corners = { nw = [x, y], ne = [x, y], se = [x, y], sw = [x, y] } in the log's units")
			return
		}
	}
	left, right := 0, 0
	for i := range points {
		a, b, d := points[i], points[(i+1)%4], points[(i+2)%4]
		switch turn := (b[0]-a[0])*(d[1]-b[1]) - (b[1]-a[1])*(d[0]-b[0]); {
		case math.IsInf(turn, 0):
		case turn > 0:
			left++
		case turn < 0:
			right++
		}
	}
	if left != 4 && right != 4 {
		c.Fail("corners", "do not go round a convex four-sided shape",
			"check that no two corners are swapped or the same")
	}
}
