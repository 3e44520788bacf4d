package behaviour

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// NameMazes turns each of a page's axes of mazes' numbers into one of their names, if they have any.
func (s Study) NameMazes(p page.Page) {
	if !slices.ContainsFunc(s.Mazes, func(m data.Maze) bool { return m.Name != "" }) {
		return
	}
	for _, section := range p.Sections {
		for _, figure := range section.Figures {
			for i, panel := range figure.Panels {
				if panel.X.Label == "Maze" && panel.X.Categories == nil && panel.Heat == nil {
					s.nameAxis(&figure.Panels[i])
				}
			}
		}
	}
}

// mazeName returns a maze's name, or else its number.
func (s Study) mazeName(number int) string {
	written, _ := rows.First(s.Mazes, func(m data.Maze) bool { return m.Number == number })
	return cmp.Or(written.Name, fmt.Sprint(number))
}

func (s Study) nameAxis(panel *page.Panel) {
	var numbers []float64
	for _, series := range panel.Series {
		numbers = append(numbers, series.X...)
	}
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	panel.X.Categories = rows.Column(numbers, func(number float64) string { return s.mazeName(int(number)) })
	for i, series := range panel.Series {
		panel.Series[i].X = rows.Column(series.X, func(number float64) float64 { return float64(slices.Index(numbers, number)) })
	}
}
