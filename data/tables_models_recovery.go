package data

// RecoveryFitRow is one model fitted to one simulated subject.
type RecoveryFitRow struct {
	// Group is "planned" for a planned study.
	Group    string `parquet:"group,dict"`
	Analysis string `parquet:"analysis,dict"`
	// Generator is the model that made the data, and Repeat numbers its simulated studies from 1.
	Generator string  `parquet:"generator,dict"`
	Repeat    int32   `parquet:"repeat"`
	Subject   string  `parquet:"subject,dict"`
	Model     string  `parquet:"model,dict"`
	Choices   int64   `parquet:"choices"`
	LogLik    float64 `parquet:"loglik"`
	BIC       float64 `parquet:"bic"`
}

// Table implements Row.
func (RecoveryFitRow) Table() string { return "recovery_fits" }

// RecoveryParameterRow is a parameter of a simulated subject, and its estimate under the generating model.
type RecoveryParameterRow struct {
	Group     string  `parquet:"group,dict"`
	Analysis  string  `parquet:"analysis,dict"`
	Model     string  `parquet:"model,dict"`
	Repeat    int32   `parquet:"repeat"`
	Subject   string  `parquet:"subject,dict"`
	Parameter string  `parquet:"parameter,dict"`
	Truth     float64 `parquet:"truth"`
	Estimate  float64 `parquet:"estimate"`
	// Covered says that the estimate's 95 % interval holds the truth.
	Covered bool `parquet:"covered"`
}

// Table implements Row.
func (RecoveryParameterRow) Table() string { return "recovery_parameters" }

// RecoveryConfusionRow says how often data made by Generator were put down to Model.
type RecoveryConfusionRow struct {
	Group     string `parquet:"group,dict"`
	Analysis  string `parquet:"analysis,dict"`
	Generator string `parquet:"generator,dict"`
	Model     string `parquet:"model,dict"`
	// Subjects counts the simulated subjects of all Studies, and Choices is their mean number of choices.
	Studies  int32   `parquet:"studies"`
	Subjects int32   `parquet:"subjects"`
	Choices  float64 `parquet:"choices"`
	// SubjectShare is the share of subjects whose lowest BIC is the model's, and StudyShare that of studies by summed BIC.
	SubjectShare float64 `parquet:"subject_share"`
	StudyShare   float64 `parquet:"study_share"`
	// ConvincingShare is the share of studies that give it a protected exceedance probability above 0.95.
	ConvincingShare float64 `parquet:"convincing_share"`
}

// Table implements Row.
func (RecoveryConfusionRow) Table() string { return "recovery_confusion" }

// RecoveryAccuracyRow says how well one parameter was recovered.
type RecoveryAccuracyRow struct {
	Group     string `parquet:"group,dict"`
	Analysis  string `parquet:"analysis,dict"`
	Model     string `parquet:"model,dict"`
	Parameter string `parquet:"parameter,dict"`
	N         int32  `parquet:"n"`
	// Correlation is Pearson's, of estimate with truth; null where either does not vary.
	Correlation *float64 `parquet:"correlation"`
	// Bias is the mean of estimate less truth, and RMSE the root of its mean square.
	Bias float64 `parquet:"bias"`
	RMSE float64 `parquet:"rmse"`
	// Coverage is the share of 95 % intervals that hold the truth.
	Coverage float64 `parquet:"coverage"`
}

// Table implements Row.
func (RecoveryAccuracyRow) Table() string { return "recovery_accuracy" }
