package data

import "math"

// SubjectSource is the Source of a real navigator's rows. An agent's is its model.
const SubjectSource = "subject"

// MeasureNames lists the columns of Measures, in order.
func MeasureNames() []string {
	return []string{"rotational_velocity", "diffusivity", "tortuosity", "sine", "cosine", "turn"}
}

// Measures describes the shape of a path. A measure is null when the path is too short for it.
type Measures struct {
	// RotationalVelocity is the mean heading from south towards east, in radians, divided by the lag.
	RotationalVelocity *float64 `parquet:"rotational_velocity"`
	// Diffusivity is in units² per step. A unit is a cell, or a graph's median edge.
	Diffusivity *float64 `parquet:"diffusivity"`
	// Tortuosity is the path's length over the straight distance between its ends.
	Tortuosity *float64 `parquet:"tortuosity"`
	// Sine and Cosine are the southward and eastward parts of the mean heading.
	Sine   *float64 `parquet:"sine"`
	Cosine *float64 `parquet:"cosine"`
	// Turn is the mean absolute change of direction, in radians per step.
	Turn *float64 `parquet:"turn"`
}

// NewMeasures takes the values in the order of MeasureNames, with NaN for null.
func NewMeasures(values [6]float64) Measures {
	var m Measures
	for i, column := range [...]**float64{&m.RotationalVelocity, &m.Diffusivity, &m.Tortuosity, &m.Sine, &m.Cosine, &m.Turn} {
		if !math.IsNaN(values[i]) {
			*column = &values[i]
		}
	}
	return m
}

// Values is the inverse of NewMeasures.
func (m Measures) Values() [6]float64 {
	return [6]float64{OrNaN(m.RotationalVelocity), OrNaN(m.Diffusivity), OrNaN(m.Tortuosity), OrNaN(m.Sine), OrNaN(m.Cosine), OrNaN(m.Turn)}
}

// Navigator identifies a subject or a simulated agent.
type Navigator struct {
	Group string `parquet:"group,dict"`
	// Source is SubjectSource or a model.
	Source string `parquet:"source,dict"`
	// Subject is, for an agent, the one that it is yoked to, or empty.
	Subject string `parquet:"subject,dict"`
	// Agent is an agent's number in agent_paths; a subject's is null.
	Agent int32 `parquet:"agent,optional"`
}

// MeasureRow holds the measures of one path.
type MeasureRow struct {
	Navigator
	Maze  int32 `parquet:"maze"`
	Trial int32 `parquet:"trial"`
	Measures
	// Start and Goal are the trial's, by name; Goal may be NoGoal.
	Start string `parquet:"start,dict,optional"`
	Goal  string `parquet:"goal,dict,optional"`
	// Follows is as in AgentPathRow.
	Follows string `parquet:"follows,dict,optional"`
	Session string `parquet:"session,dict,optional"`
}

// Table implements Row.
func (MeasureRow) Table() string { return "measures" }

// MeasureMeanRow holds one navigator's mean measures.
type MeasureMeanRow struct {
	Navigator
	// Paths counts the navigator's paths that are long enough to measure.
	Paths int32 `parquet:"paths"`
	Measures
}

// Table implements Row.
func (MeasureMeanRow) Table() string { return "measure_means" }

// MeasureBinRow counts the paths whose measure lies from Low up to High.
// Empty bins have no row, and rows of the same bin add up.
type MeasureBinRow struct {
	Group   string  `parquet:"group,dict"`
	Source  string  `parquet:"source,dict"`
	Subject string  `parquet:"subject,dict"`
	Measure string  `parquet:"measure,dict"`
	Low     float64 `parquet:"low"`
	High    float64 `parquet:"high"`
	Paths   int64   `parquet:"paths"`
}

// Table implements Row.
func (MeasureBinRow) Table() string { return "measure_bins" }

// PathDistanceRow says how far one path of a subject runs from a model's paths on that trial.
type PathDistanceRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Model   string `parquet:"model,dict"`
	// Distance is in moves: the mean over the path's nodes and the model's agents.
	Distance float64 `parquet:"distance"`
	Session  string  `parquet:"session,dict,optional"`
}

// Table implements Row.
func (PathDistanceRow) Table() string { return "path_distances" }

// SimilarityRow compares the measures of one path of a subject with one model's agents.
// A path that is compared has a row for every model.
type SimilarityRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Model   string `parquet:"model,dict"`
	// Mahalanobis is the mean distance to the agents' paths.
	Mahalanobis float64 `parquet:"mahalanobis"`
	// Votes is the model's share of the path's nearest neighbours, and Chosen
	// whether it won. Both are null where there is no classifier.
	Votes   *float64 `parquet:"knn_votes"`
	Chosen  *bool    `parquet:"knn_chosen"`
	Session string   `parquet:"session,dict,optional"`
}

// Table implements Row.
func (SimilarityRow) Table() string { return "similarity" }

// DissimilarityRow is the mean Mahalanobis distance between different paths of
// two sources. Each pair of sources has one row, in either order.
type DissimilarityRow struct {
	Group string `parquet:"group,dict"`
	// Subject is empty unless agents are yoked.
	Subject  string  `parquet:"subject,dict"`
	Source   string  `parquet:"source,dict"`
	Other    string  `parquet:"other,dict"`
	Distance float64 `parquet:"distance"`
	// Pools counts the pools of paths that Distance is the mean of.
	Pools int32 `parquet:"pools"`
}

// Table implements Row.
func (DissimilarityRow) Table() string { return "dissimilarity" }

// ConfusionRow counts the held-out paths of Model on one trial that a classifier
// called Predicted. A count of 0 has no row. Where agents follow the subjects'
// own trials, several classifiers may have rows for a trial, and those add up.
type ConfusionRow struct {
	Group string `parquet:"group,dict"`
	// Subject is empty unless agents are yoked.
	Subject   string `parquet:"subject,dict"`
	Maze      int32  `parquet:"maze"`
	Trial     int32  `parquet:"trial"`
	Model     string `parquet:"model,dict"`
	Predicted string `parquet:"predicted,dict"`
	Paths     int32  `parquet:"paths"`
	// Neighbours is the k that the classifier used.
	Neighbours int32 `parquet:"neighbours"`
	// Session is empty where agents stand for all subjects at once.
	Session string `parquet:"session,dict,optional"`
}

// Table implements Row.
func (ConfusionRow) Table() string { return "knn_confusion" }

// EmbeddingRow is one navigator's place in its group's t-SNE map.
type EmbeddingRow struct {
	Navigator
	X float64 `parquet:"x"`
	Y float64 `parquet:"y"`
	// Alike is the share of the five nearest navigators on the map that have the same Source.
	Alike float64 `parquet:"alike"`
	// Perplexity is the one used, and KL the whole map's Kullback-Leibler divergence, in nats.
	Perplexity float64 `parquet:"perplexity"`
	KL         float64 `parquet:"kl"`
}

// Table implements Row.
func (EmbeddingRow) Table() string { return "embedding" }
