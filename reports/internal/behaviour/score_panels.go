package behaviour

import (
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// barPanel draws each source's mean with its 95 % interval, under a line for each unit.
func (s *scores) barPanel(title string, y page.Axis) page.Panel {
	panel, lines := page.Panel{Title: title, Y: y}, make([]page.Series, len(s.units))
	for x, source := range s.sources() {
		values := s.overall(source)
		bar := page.Series{Mark: page.Bars, Colour: source}
		addSummary(&bar, float64(x), values, y)
		panel.Series, panel.X.Categories = append(panel.Series, bar), append(panel.X.Categories, sourceName(source))
		for i, value := range values {
			lines[i].Mark, lines[i].Colour, lines[i].Faint = page.Line, page.Subjects, true
			lines[i].Add(float64(x), value)
		}
	}
	panel.Series = append(panel.Series, lines...)
	return panel
}

// runPanels draws each source's mean and 95 % interval by trial, and by maze if there are several.
func (s *scores) runPanels(title string, y page.Axis) []page.Panel {
	trials := slices.Sorted(maps.Keys(s.trials))
	size := stat.BlockSize(trials)
	if len(s.mazes) == 1 && len(trials) > 20 {
		size = max(size, 5) // A subject has only one path to a trial.
	}
	start := func(trial int32) int { return stat.BlockStart(int(trial), int(trials[0]), size) }
	byTrial := page.Panel{Title: title + ", by trial", X: trialAxis(size), Y: y}
	byTrial.X.Label += s.pooling()
	byMaze := page.Panel{Title: title + ", by maze", X: page.Axis{Label: "Maze"}, Y: y}
	for _, source := range s.sources() {
		line := page.Series{Mark: page.Line, Name: sourceName(source), Colour: source}
		onMazes := line
		for _, block := range rows.GroupBy(trials, start) {
			addSummary(&line, blockMiddle(start(block[0]), size), s.byUnit(source, everyRun, block...), y)
		}
		for _, maze := range slices.Sorted(maps.Keys(s.mazes)) {
			addSummary(&onMazes, float64(maze), s.byUnit(source, maze, everyRun), y)
		}
		byTrial.Series, byMaze.Series = append(byTrial.Series, line), append(byMaze.Series, onMazes)
	}
	return []page.Panel{byTrial, byMaze}[:s.columns()-1]
}

// columns counts the barPanel and the runPanels.
func (s *scores) columns() int {
	if len(s.mazes) == 1 {
		return 2
	}
	return 3
}

// addSummary appends a mean and its interval, which is cut off where the axis ends.
func addSummary(series *page.Series, x float64, values []float64, y page.Axis) {
	summary := stat.Summarise(values)
	if summary.N == 2 && len(values) > 2 {
		summary.Low, summary.High = math.NaN(), math.NaN() // The last two left have an interval that would swamp the axis.
	}
	if y.Min != y.Max {
		summary.Low, summary.High = max(summary.Low, y.Min), min(summary.High, y.Max)
	}
	series.Add(x, summary.Mean)
	series.Low, series.High = append(series.Low, summary.Low), append(series.High, summary.High)
}
