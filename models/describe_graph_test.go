package models_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models"
)

// threeInARow is the nodes a, b and c in a row, for any maze number.
func threeInARow(task data.TaskSettings) []data.Maze {
	return []data.Maze{{Number: data.AnyMaze, Task: task, Graph: &data.Graph{
		Nodes: []data.Node{{Name: "a"}, {Name: "b", X: 1}, {Name: "c", X: 2}}, Edges: []data.Edge{{From: 0, To: 1}, {From: 1, To: 2}},
	}}}
}

// dawdle goes from b to a goal at either end, by way of so many visits to the other end, and then goes on.
func dawdle(number int, goal string, detours int) data.Trial {
	other := map[string]string{"a": "c", "c": "a", data.NoGoal: "a"}[goal]
	trial := data.Trial{Maze: 1, Number: number, Goal: goal, Nodes: append([]string{"b"}, slices.Repeat([]string{other, "b"}, detours)...)}
	if goal != data.NoGoal {
		trial.Nodes, trial.Reached = append(trial.Nodes, goal, "b"), new(true)
	}
	return trial
}

// extraStepsBy returns the subjects' mean extra steps under "by level goal", and the tests by name.
func extraStepsBy(t *testing.T, subjects ...data.Subject) (map[string]data.SummaryRow, map[string]data.StatisticRow) {
	t.Helper()
	tables, err := models.DescribeSubjects(threeInARow(data.TaskSettings{}), subjects)
	if err != nil {
		t.Fatal(err)
	}
	summaries, tests := map[string]data.SummaryRow{}, map[string]data.StatisticRow{}
	for _, s := range rows.Where(tables.Summaries, func(s data.SummaryRow) bool { return s.Measure == "extra_steps" }) {
		summaries[fmt.Sprint(s.By, " ", s.Level, s.Goal)] = s
	}
	for _, s := range rows.Where(tables.Statistics, func(s data.StatisticRow) bool { return s.Measure == "extra_steps" }) {
		tests[s.Test] = s
	}
	return summaries, tests
}

func TestTrialsAreLinedUpOnEachSubjectsOwnMoveOfTheGoal(t *testing.T) {
	got, tests := extraStepsBy(t,
		data.Subject{Name: "1", Trials: []data.Trial{dawdle(1, "a", 1), dawdle(2, "a", 0), dawdle(3, data.NoGoal, 9), dawdle(4, "c", 4), dawdle(5, "c", 1)}},
		data.Subject{Name: "2", Trials: []data.Trial{dawdle(1, "c", 3), dawdle(2, "c", 1), dawdle(3, "c", 0), dawdle(4, "c", 0), dawdle(5, "a", 2), dawdle(6, "a", 1)}})
	for key, want := range map[string]float64{"move -1": 1, "move 0": 0, "move 1": 6, "move 2": 2, "trial 3": 0, "goal 0a": 2, "goal 0c": 3.5, "early 0": 4.5, "late 0": 5.0 / 6} {
		if got[key].N == 0 || math.Abs(got[key].Mean-want) > 1e-12 {
			t.Errorf("%s: got %+v, want a mean of %g", key, got[key], want)
		}
	}
	if shock, again := data.OrNaN(tests["goal_move"].Estimate), data.OrNaN(tests["relearning"].Estimate); shock != 6 || again != -4 {
		t.Errorf("the move costs %g steps and relearning %g, want 6 and -4", shock, again)
	}
}

func TestAGoalThatChangesEveryTrialHasNoMoves(t *testing.T) {
	got, tests := extraStepsBy(t, data.Subject{Trials: []data.Trial{dawdle(1, "a", 1), dawdle(2, "c", 0), dawdle(3, "a", 0)}})
	if _, tested := tests["goal_move"]; tested || got["move 1"].N > 0 || got["goal 0a"].Mean != 1 {
		t.Errorf("got %v and %v", got, tests)
	}
}

func TestLongAndUnequalSeriesGoIntoBlocksAndOwnHalves(t *testing.T) {
	var subjects []data.Subject
	for _, count := range []int{40, 200} {
		subject := data.Subject{Name: fmt.Sprint(count)}
		for number := 1; number <= count; number++ {
			subject.Trials = append(subject.Trials, dawdle(number, "a", 1-(number-1)/(count/2)))
		}
		subjects = append(subjects, subject)
	}
	got, _ := extraStepsBy(t, subjects...)
	for key, want := range map[string][3]float64{"early 0": {2, 2, 0}, "late 0": {2, 0, 0}, "block 21": {2, 1, 10}, "block 191": {1, 0, 10}} {
		if s := got[key]; [3]float64{float64(s.N), s.Mean, float64(s.Span)} != want {
			t.Errorf("%s: got %+v, want n, mean and span %v", key, s, want)
		}
	}
}

func TestFollowersCountAsTheirSubjectAndOnlyWithAGoal(t *testing.T) {
	subjects := []data.Subject{
		{Name: "1", Trials: []data.Trial{dawdle(1, data.NoGoal, 1), dawdle(2, "a", 0)}},
		{Name: "2", Trials: []data.Trial{dawdle(1, data.NoGoal, 1), dawdle(2, "c", 0)}},
	}
	var agents []data.AgentPathRow
	for agent := range 4 {
		for _, trial := range subjects[agent%2].Trials {
			agents = append(agents, data.AgentPathRow{
				Model: "sr", Agent: int32(agent + 1), Follows: subjects[agent%2].Name, Maze: 1, Trial: int32(trial.Number),
				Goal: trial.Goal, ReachedGoal: agent > 0 && trial.Reached != nil,
			})
		}
	}
	all := models.DescribeAgents(threeInARow(data.TaskSettings{}), subjects, slices.Values(agents)).Summaries[0]
	if all.By != "all" || all.N != 2 || math.Abs(all.Mean-0.75) > 1e-12 {
		t.Errorf("got %+v, want a mean of 0.75 over 2 subjects", all)
	}
}
