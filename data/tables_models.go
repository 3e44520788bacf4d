package data

// FitRow is one model fitted to one subject, or to a group's subjects pooled.
// A parameter that the model lacks is null; one that it holds fixed has that value.
type FitRow struct {
	Group string `parquet:"group,dict"`
	// Analysis is "published", "matched", "free", "sticky" or "controlled".
	Analysis string `parquet:"analysis,dict"`
	// Model is "mf", "mb", "sr", "random", "heuristics", or a hybrid such as "mb+sr".
	Model string `parquet:"model,dict"`
	// Subject is empty for the pooled fit.
	Subject string `parquet:"subject,dict"`
	// Alpha is the learning rate and Gamma the discount; in a hybrid, of its first learner.
	Alpha *float64 `parquet:"alpha"`
	Gamma *float64 `parquet:"gamma"`
	// Beta is the inverse temperature and Kappa the bonus for keeping straight on.
	Beta  *float64 `parquet:"beta"`
	Kappa *float64 `parquet:"kappa"`
	// Lambda is the decay of eligibility traces.
	Lambda *float64 `parquet:"lambda"`
	// Weight is the share of a hybrid's first learner; Alpha2, Gamma2 and Lambda2 belong to its second.
	Weight  *float64 `parquet:"weight"`
	Alpha2  *float64 `parquet:"alpha2"`
	Gamma2  *float64 `parquet:"gamma2"`
	Lambda2 *float64 `parquet:"lambda2"`
	// LogLik is the natural logarithm of the probability of the Choices scored.
	LogLik  float64 `parquet:"loglik"`
	Choices int64   `parquet:"choices"`
	// Parameters counts those that were fitted.
	Parameters int32   `parquet:"parameters"`
	AIC        float64 `parquet:"aic"`
	BIC        float64 `parquet:"bic"`
	// PseudoR2 is McFadden's, against the random walk.
	PseudoR2 *float64 `parquet:"pseudo_r2"`
	// HeldOut is the log-likelihood of every trial under parameters fitted without its fold. Only pooled fits have one.
	HeldOut *float64 `parquet:"heldout_loglik"`
	// Starts counts the optimiser's starts, and StartsAgreeing those that ended at this maximum.
	Starts         int32 `parquet:"starts"`
	StartsAgreeing int32 `parquet:"starts_agreeing"`
	// Flags lists doubts about the fit, separated by semicolons: PARAMETER_on_bound,
	// PARAMETER_flat, starts_disagree and not_converged.
	Flags string `parquet:"flags,dict"`
	// These weigh the heuristics besides Kappa: for a move to the node just left, to one much visited in
	// this trial or ever, as last made from this node, to the outer wall, and towards the goal as the crow flies.
	Back     *float64 `parquet:"back"`
	Revisit  *float64 `parquet:"revisit"`
	Familiar *float64 `parquet:"familiar"`
	Repeat   *float64 `parquet:"repeat"`
	Wall     *float64 `parquet:"wall"`
	Beacon   *float64 `parquet:"beacon"`
	// Sight is how many moves far the model-based learner sees, with 0 for all.
	Sight *int32 `parquet:"sight"`
	// OtherWeights holds those of any heuristics that have no column, as in "name=0.5;other=-1".
	OtherWeights string `parquet:"other_weights,optional"`
}

// Table implements Row.
func (FitRow) Table() string { return "fits" }

// ParameterRow is one fitted parameter, with its 95 % interval.
type ParameterRow struct {
	Group    string `parquet:"group,dict"`
	Analysis string `parquet:"analysis,dict"`
	Model    string `parquet:"model,dict"`
	// Subject is empty for the pooled fit.
	Subject string `parquet:"subject,dict"`
	// Parameter is the name of its column in the fits table.
	Parameter string  `parquet:"parameter,dict"`
	Estimate  float64 `parquet:"estimate"`
	Low       float64 `parquet:"low"`
	High      float64 `parquet:"high"`
	OnBound   bool    `parquet:"on_bound"`
	// Flat says that the data do not determine the parameter. The interval is then its whole range.
	Flat bool `parquet:"flat"`
}

// Table implements Row.
func (ParameterRow) Table() string { return "parameters" }

// HeldOutRow is one subject's share of a pooled fit's held-out log-likelihood.
type HeldOutRow struct {
	Group    string  `parquet:"group,dict"`
	Analysis string  `parquet:"analysis,dict"`
	Model    string  `parquet:"model,dict"`
	Subject  string  `parquet:"subject,dict"`
	LogLik   float64 `parquet:"loglik"`
}

// Table implements Row.
func (HeldOutRow) Table() string { return "heldout" }

// HeldOutFoldRow is one fold's share of a HeldOutRow.
type HeldOutFoldRow struct {
	Group    string `parquet:"group,dict"`
	Analysis string `parquet:"analysis,dict"`
	Model    string `parquet:"model,dict"`
	Subject  string `parquet:"subject,dict"`
	// Fold counts from 1. One in which the subject made no choice has no row.
	Fold    int32   `parquet:"fold"`
	LogLik  float64 `parquet:"loglik"`
	Choices int64   `parquet:"choices"`
}

// Table implements Row.
func (HeldOutFoldRow) Table() string { return "heldout_folds" }

// StepRow is what one model, with the subject's own parameters, made of one choice.
type StepRow struct {
	Group    string `parquet:"group,dict"`
	Subject  string `parquet:"subject,dict"`
	Analysis string `parquet:"analysis,dict"`
	Model    string `parquet:"model,dict"`
	Maze     int32  `parquet:"maze,dict"`
	Trial    int32  `parquet:"trial,dict"`
	// Step, X and Y are those of the cell where the choice was made, as in the paths table.
	// On a graph X, Y, Move and the values by direction are null.
	Step int32 `parquet:"step,dict"`
	X    int32 `parquet:"x,dict,optional"`
	Y    int32 `parquet:"y,dict,optional"`
	// T is when that cell was entered, and TNext when the chosen one was.
	T     *float64 `parquet:"t"`
	TNext *float64 `parquet:"t_next"`
	// Move is "north", "east", "south" or "west".
	Move string `parquet:"move,dict,optional"`
	// The values are those before the move was learnt from, and null for a closed move.
	ValueNorth  *float64 `parquet:"value_north"`
	ValueEast   *float64 `parquet:"value_east"`
	ValueSouth  *float64 `parquet:"value_south"`
	ValueWest   *float64 `parquet:"value_west"`
	ValueChosen float64  `parquet:"value_chosen"`
	// Probability is that of the chosen move, and LogLik its logarithm.
	Probability float64 `parquet:"probability"`
	LogLik      float64 `parquet:"loglik"`
	// PredictionError is the TD error on entering the chosen cell. For MB it is the number of
	// tiles and moves seen from this cell that were not as believed. PredictionError2 is a hybrid's second learner's.
	PredictionError  float64  `parquet:"prediction_error"`
	PredictionError2 *float64 `parquet:"prediction_error2"`
	// Node is where the choice was made, and Next where it led.
	Node string `parquet:"node,dict,optional"`
	Next string `parquet:"next_node,dict,optional"`
	// OpenMoves counts those that there were to choose from.
	OpenMoves int32  `parquet:"open_moves,dict,optional"`
	Session   string `parquet:"session,dict,optional"`
}

// Table implements Row.
func (StepRow) Table() string { return "steps" }

// AgentPathRow is one simulated agent's path on one trial, its start included.
type AgentPathRow struct {
	Group string `parquet:"group,dict"`
	Model string `parquet:"model,dict"`
	// Agent counts from 1 within a group and model, and within a subject when yoked.
	Agent int32 `parquet:"agent"`
	// Subject is the one that the agent is yoked to, or empty.
	Subject     string `parquet:"subject,dict"`
	Maze        int32  `parquet:"maze"`
	Trial       int32  `parquet:"trial"`
	ReachedGoal bool   `parquet:"reached_goal"`
	// X and Y are the path on a grid, and Nodes on a graph.
	X     []int32  `parquet:"x,list,optional"`
	Y     []int32  `parquet:"y,list,optional"`
	Nodes []string `parquet:"node,list,optional"`
	// Goal is a node's name, or NoGoal, with which ReachedGoal is false.
	Goal string `parquet:"goal,dict,optional"`
	// Follows is the subject whose own starts and goals the agent was given. It is
	// empty where a group's subjects all had the same, and when the agent is yoked.
	Follows string `parquet:"follows,dict,optional"`
	// Session and Condition are those of the subjects' trial.
	Session   string `parquet:"session,dict,optional"`
	Condition string `parquet:"condition,dict,optional"`
}

// Table implements Row.
func (AgentPathRow) Table() string { return "agent_paths" }

// Path returns the cells of the row.
func (r AgentPathRow) Path() Path {
	path := make(Path, len(r.X))
	for i := range path {
		path[i] = Cell{int(r.X[i]), int(r.Y[i])}
	}
	return path
}

// AgentExampleRow is a path of the first agent of each simulation, kept apart for drawing.
type AgentExampleRow AgentPathRow

// Table implements Row.
func (AgentExampleRow) Table() string { return "agent_examples" }
