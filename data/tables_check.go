package data

// CheckSummaryRow is a mean of a group's subjects, or of the agents of one controlled model that ran
// their trials, all under one step limit. Agents are averaged within their subject, and N counts subjects.
// Measure is "goal_reached", "moves_to_goal", in which a failure counts as the limit, or one of MeasureNames.
type CheckSummaryRow SummaryRow

// Table implements Row.
func (CheckSummaryRow) Table() string { return "check_summaries" }

// CheckStatisticRow goes with CheckSummaryRow. Its Test is one of:
//   - "less_subjects": a paired t test of the agents less their subjects;
//   - "against_subjects": Spearman's ρ of the two over mazes, or over the goals of a single maze;
//   - "step_limit": no test, but the moves allowed, with the agents for each subject as N.
type CheckStatisticRow StatisticRow

// Table implements Row.
func (CheckStatisticRow) Table() string { return "check_statistics" }

// MisfitRow says how well a group's best controlled model, with its pooled parameters, predicts the choices made at one node.
type MisfitRow struct {
	Group string `parquet:"group,dict"`
	Model string `parquet:"model,dict"`
	Maze  int32  `parquet:"maze"`
	Node  string `parquet:"node,dict"`
	// Choices counts those between two moves or more.
	Choices int64 `parquet:"choices"`
	// LogLik is their log-likelihood, and Chance the random walk's.
	LogLik float64 `parquet:"loglik"`
	Chance float64 `parquet:"chance"`
	// Explained is 1 - LogLik/Chance.
	Explained float64 `parquet:"explained"`
}

// Table implements Row.
func (MisfitRow) Table() string { return "misfit" }
