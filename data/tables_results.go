package data

import "math"

// ResultRow is one headline number of a report page.
type ResultRow struct {
	// Report is "behaviour" or the name of an experiment.
	Report    string   `parquet:"report,dict"`
	Key       string   `parquet:"key"`
	Value     *float64 `parquet:"value"`
	Published *float64 `parquet:"published"`
	// Verdict is "agrees", "same direction", "differs", "inconclusive", "identity" or
	// "error in the paper"; null where no paper makes a claim.
	Verdict *string `parquet:"verdict"`
	Label   string  `parquet:"label"`
	// Detail holds the value's n and uncertainty, or why it is null.
	Detail string `parquet:"detail"`
	// Claim is what the paper says and where; Rule is how the verdict is reached.
	Claim string `parquet:"claim"`
	Rule  string `parquet:"rule"`
	// Page is the name of the page that shows the number.
	Page string `parquet:"page,dict"`
	// Doubt says why a verdict is inconclusive.
	Doubt *string `parquet:"doubt"`
	// Control says which mechanism was removed to give ControlValue and ControlVerdict.
	Control        *string  `parquet:"control"`
	ControlValue   *float64 `parquet:"control_value"`
	ControlVerdict *string  `parquet:"control_verdict"`
	// Alone names what gives the verdict without that mechanism, such as "the geometry".
	Alone *string `parquet:"alone"`
}

// Table implements Row.
func (ResultRow) Table() string { return "results" }

// PageRow holds the text, figures and numbers of an experiment's page, as JSON.
type PageRow struct {
	Report   string `parquet:"report"`
	Document string `parquet:"document"`
}

// Table implements Row.
func (PageRow) Table() string { return "pages" }

// ArrayRow is one rate map, matrix or vector of a simulation.
type ArrayRow struct {
	Report string `parquet:"report,dict"`
	// Name says what the array is, and Index which one of its kind.
	Name    string `parquet:"name,dict"`
	Index   int32  `parquet:"index"`
	Rows    int32  `parquet:"rows"`
	Columns int32  `parquet:"columns"`
	// Values runs row by row, and is null outside the arena.
	Values []*float64 `parquet:"values,list"`
}

// NewArrayRow wraps values, which it does not copy, with null for each NaN.
func NewArrayRow(name string, index, rows, columns int, values []float64) ArrayRow {
	nullable := make([]*float64, len(values))
	for i, value := range values {
		if !math.IsNaN(value) {
			nullable[i] = &values[i]
		}
	}
	return ArrayRow{Name: name, Index: int32(index), Rows: int32(rows), Columns: int32(columns), Values: nullable}
}

// Floats returns Values with NaN for each null.
func (a ArrayRow) Floats() []float64 {
	values := make([]float64, len(a.Values))
	for i, value := range a.Values {
		values[i] = OrNaN(value)
	}
	return values
}

// Table implements Row.
func (ArrayRow) Table() string { return "arrays" }

// CellMetricRow is one metric of one simulated cell, null where it is undefined.
type CellMetricRow struct {
	Report    string   `parquet:"report,dict"`
	Model     string   `parquet:"model,dict"`
	Condition string   `parquet:"condition,dict"`
	Cell      int32    `parquet:"cell"`
	Metric    string   `parquet:"metric,dict"`
	Value     *float64 `parquet:"value"`
}

// Table implements Row.
func (CellMetricRow) Table() string { return "cell_metrics" }

// SweepRow is one headline number of one repeat of an experiment.
type SweepRow struct {
	Report string `parquet:"report,dict"`
	// Setting is the swept key below [sims], and SettingValue its value; empty and null at the study's own settings.
	Setting      string   `parquet:"setting,dict"`
	SettingValue *float64 `parquet:"setting_value"`
	// Seed numbers the repeats from 1.
	Seed    int32    `parquet:"seed"`
	Key     string   `parquet:"key,dict"`
	Value   *float64 `parquet:"value"`
	Verdict *string  `parquet:"verdict"`
}

// Table implements Row.
func (SweepRow) Table() string { return "sweeps" }
