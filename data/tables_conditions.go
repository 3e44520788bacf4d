package data

// ConditionParameterRow is one subject's parameter under one condition, with its 95 % interval.
// It comes from a fit in which the other parameters are the same under all conditions.
type ConditionParameterRow struct {
	ParameterRow
	Condition string `parquet:"condition,dict"`
}

// Table implements Row.
func (ConditionParameterRow) Table() string { return "condition_parameters" }

// Contrast tests something under Condition less the same under Other, across subjects.
// What there is too little data for is null.
type Contrast struct {
	Condition string `parquet:"condition,dict"`
	Other     string `parquet:"other,dict"`
	// Paired says that the N subjects each had both. Otherwise the test is Welch's, of those that had only one.
	Paired bool  `parquet:"paired"`
	N      int32 `parquet:"n"`
	// Low and High bound the difference's 95 % interval.
	Difference *float64 `parquet:"difference"`
	Low        *float64 `parquet:"low"`
	High       *float64 `parquet:"high"`
	T          *float64 `parquet:"t"`
	DF         *float64 `parquet:"df"`
	P          *float64 `parquet:"p"`
	PHolm      *float64 `parquet:"p_holm"`
	// EffectSize is Cohen's d: if paired, of the differences.
	EffectSize *float64 `parquet:"effect_size"`
}

// ParameterEffectRow tests a parameter between two conditions. PHolm corrects for all the tests of one model.
type ParameterEffectRow struct {
	Group     string `parquet:"group,dict"`
	Analysis  string `parquet:"analysis,dict"`
	Model     string `parquet:"model,dict"`
	Parameter string `parquet:"parameter,dict"`
	Contrast
}

// Table implements Row.
func (ParameterEffectRow) Table() string { return "parameter_effects" }

// RecoveryEffectRow is such a test in one simulated study, under the model that made it.
type RecoveryEffectRow struct {
	ParameterEffectRow
	Repeat int32 `parquet:"repeat"`
	// Truth is the difference that was planned.
	Truth float64 `parquet:"truth"`
}

// Table implements Row.
func (RecoveryEffectRow) Table() string { return "recovery_effects" }

// RecoveryPowerRow sums up the RecoveryEffectRows of one test.
type RecoveryPowerRow struct {
	Group     string  `parquet:"group,dict"`
	Analysis  string  `parquet:"analysis,dict"`
	Model     string  `parquet:"model,dict"`
	Parameter string  `parquet:"parameter,dict"`
	Condition string  `parquet:"condition,dict"`
	Other     string  `parquet:"other,dict"`
	Studies   int32   `parquet:"studies"`
	Truth     float64 `parquet:"truth"`
	// Difference is the median of those found, and Power the share of studies with a PHolm below 0.05.
	// Where there is an effect, one found in the wrong direction does not count.
	Difference *float64 `parquet:"difference"`
	Power      float64  `parquet:"power"`
}

// Table implements Row.
func (RecoveryPowerRow) Table() string { return "recovery_power" }
