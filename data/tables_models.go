package data

// FitRow is one model fitted to one subject, or to a group's subjects pooled.
// A parameter that the model lacks is null; one that it holds fixed has that value.
type FitRow struct {
	Group string `parquet:"group,dict"`
	// Analysis is "published", "matched", "free" or "sticky".
	Analysis string `parquet:"analysis,dict"`
	// Model is "mf", "mb", "sr", "random", or a hybrid such as "mb+sr".
	Model string `parquet:"model,dict"`
	// Subject is empty for the pooled fit.
	Subject string `parquet:"subject,dict"`
	// Alpha is the learning rate and Gamma the discount; in a hybrid, of its first learner.
	Alpha *float64 `parquet:"alpha"`
	Gamma *float64 `parquet:"gamma"`
	// Beta is the inverse temperature and Kappa the bonus for repeating a move.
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
	// HeldOut is the log-likelihood of every maze under parameters fitted without it. Only pooled fits have one.
	HeldOut *float64 `parquet:"heldout_loglik"`
	// Flags lists doubts about the fit, separated by semicolons.
	Flags string `parquet:"flags,dict"`
}

// Table implements Row.
func (FitRow) Table() string { return "fits" }

// AgentPathRow is one simulated agent's path on one trial, its start included.
type AgentPathRow struct {
	Group string `parquet:"group,dict"`
	Model string `parquet:"model,dict"`
	// Agent counts from 1 within a group and model, and within a subject when yoked.
	Agent int32 `parquet:"agent"`
	// Subject is the one that the agent is yoked to, or empty.
	Subject     string  `parquet:"subject,dict"`
	Maze        int32   `parquet:"maze"`
	Trial       int32   `parquet:"trial"`
	ReachedGoal bool    `parquet:"reached_goal"`
	X           []int32 `parquet:"x,list"`
	Y           []int32 `parquet:"y,list"`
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
