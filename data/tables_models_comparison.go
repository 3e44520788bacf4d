package data

// ComparisonRow is one model's standing among its rivals under one analysis.
// Each Delta is how far it lies behind the best of them, so 0 for the best.
type ComparisonRow struct {
	Group    string `parquet:"group,dict"`
	Analysis string `parquet:"analysis,dict"`
	// Rivals is "learners" for the single learners and the random walk, or "hybrids" for those and the hybrids.
	Rivals string `parquet:"rivals,dict"`
	Model  string `parquet:"model,dict"`
	// These four compare the pooled fits. LikelihoodRatio is twice the difference in log-likelihood.
	LikelihoodRatio float64  `parquet:"likelihood_ratio"`
	DeltaAIC        float64  `parquet:"delta_aic"`
	DeltaBIC        float64  `parquet:"delta_bic"`
	DeltaHeldOut    *float64 `parquet:"delta_heldout"`
	// DeltaHeldOutSE is the standard error of DeltaHeldOut, from its spread between subjects.
	DeltaHeldOutSE *float64 `parquet:"delta_heldout_se"`
	// The rest compare the subjects' own fits by BIC. Models that tie share a subject.
	Subjects       int32   `parquet:"subjects"`
	SubjectsWon    float64 `parquet:"subjects_won"`
	DeltaSummedBIC float64 `parquet:"delta_summed_bic"`
	// Frequency is the model's expected share of the population, and Exceedance the probability that it
	// is the commonest. ProtectedExceedance allows for OmnibusRisk, the probability that all are equally common.
	Frequency           float64 `parquet:"frequency"`
	Exceedance          float64 `parquet:"exceedance"`
	ProtectedExceedance float64 `parquet:"protected_exceedance"`
	OmnibusRisk         float64 `parquet:"omnibus_risk"`
}

// Table implements Row.
func (ComparisonRow) Table() string { return "comparison" }

// SummaryRow is the mean of one measure over a set of trials. It is taken
// within each subject first, or each agent unless agents are yoked or follow a subject, and N counts those.
type SummaryRow struct {
	Group string `parquet:"group,dict"`
	// Source is "subject" or a model, and Analysis is set only for a measure of fit.
	Source   string `parquet:"source,dict"`
	Analysis string `parquet:"analysis,dict"`
	// Measure is "goal_reached", "extra_steps", "failed_steps" or "loglik_per_choice"; or, of the track measures,
	// "latency", "distance", "speed", "still_share", "wall_share", "near_goal_share" or "crossings".
	Measure string `parquet:"measure,dict"`
	// By is "all", "early" or "late", with Level 0, or "trial" or "maze", with its number as Level.
	// Long series also have "block", with its first trial as Level, and several goals have "goal".
	// Where a goal moves, "move" has Level 1 for the first trial after and 0 for the last
	// before, and "relearning" is levels 2 to 10 together.
	// Where a maze's trials were run out of order, the k-th run counts under the k-th lowest number,
	// and where numbers come again they count on. "session" has each subject's first as Level 1.
	By    string   `parquet:"by,dict"`
	Level int32    `parquet:"level"`
	N     int32    `parquet:"n"`
	Mean  float64  `parquet:"mean"`
	SD    *float64 `parquet:"sd"`
	SE    *float64 `parquet:"se"`
	// Span is the number of trials to a block, and Goal the goal's name.
	Span int32  `parquet:"span,optional"`
	Goal string `parquet:"goal,dict,optional"`
}

// Table implements Row.
func (SummaryRow) Table() string { return "summaries" }

// StatisticRow is one test on summaries or parameters. What there is too little data for is null.
type StatisticRow struct {
	// Test is one of:
	//   - "early_late": a t test of early less late trials;
	//   - "goal_move": a t test of the first trial after a goal moved less the last before;
	//   - "relearning": a t test of the next nine trials less that first;
	//   - "against_subjects": Spearman's ρ over mazes, of agents with their subjects;
	//   - "against_success": Pearson's r over mazes, of a model's fit with the subjects' goal reaching;
	//   - "mazes_between_groups": Spearman's ρ over mazes, of Group with OtherGroup;
	//   - "between_groups": Welch's t test of the subjects' parameters, Group less OtherGroup;
	//   - "step_limit": no test, but the moves that agents were allowed.
	Test       string `parquet:"test,dict"`
	Group      string `parquet:"group,dict"`
	OtherGroup string `parquet:"other_group,dict"`
	// Source, Analysis and Measure are as in SummaryRow; Measure may also be a parameter.
	Source   string `parquet:"source,dict"`
	Analysis string `parquet:"analysis,dict"`
	Measure  string `parquet:"measure,dict"`
	N        int32  `parquet:"n"`
	// Estimate is the difference or the correlation. Low and High bound a difference's 95 % interval.
	Estimate *float64 `parquet:"estimate"`
	Low      *float64 `parquet:"low"`
	High     *float64 `parquet:"high"`
	T        *float64 `parquet:"t"`
	DF       *float64 `parquet:"df"`
	P        *float64 `parquet:"p"`
	// PHolm corrects P for all the parameters tested under one analysis between two groups.
	PHolm *float64 `parquet:"p_holm"`
	// EffectSize is Cohen's d.
	EffectSize *float64 `parquet:"effect_size"`
}

// Table implements Row.
func (StatisticRow) Table() string { return "statistics" }
