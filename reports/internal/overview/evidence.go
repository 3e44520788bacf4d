package overview

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/natural"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/rows"
)

// evidenceTable is the lines of evidence by groups.
type evidenceTable struct {
	Groups []column
	Lines  []line
	// FixedBeta says that some line fixes β at 1, and Synthetic that some group has a generating model.
	FixedBeta, Synthetic bool
}

type column struct {
	Group, Sentence string
	// Generator is the model that made a synthetic group's data. Recovery says whether the evidence
	// found it, and Verdict which verdict's colour that takes.
	Generator, Recovery, Verdict string
}

type line struct {
	Name, Note, Page string
	FixedBeta        bool
	// Cells is by group; one without evidence is zero.
	Cells []page.Evidence
}

func tabulate(outlines []Outline, generators map[string]string) evidenceTable {
	byGroup := map[string][]page.Evidence{}
	for _, outline := range outlines {
		for _, evidence := range outline.Evidence {
			byGroup[evidence.Group] = append(byGroup[evidence.Group], evidence)
		}
	}
	var table evidenceTable
	groups := slices.SortedFunc(maps.Keys(byGroup), natural.Compare)
	for _, group := range groups {
		c := column{Group: group, Sentence: agreement(byGroup[group]), Generator: generators[group]}
		if c.Generator != "" {
			c.Recovery, c.Verdict = recovery(byGroup[group], c.Generator)
			table.Synthetic = true
		}
		table.Groups = append(table.Groups, c)
	}
	for _, outline := range outlines {
		for _, evidence := range outline.Evidence {
			at := slices.IndexFunc(table.Lines, func(l line) bool { return l.Name == evidence.Line })
			if at < 0 {
				at = len(table.Lines)
				table.Lines = append(table.Lines, line{evidence.Line, evidence.Note, outline.Name, evidence.FixedBeta, make([]page.Evidence, len(groups))})
			}
			table.Lines[at].Cells[slices.Index(groups, evidence.Group)] = evidence
			table.FixedBeta = table.FixedBeta || evidence.FixedBeta
		}
	}
	return table
}

// support is the lines that favour one model.
type support struct {
	model        string
	lines, close int
}

// supporters returns the favoured models, the most often favoured first, and how many lines favour any.
func supporters(evidence []page.Evidence) (models []support, lines int) {
	for _, e := range evidence {
		if e.Model == "" {
			continue
		}
		at := slices.IndexFunc(models, func(s support) bool { return s.model == e.Model })
		if at < 0 {
			at, models = len(models), append(models, support{model: e.Model})
		}
		models[at].lines++
		if lines++; e.Close {
			models[at].close++
		}
	}
	slices.SortFunc(models, func(a, b support) int { return cmp.Or(b.lines-a.lines, strings.Compare(a.model, b.model)) })
	return models, lines
}

func (s support) String() string {
	if s.lines == 1 {
		return "favours " + page.ModelName(s.model) + s.caveat()
	}
	return "favour " + page.ModelName(s.model) + s.caveat()
}

func (s support) caveat() string {
	switch s.close {
	case 0:
		return ""
	case s.lines:
		return " (narrowly)"
	default:
		return fmt.Sprintf(" (%d narrowly)", s.close)
	}
}

// contains reports whether a model is a hybrid of the learner and another.
func contains(model, learner string) bool {
	return model != learner && slices.Contains(strings.Split(model, "+"), learner)
}

// votes leaves out the hybrids' line, which repeats or refines the free analysis,
// unless a hybrid wins it that contains none of the learners.
func votes(evidence []page.Evidence, learners ...string) []page.Evidence {
	return rows.Where(evidence, func(e page.Evidence) bool {
		return !e.Hybrids || wonByHybrid(e) && !slices.ContainsFunc(learners, func(learner string) bool { return contains(e.Model, learner) })
	})
}

func wonByHybrid(e page.Evidence) bool { return e.Hybrids && strings.Contains(e.Model, "+") }

// agreement says whether one group's lines of evidence agree, and whether a hybrid does better.
func agreement(evidence []page.Evidence) string {
	sentence := countLines(votes(evidence, rows.Column(evidence, func(e page.Evidence) string { return e.Model })...))
	if e, found := rows.First(evidence, wonByHybrid); found {
		how := map[bool]string{true: "narrowly "}[e.Close]
		sentence += fmt.Sprintf(" Under the free analysis, the hybrid %s %sbeats every single learner.", page.ModelName(e.Model), how)
	}
	return sentence
}

// countLines names no overall winner when the lines disagree.
func countLines(evidence []page.Evidence) string {
	models, lines := supporters(evidence)
	var sentence string
	switch {
	case lines == 0 && len(evidence) > 0 && evidence[0].Margin == page.NoGoal:
		return "no trial has a goal, so there is nothing for a learner to learn and none was fitted."
	case lines == 0:
		return "there is too little data to favour a model."
	case lines == 1:
		sentence = "one line of evidence " + models[0].String()
	case len(models) == 1 && lines == 2:
		sentence = "the lines of evidence agree: both " + models[0].String()
	case len(models) == 1:
		sentence = fmt.Sprintf("the lines of evidence agree: all %d %s", lines, models[0])
	default:
		var camps []string
		for _, s := range models {
			camps = append(camps, fmt.Sprintf("%d %s", s.lines, s))
		}
		sentence = "the lines of evidence do not agree: " + page.List(camps)
	}
	if silent := len(evidence) - lines; silent > 0 {
		sentence += "; " + page.Count(silent, "other") + " cannot say"
	}
	return sentence + "."
}

// recovery says how many lines favour the model that generated a group. A hybrid that contains it counts neither way.
func recovery(evidence []page.Evidence, generator string) (text, verdict string) {
	models, lines := supporters(votes(evidence, generator))
	at := slices.IndexFunc(models, func(s support) bool { return s.model == generator })
	switch {
	case lines == 0:
		return "too little data", ""
	case at < 0:
		return "not recovered", page.Differs
	case models[at].lines == lines:
		return "recovered by every line" + models[at].caveat(), page.Agrees
	default:
		return fmt.Sprintf("recovered by %d of %d lines", models[at].lines, lines) + models[at].caveat(), page.SameDirection
	}
}

// table returns the evidence with a row for each line and group, for export.
func (t evidenceTable) table() page.Table {
	table := page.Table{Header: []string{"line", "note", "group", "model", "margin", "close"}}
	for _, l := range t.Lines {
		for _, e := range l.Cells {
			if e.Line != "" {
				table.Rows = append(table.Rows, []string{e.Line, e.Note, e.Group, e.Model, e.Margin, fmt.Sprint(e.Close)})
			}
		}
	}
	return table
}
