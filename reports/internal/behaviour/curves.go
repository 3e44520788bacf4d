package behaviour

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// curve draws summaries with their standard errors.
func curve(mark page.Mark, source string, levels []data.SummaryRow) page.Series {
	series := page.Series{Mark: mark, Name: sourceName(source), Colour: source}
	for _, level := range levels {
		series.Add(blockMiddle(int(level.Level), int(level.Span)), level.Mean)
		se := data.OrNaN(level.SE)
		series.Low, series.High = append(series.Low, level.Mean-se), append(series.High, level.Mean+se)
	}
	return series
}

func blockMiddle(first, span int) float64 { return float64(first) + float64(max(span-1, 0))/2 }

func trialAxis(span int) page.Axis {
	if span > 1 {
		return page.Axis{Label: fmt.Sprintf("Trial on a maze, in blocks of %d", span)}
	}
	return page.Axis{Label: "Trial on a maze"}
}

// curves draws a measure by "trial", "session", "maze" or "move", with a line for each source.
// Many trials are drawn in blocks, and where there is one maze its goals stand in for mazes.
func (m modelled) curves(q quantity, sources []string, by string, y page.Axis) page.Panel {
	if by == "maze" && m.oneMaze(q.group) {
		return m.byGoal(q, sources, y)
	}
	panel := page.Panel{Title: "By " + by, X: page.Axis{Label: "Maze"}, Y: y}
	if by == "session" {
		panel.X.Label = "Session"
	}
	if by == "move" {
		panel.Title, panel.X.Label = "Around a move of the goal", "Trial, counted from the move"
	}
	for _, q.source = range sources {
		levels := m.levels(q, by)
		if by == "trial" {
			if levels = m.trialLevels(q); len(levels) > 0 {
				panel.X = trialAxis(int(levels[0].Span))
			}
		}
		if len(levels) == 1 {
			panel.Series = append(panel.Series, curve(page.Points, q.source, levels))
		} else if len(levels) > 1 {
			panel.Series = append(panel.Series, curve(page.Line, q.source, levels))
		}
	}
	return panel
}

// trialLevels returns the summaries by block if there are any, and else by trial.
func (m modelled) trialLevels(q quantity) []data.SummaryRow {
	if blocks := m.levels(q, "block"); len(blocks) > 0 {
		return blocks
	}
	return m.levels(q, "trial")
}

// mostGoals is the number of goals that an axis can name.
const mostGoals = 40

// byGoal is empty unless there are several goals.
func (m modelled) byGoal(q quantity, sources []string, y page.Axis) page.Panel {
	panel := page.Panel{Title: "By goal", X: page.Axis{Label: "Goal"}, Y: y}
	for i, source := range sources {
		q.source = source
		levels := m.levels(q, "goal")
		if len(levels) == 0 || len(levels) > mostGoals {
			continue
		}
		points := curve(page.Points, source, levels)
		for j, level := range levels {
			if !slices.Contains(panel.X.Categories, level.Goal) {
				panel.X.Categories = append(panel.X.Categories, level.Goal)
			}
			points.X[j] = float64(slices.Index(panel.X.Categories, level.Goal)) + dodge(i, len(sources))
		}
		panel.Series = append(panel.Series, points)
	}
	return panel
}

// dropoutPanel shows how many subjects each point of a curve rests on. It is empty unless that falls by a quarter.
func (m modelled) dropoutPanel(q quantity) page.Panel {
	levels := m.trialLevels(q)
	counts := rows.Column(levels, func(s data.SummaryRow) float64 { return float64(s.N) })
	if len(levels) == 0 || slices.Min(counts) > 0.75*slices.Max(counts) {
		return page.Panel{}
	}
	line := curve(page.Line, q.source, levels)
	line.Y, line.Low, line.High = counts, nil, nil
	return page.Panel{Title: "Subjects left", X: trialAxis(int(levels[0].Span)), Y: page.Axis{Label: "Subjects", Max: slices.Max(counts) * 1.05}, Series: []page.Series{line}}
}
