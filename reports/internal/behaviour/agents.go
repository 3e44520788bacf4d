package behaviour

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

func agentsPage(m modelled) (page.Page, error) {
	examples, err := readExamples(m.Study)
	if err := errors.Join(err, m.readAgents()); err != nil {
		return page.Page{}, err
	}
	p := page.Page{Title: "Simulated agents", Summary: "No model was fitted, so no agents were simulated."}
	var shares []string
	for _, group := range m.Groups {
		models := m.simulated(group)
		if len(models) == 0 {
			p.Sections = append(p.Sections, m.noChoices(group))
			if m.goalless(group) {
				p.Sections = append(p.Sections, examples[group].sections(group)...)
			}
			continue
		}
		shares = append(shares, m.reachedList(group, models)+" for "+group)
		p.Sections = append(p.Sections, m.reachingSection(group, models))
		p.Sections = append(p.Sections, examples[group].sections(group)...)
	}
	if len(shares) > 0 {
		p.Summary = "The share of trials that reach the goal is " + shares[0]
		for _, share := range shares[1:] {
			p.Summary += "; " + share
		}
		p.Summary += "."
	}
	for _, name := range slices.Sorted(maps.Keys(m.Settings.Simulate.StepLimits)) {
		if len(p.Sections) > 0 && !slices.Contains(m.Groups, name) {
			p.Sections[0].Warnings = append(p.Sections[0].Warnings, fmt.Sprintf("step_limits under [simulate] names %q, which is not a group of this study.", name))
		}
	}
	return p, nil
}

// simulated lists the models whose agents had a goal to reach.
func (m modelled) simulated(group string) []string {
	sources := modelsAmong(rows.Column(m.summaries, func(s data.SummaryRow) string { return s.Source }))
	return rows.Where(sources, func(name string) bool {
		return name != data.SubjectSource && m.mean(goalReaching(group, name), "all").N > 0
	})
}

// reachedList gives the goal reaching of each model's agents, and of the subjects if it is known.
func (m modelled) reachedList(group string, models []string) string {
	var shares []string
	for _, source := range append(slices.Clone(models), data.SubjectSource) {
		name := page.ModelName(source)
		if source == data.SubjectSource {
			name = "subjects"
		}
		if all := m.mean(goalReaching(group, source), "all"); all.N > 0 {
			shares = append(shares, fmt.Sprintf("%s (%s)", page.Percent(all.Mean), name))
		}
	}
	return page.List(shares)
}

func (m modelled) reachingSection(group string, models []string) page.Section {
	sources, limit := append(slices.Clone(models), data.SubjectSource), m.test("step_limit", quantity{group: group}).Estimate
	section := page.Section{
		Title: group + ": reaching the goal",
		Finding: fmt.Sprintf("With agents, but not subjects, limited to %s, the share of trials that reach the goal is %s.",
			page.Count(int(*cmp.Or(limit, new(0.0))), "step"), m.reachedList(group, models)),
		Method: m.agentsMethod(group) + m.asManyMoves() + m.reachingTests(group) + " The agents' spread reflects their random choices, not uncertainty in their parameters.",
	}
	if m.task.WholeLog {
		section.Finding = fmt.Sprintf("With each agent making as many moves as its subject did, the share of trials that meet the goal is %s.", m.reachedList(group, models))
	}
	likeness := page.Panel{Title: "Same mazes hard as for the subjects?", Y: page.Axis{Label: "Spearman's ρ over mazes", Min: -1, Max: 1}}
	var correlations []string
	for i, name := range models {
		q, prefix, label := goalReaching(group, name), group+".agents."+name+".", group+": "+page.ModelName(name)+" agents"
		all, change, rho := m.mean(q, "all"), m.test("early_late", q), m.test("against_subjects", q)
		section.Results = append(section.Results,
			page.Measured(prefix+"goal_reached", label+", goal reaching", all.Mean, spreadOf(all)),
			page.Measured(prefix+"early_late.t", label+", t for early less late trials", data.OrNaN(change.T), tTestOf(change)))
		section.Results = append(section.Results, m.overMazes(group, correlationResult(prefix+"maze_difficulty", label+", maze difficulty against the subjects'", "Spearman's ρ", rho))...)
		likeness.X.Categories = append(likeness.X.Categories, page.ModelName(name))
		if rho.Estimate != nil {
			likeness.Series = append(likeness.Series, page.Series{Mark: page.Bars, Colour: name, X: page.Floats{float64(i)}, Y: page.Floats{*rho.Estimate}})
			correlations = append(correlations, fmt.Sprintf("%s for %s (%s)", cell(rho.Estimate), page.ModelName(name), page.P(data.OrNaN(rho.P))))
		}
	}
	if len(correlations) > 0 {
		section.Finding += " The correlation of maze difficulty with the subjects' is ρ = " + page.List(correlations) + "."
	}
	if failed := m.mean(quantity{group, data.SubjectSource, "", "failed_steps"}, "all"); failed.N > 0 {
		section.Results = append(section.Results, page.Measured(group+".failed_steps", group+": steps in the subjects' failed trials", failed.Mean, spreadOf(failed)))
		if m.Published {
			section.Results = append(section.Results, page.Measured(group+".failed_steps.sd", group+": SD of the steps in failed trials", data.OrNaN(failed.SD), fmt.Sprintf("n = %d", failed.N)))
		}
	}
	section.Results = m.thesisAgents(group, m.withThesis(section.Results))
	caption := "Goal reaching of the agents and the subjects (means ± one standard error), and how alike they rank the mazes."
	if m.oneMaze(group) {
		caption = "Goal reaching of the agents and the subjects (means ± one standard error)."
	}
	section.Figures = drawn(page.Figure{
		Name: figureName(group, "reaching"), Caption: caption,
		Panels: append(rows.Column([]string{"maze", "trial", "move"}, func(by string) page.Panel { return m.curves(goalReaching(group, ""), sources, by, shareAxis) }), likeness),
	})
	return section
}

func (m modelled) reachingTests(group string) string {
	mazes := " Maze difficulty is the share of trials that reach the goal."
	if m.oneMaze(group) {
		mazes = " There is one maze, so the agents' and the subjects' difficulty with mazes cannot be compared."
	}
	if m.following[group] {
		return mazes + " Agents are averaged within the subject that they follow, so n counts subjects, and early and late trials are compared by a paired t test."
	}
	return mazes + " Early and late trials are compared as in the thesis, by an unpaired t test on the means of the trial numbers."
}

func (m modelled) agentsMethod(group string) string {
	s, analysis := m.Settings.Simulate, m.agentsAnalysis(group)
	method := fmt.Sprintf("Each model has %s with the group's pooled parameters from the %s analysis, which carry their learning through all mazes.",
		page.Count(s.Agents, "agent"), analysis)
	if m.following[group] {
		method = fmt.Sprintf("Each model has %s or more with the group's pooled parameters from the %s analysis; %s.", page.Count(s.Agents, "agent"), analysis, followedTrials)
	}
	if s.Protocol == "yoked" {
		method = fmt.Sprintf("Each model has %s for each subject, with that subject's parameters from the %s analysis. They enter each maze having learnt "+
			"from the subject's real paths on the earlier ones, and n counts subjects.", page.Count(s.Agents, "agent"), analysis)
	}
	switch {
	case m.agentsUseSoftmax(group):
		return method + " They choose by the fitted softmax."
	case s.Protocol == "yoked":
		return method + fmt.Sprintf(" They keep eligibility traces, and are ε-greedy with ε = %g on a maze's first trial and %g less on each next.", s.Epsilon, s.Yoked.EpsilonDrop)
	default:
		return method + fmt.Sprintf(" They are ε-greedy with ε = %g, and break ties at random.", s.Epsilon)
	}
}
