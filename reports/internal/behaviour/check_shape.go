package behaviour

import (
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
)

// shapeSections has a section if any path was long enough to measure.
func (c checked) shapeSections(group string) []page.Section {
	section := page.Section{
		Title: group + ": the shape of the paths",
		Method: "The measures are those of the page on path measures, with each subject's path cut where an agent's would end. Where no goal ends a trial, " +
			"a subject's may end at a set place, such as home, and an agent's anywhere. Such trials count only towards diffusivity and turn.",
	}
	figure := page.Figure{Name: figureName(group, "shape"), Columns: 3, Caption: "Each measure's mean over subjects ± one standard error."}
	for _, measure := range data.MeasureNames() {
		q := quantity{group: group, measure: measure}
		models := c.modelsWith(q)
		if len(models) == 0 {
			continue
		}
		figure.Panels = append(figure.Panels, c.meansPanel(q, models, page.Axis{Label: measureLabel(measure)}))
		section.Results = append(section.Results, c.beside(q, models, measureWords[measure].name)...)
		if words, plain := map[string][2]string{"turn": {"turn less", "turn more"}, "diffusivity": {"cover less ground a step", "cover more ground a step"}}[measure]; plain && section.Finding != untestable {
			section.Finding = strings.TrimSpace(section.Finding + " " + c.differences(q, models, measure, words[0], words[1]))
		}
	}
	if section.Figures = drawn(figure); section.Figures == nil {
		return nil
	}
	return []page.Section{section}
}
