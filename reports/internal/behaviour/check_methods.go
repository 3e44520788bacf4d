package behaviour

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// checkMethod takes the step limit of each group to be described.
func (s Study) checkMethod(limits []data.StatisticRow) string {
	each := func(text func(data.StatisticRow) string) string {
		return page.List(rows.Column(limits, func(row data.StatisticRow) string { return text(row) + " for " + row.Group }))
	}
	method := "Agents of each controlled model, the heuristics alone included, ran each subject's own trials in order, with the pooled parameters and the fitted softmax " +
		"(agents to a subject: " + each(func(row data.StatisticRow) string { return page.Whole(int(row.N)) }) + "). Trials without a path were left out."
	if !s.task.WholeLog {
		method += " Subjects and agents had the same limit of moves (" + each(func(row data.StatisticRow) string { return cell(row.Estimate) }) +
			"): a subject that reached the goal later counted as failing."
	}
	return method + s.asManyMoves()
}

func describeCheck(study Study, statistics []data.CheckStatisticRow) []string {
	limits := rows.Where(statistics, func(row data.CheckStatisticRow) bool { return row.Test == "step_limit" })
	if len(limits) == 0 {
		return nil
	}
	return []string{study.checkMethod(rows.Column(limits, func(row data.CheckStatisticRow) data.StatisticRow { return data.StatisticRow(row) }))}
}
