package behaviour

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// moveSections has a section if the group's goal moved.
func (m modelled) moveSections(group string) []page.Section {
	reached, extra := goalReaching(group, data.SubjectSource), extraSteps(group)
	if len(m.levels(reached, "move")) == 0 {
		return nil
	}
	section := page.Section{
		Title:   group + ": after the goal moves",
		Finding: m.moveSentence("Goal reaching", reached, page.Percent) + " " + m.moveSentence("The number of extra steps", extra, page.Number),
		Figures: drawn(page.Figure{
			Name: figureName(group, "moves"), Columns: 2,
			Panels: []page.Panel{
				m.curves(reached, []string{data.SubjectSource}, "move", shareAxis), m.curves(extra, []string{data.SubjectSource}, "move", stepsAxis),
			},
			Caption: "Trial 1 is the first with a new goal, and 0 the last with the old one. Means over subjects ± one standard error.",
		}),
		Method: "Each subject's trials are lined up on every change of its goal, leaving out those without a goal, and averaged within the subject. " +
			"Paired t tests across subjects set the first trial after a move against the last before, and the next nine, or as many as the goal lasts, against that first.",
	}
	for _, q := range []quantity{reached, extra} {
		name := map[quantity]string{reached: "goal reaching", extra: "extra steps"}[q]
		for _, test := range [][2]string{{"goal_move", "first trial after a move less the last before"}, {"relearning", "later trials less the first after a move"}} {
			row := m.test(test[0], q)
			section.Results = append(section.Results,
				page.Measured(group+"."+q.measure+"."+test[0], fmt.Sprintf("%s: %s, %s", group, name, test[1]), data.OrNaN(row.Estimate), tTestOf(row)))
		}
	}
	return []page.Section{section}
}

func (m modelled) moveSentence(name string, q quantity, format func(float64) string) string {
	around := rows.Where(m.levels(q, "move"), func(s data.SummaryRow) bool { return s.Level == 0 || s.Level == 1 })
	if len(around) < 2 {
		return name + " is not known both just before and just after a move."
	}
	if !slices.ContainsFunc(m.levels(q, "move"), func(s data.SummaryRow) bool { return s.Mean != around[0].Mean }) {
		return fmt.Sprintf("%s stays at %s.", name, format(around[0].Mean))
	}
	text := fmt.Sprintf("%s goes from %s just before a move to %s just after (%s)", name, format(around[0].Mean), format(around[1].Mean),
		changeTest(m.test("goal_move", q), around[0], around[1], 1, format))
	if around[0].Mean == around[1].Mean {
		text = fmt.Sprintf("%s is %s both just before and just after a move", name, format(around[0].Mean))
	}
	if later := m.mean(q, "relearning"); later.N > 0 {
		text += fmt.Sprintf(", and is %s over the next trials (%s)", format(later.Mean), changeTest(m.test("relearning", q), around[1], later, 1, format))
	}
	return text + "."
}
