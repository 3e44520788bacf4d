package data

// VerdictRow is the answer for one group: which learner, if any, predicts unseen choices
// better than the heuristics, under the controlled analysis. What could not be found is null.
type VerdictRow struct {
	Group string `parquet:"group,dict"`
	// Winner is a learner, "none" or "undecided". It is null if the question could not be put.
	Winner string `parquet:"winner,dict,optional"`
	// Reason is:
	//   - for a learner, "named";
	//   - for "undecided", "tied";
	//   - for "none", "no_goal", "no_gain", or "goal_blind" if there is a gain but wrong goals explain the paths as well;
	//   - for null, "not_fitted", "no_choices" or "not_held_out".
	Reason string `parquet:"reason,dict"`
	// Best is the learner with the highest held-out likelihood, and RunnerUp the next.
	Best     string `parquet:"best,dict,optional"`
	RunnerUp string `parquet:"runner_up,dict,optional"`
	// Tied lists, when undecided, Best and the learners that it does not reliably beat, separated by semicolons.
	Tied string `parquet:"tied,dict,optional"`
	// Units is what the tests take as independent, and N counts those: "subjects", or
	// with few of them each subject's "folds", and the verdict then speaks only of these subjects.
	Units    string `parquet:"units,dict,optional"`
	N        int32  `parquet:"n"`
	Subjects int32  `parquet:"subjects"`
	Choices  int64  `parquet:"choices"`
	// Gain is Best's held-out log-likelihood per choice less that of the heuristics, with
	// its 95 % interval and one-sided p. SubjectsGaining counts those in whom it is positive.
	Gain            *float64 `parquet:"gain"`
	GainLow         *float64 `parquet:"gain_low"`
	GainHigh        *float64 `parquet:"gain_high"`
	GainP           *float64 `parquet:"gain_p"`
	SubjectsGaining *int32   `parquet:"subjects_gaining"`
	// Lead is the same for Best less RunnerUp.
	Lead     *float64 `parquet:"lead"`
	LeadLow  *float64 `parquet:"lead_low"`
	LeadHigh *float64 `parquet:"lead_high"`
	LeadP    *float64 `parquet:"lead_p"`
	// Heading is how much more often the subjects moved nearer to their goal than goal-blind habits explain, in
	// standard deviations. Decoys counts the wrong placings of the goals that were tried, and DecoysAhead those
	// with as high a Heading. Heading is found only if some learner gains, and the other two only if it reaches 3.
	Heading     *float64 `parquet:"heading"`
	Decoys      *int32   `parquet:"decoys"`
	DecoysAhead *int32   `parquet:"decoys_ahead"`
	// These are shares of the random walk's log-likelihood, on unseen choices, and add up to 1.
	// ByLearner is what Best adds to the heuristics. Either can be below 0.
	ByHeuristics *float64 `parquet:"by_heuristics"`
	ByLearner    *float64 `parquet:"by_learner"`
	Unexplained  *float64 `parquet:"unexplained"`
}

// Table implements Row.
func (VerdictRow) Table() string { return "verdict" }
