package models

import (
	"cmp"
	"errors"
	"iter"
	"math"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/summary"
)

// The measures of the summaries table.
const (
	goalReached     = "goal_reached"
	extraSteps      = "extra_steps"
	failedSteps     = "failed_steps"
	logLikPerChoice = "loglik_per_choice"
)

// DescribeSubjects summarises one group's performance, and tests early against
// late trials. Goal reaching is the recorded outcome. Extra steps are those
// beyond the shortest route from the path's first node, on trials that
// began in the maze and reached the goal. Trials without a goal have neither.
func DescribeSubjects(mazes []data.Maze, subjects []data.Subject) (Tables, error) {
	set, err := maze.New(mazes)
	if err == nil && len(mazes) == 0 {
		err = errors.New("there are no mazes")
	}
	if err != nil || len(subjects) == 0 {
		return Tables{}, err
	}
	subsets := summary.NewSubsets(mazes, subjects)
	reached, extra := summary.NewTally(subsets), summary.NewTally(subsets)
	for _, subject := range subjects {
		trials, err := set.Trials(subject)
		if err != nil {
			return Tables{}, err
		}
		for i, place := range summary.Places(subject.Trials) {
			success, detour := outcomeOf(trials[i], subject.Trials[i].Reached, set.Task)
			if !math.IsNaN(success) {
				reached.Add(subject.Name, trials[i].Maze, place, success, 1)
			}
			if !math.IsNaN(detour) {
				extra.Add(subject.Name, trials[i].Maze, place, detour, 1)
			}
		}
	}
	var t Tables
	template := data.SummaryRow{Group: subjects[0].Group, Source: data.SubjectSource, Measure: goalReached}
	t.addTally(template, reached, reached.EarlyLate())
	template.Measure = extraSteps
	t.addTally(template, extra, extra.EarlyLate())
	if failed := failedTrials(mazes, subjects); failed.N > 0 {
		template.Measure, template.By, template.N = failedSteps, "all", int32(failed.N)
		template.Mean, template.SD, template.SE = failed.Mean, data.Nullable(failed.SD), data.Nullable(failed.SE)
		t.Summaries = append(t.Summaries, template)
	}
	return t, nil
}

// outcomeOf returns a trial's goal reaching and extra steps, each NaN where it has none.
func outcomeOf(trial maze.Trial, outcome *bool, task maze.Task) (reached, extra float64) {
	if outcome == nil || trial.Goal == maze.None {
		return math.NaN(), math.NaN()
	}
	if *outcome && len(trial.Path) > 0 {
		if shortest := trial.Layout.To(trial.Goal)[trial.Path[0]]; shortest >= 0 && trial.Layout.Present[trial.Path[0]] {
			return 1, float64(fewestMoves(trial.Layout, wayToGoal(trial, task)) - shortest)
		}
	}
	return stat.OneIf(*outcome), math.NaN()
}

// wayToGoal cuts a path at its first arrival. But in the thesis's task, with the
// maze's own goal, the thesis counts every step that was recorded.
func wayToGoal(trial maze.Trial, task maze.Task) []int32 {
	if arrival := trial.Arrival(); arrival != maze.None && (task.WholeLog || trial.Goal != trial.Layout.Goal) {
		return trial.Path[:arrival+1]
	}
	return trial.Path
}

// fewestMoves counts a path's moves, and for each jump those of the shortest route across it.
func fewestMoves(layout *maze.Maze, path []int32) (moves int) {
	for i := 1; i < len(path); i++ {
		from, to := int(path[i-1]), int(path[i])
		across := 1
		if layout.IsGrid() {
			across = int(math.Abs(layout.X[to]-layout.X[from]) + math.Abs(layout.Y[to]-layout.Y[from]))
		}
		// A step onto a missing tile has no route, and counts as if the maze were open.
		if from != to && layout.Move(from, to) == maze.None {
			across = max(across, layout.From(from)[to])
		}
		moves += across
	}
	return moves
}

// failedTrials summarises the steps of all trials that have a path and a goal, and did not reach it.
func failedTrials(mazes []data.Maze, subjects []data.Subject) stat.Summary {
	var steps []float64
	if set, err := maze.New(mazes); err == nil {
		for _, subject := range subjects {
			for _, written := range subject.Trials {
				if written.Reached == nil || *written.Reached {
					continue
				}
				if trial, err := set.Trial(written); err == nil && len(trial.Path) > 0 && trial.Goal != maze.None {
					steps = append(steps, float64(fewestMoves(trial.Layout, trial.Path)))
				}
			}
		}
	}
	return stat.Summarise(steps)
}

// DescribeAgents summarises the goal reaching of the agents that were simulated
// for one group, model by model. Each agent's rows must come together and in
// the order of Simulate. It does not look at their paths.
func DescribeAgents(mazes []data.Maze, subjects []data.Subject, agents iter.Seq[data.AgentPathRow]) Tables {
	subsets, tallies := summary.NewSubsets(mazes, subjects), map[string]*summary.Tally{}
	var templates []data.SummaryRow
	following := false
	for row, trials := range byAgent(agents) {
		if tallies[row.Model] == nil {
			tallies[row.Model] = summary.NewTally(subsets)
			templates = append(templates, data.SummaryRow{Group: row.Group, Source: row.Model, Measure: goalReached})
		}
		// No subject's name holds a NUL, so an agent is never taken for the subject of its number.
		unit := cmp.Or(row.Subject, row.Follows, "\x00"+strconv.Itoa(int(row.Agent)))
		following = row.Follows != ""
		for i, place := range summary.Places(trials) {
			if trials[i].Goal != data.NoGoal {
				tallies[row.Model].Add(unit, trials[i].Maze, place, stat.OneIf(*trials[i].Reached), 1)
			}
		}
	}
	var t Tables
	for _, template := range templates {
		// Followers are averaged within their subject, so more of them cannot make a test significant.
		if tally := tallies[template.Source]; following {
			t.addTally(template, tally, tally.EarlyLate())
		} else {
			t.addTally(template, tally, tally.EarlyLateByTrial())
		}
	}
	return t
}

// byAgent yields each agent's last row, and the outcomes of all its trials.
func byAgent(agents iter.Seq[data.AgentPathRow]) iter.Seq2[data.AgentPathRow, []data.Trial] {
	return func(yield func(data.AgentPathRow, []data.Trial) bool) {
		var last data.AgentPathRow
		var trials []data.Trial
		for row := range agents {
			if len(trials) > 0 && (row.Agent != last.Agent || row.Model != last.Model || row.Subject != last.Subject || row.Follows != last.Follows) {
				if !yield(last, trials) {
					return
				}
				trials = trials[:0]
			}
			last, trials = row, append(trials, data.Trial{Maze: int(row.Maze), Number: int(row.Trial), Reached: new(row.ReachedGoal), Goal: row.Goal})
		}
		if len(trials) > 0 {
			yield(last, trials)
		}
	}
}

func (t *Tables) addTally(template data.SummaryRow, tally *summary.Tally, earlyLate stat.TTest) {
	t.Summaries = append(t.Summaries, tally.Rows(template)...)
	t.Statistics = append(t.Statistics, withTTest(statisticOf("early_late", template), earlyLate))
	if shock, relearning, moved := tally.AroundMoves(); moved && template.Source == data.SubjectSource {
		t.Statistics = append(t.Statistics, withTTest(statisticOf("goal_move", template), shock), withTTest(statisticOf("relearning", template), relearning))
	}
}

func statisticOf(test string, of data.SummaryRow) data.StatisticRow {
	return data.StatisticRow{Test: test, Group: of.Group, Source: of.Source, Analysis: of.Analysis, Measure: of.Measure}
}

func withTTest(row data.StatisticRow, test stat.TTest) data.StatisticRow {
	row.N, row.Estimate, row.Low, row.High = int32(test.N), data.Nullable(test.Difference), data.Nullable(test.Low), data.Nullable(test.High)
	row.T, row.DF, row.P, row.EffectSize = data.Nullable(test.T), data.Nullable(test.DF), data.Nullable(test.P), data.Nullable(test.D)
	return row
}

// byMaze splits the summaries by maze into one profile for each group, source, analysis and measure.
func byMaze(summaries []data.SummaryRow) [][]data.SummaryRow {
	return rows.GroupBy(rows.Where(summaries, func(s data.SummaryRow) bool { return s.By == "maze" }),
		func(s data.SummaryRow) [4]string { return [4]string{s.Group, s.Source, s.Analysis, s.Measure} })
}

// correlate relates two profiles over the mazes or goals that they share.
func correlate(row data.StatisticRow, a, b []data.SummaryRow, by func(x, y []float64) stat.Correlation) data.StatisticRow {
	var x, y []float64
	for _, one := range a {
		if other, found := rows.First(b, func(s data.SummaryRow) bool { return s.Level == one.Level && s.Goal == one.Goal }); found {
			// Rounded, so that equal means tie in rank whatever order they were summed in.
			x, y = append(x, math.Round(one.Mean*1e9)), append(y, math.Round(other.Mean*1e9))
		}
	}
	c := by(x, y)
	row.N, row.Estimate, row.P = int32(c.N), data.Nullable(c.R), data.Nullable(c.P)
	return row
}

// RelateToSuccess correlates, over mazes, each model's summaries with the goal
// reaching of its group's subjects: by rank for agents, and linearly for fits, as the thesis does.
func RelateToSuccess(summaries []data.SummaryRow) (statistics []data.StatisticRow) {
	profiles := byMaze(summaries)
	for _, profile := range profiles {
		success, _ := rows.First(profiles, func(p []data.SummaryRow) bool {
			return p[0].Group == profile[0].Group && p[0].Source == data.SubjectSource && p[0].Measure == goalReached
		})
		switch {
		case profile[0].Source == data.SubjectSource:
		case profile[0].Measure == goalReached:
			statistics = append(statistics, correlate(statisticOf("against_subjects", profile[0]), profile, success, stat.Spearman))
		default:
			statistics = append(statistics, correlate(statisticOf("against_success", profile[0]), profile, success, stat.Pearson))
		}
	}
	return statistics
}
