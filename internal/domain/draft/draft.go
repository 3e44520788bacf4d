// Package draft is what the setup page is given: a study's own files, in pieces
// that can be changed one at a time and joined again, and a sample of its tracks.
package draft

import "encoding/json"

// Study is a study that is being set up. Any list in it may be empty.
type Study struct {
	Title     string `json:"title"`
	Synthetic bool   `json:"synthetic"`
	// Notices say what could not be read.
	Notices []string `json:"notices,omitempty"`

	// Settings, joined, mean what study.toml does.
	Settings []Piece `json:"settings,omitempty"`
	Rigs     []Rig   `json:"rigs,omitempty"`
	// Preface is what mazes.txt holds above its first maze.
	Preface string `json:"preface"`
	Grids   []Grid `json:"grids,omitempty"`
	// Nodes and Edges are nil unless the mazes are graphs. Trials is nil if the page cannot write trials.csv.
	Nodes  *Table `json:"nodes"`
	Edges  *Table `json:"edges"`
	Trials *Table `json:"trials"`

	// Labels are the mazes that have trials, each as a heading of mazes.txt would call it.
	Labels  []string  `json:"labels,omitempty"`
	Sources []*Source `json:"sources,omitempty"`
	// Named are the drawn mazes that have names. Logs may call them by their numbers, so an edit must not change those.
	Named []Named `json:"named,omitempty"`
}

// Named is a maze's name and its number.
type Named struct {
	Name   string `json:"name"`
	Number int    `json:"number"`
}

// Piece is a stretch of study.toml. With a Rig it is that rig's heading, or if it has a Key one of its settings.
type Piece struct {
	Text string  `json:"text"`
	Rig  *string `json:"rig,omitempty"`
	Key  string  `json:"key,omitempty"`
}

// Rig holds what a rig says itself, without what it takes from the default one.
type Rig struct {
	Name string                     `json:"name"`
	Own  map[string]json.RawMessage `json:"own"`
}

// Grid is a maze of mazes.txt. A cell is "x y", and a wall is the cell to its west or north and then " e" or " s".
type Grid struct {
	Label   string         `json:"label"`
	Width   int            `json:"width"`
	Height  int            `json:"height"`
	Round   bool           `json:"round"`
	World   string         `json:"world"`
	Missing []string       `json:"missing"`
	Walls   []string       `json:"walls"`
	Goal    string         `json:"goal"`
	Starts  map[int]string `json:"starts"`
	// Text is the maze as it was written, from its heading to the next.
	Text string `json:"text"`
}

// Table is a CSV file. The cells that predmap understands are spelt in one way.
type Table struct {
	// Remarks are its title and comment lines.
	Remarks []string            `json:"remarks,omitempty"`
	Columns []string            `json:"columns"`
	Rows    []map[string]string `json:"rows"`
}

// Source is the logs of one group that one rig reads.
type Source struct {
	Rig    string `json:"rig"`
	Group  string `json:"group"`
	Format string `json:"format"`
	// Points and Individuals are on offer, and Point and Individual were read.
	Points      []string `json:"points,omitempty"`
	Individuals []string `json:"individuals,omitempty"`
	Point       string   `json:"point"`
	Individual  string   `json:"individual"`
	// Lacks lists the settings without which a run could not read the logs.
	Lacks []string `json:"lacks,omitempty"`
	// Trials counts them all, of which Tracks may be a sample.
	Trials int     `json:"trials"`
	Tracks []Track `json:"tracks,omitempty"`
}

// Track is a trial's positions, thinned, in the log's units.
type Track struct {
	Label  string       `json:"label"`
	Trial  int          `json:"trial"`
	Points [][2]float64 `json:"points"`
}
