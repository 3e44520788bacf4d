package behaviour

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// performanceMeasure words a measure of the summaries table. In axis, UNIT stands for the unit of length.
type performanceMeasure struct{ key, name, axis string }

var (
	outcomeMeasures = []performanceMeasure{{"goal_reached", "goal reaching", "Share of trials reaching the goal"}, {"extra_steps", "the number of extra steps", "Extra steps"}}
	trackMeasures   = []performanceMeasure{
		{"latency", "latency", "Latency (s)"},
		{"distance", "distance", "Distance (UNIT)"},
		{"speed", "mean speed", "Mean speed (UNIT/s)"},
		{"still_share", "the share of time still", "Share of time still"},
		{"wall_share", "the share of time by the wall", "Share of time by the wall"},
	}
	probeMeasures = []performanceMeasure{
		{"near_goal_share", "the share of time near the former goal", "Share of time near the former goal"},
		{"crossings", "the number of crossings of the former goal", "Crossings of the former goal"},
	}
)

func (p performanceMeasure) in(units []string) string {
	return strings.Replace(p.axis, "UNIT", strings.Join(units, ""), 1)
}

// axisFor keeps the axis of a measure that is always 0 from running below it.
func (p performanceMeasure) axisFor(units []string, mean float64) page.Axis {
	return page.Axis{Label: p.in(units), Max: stat.OneIf(mean == 0)}
}

// unitRow reads two columns of track_measures.
type unitRow struct {
	Group string `parquet:"group,dict"`
	Unit  string `parquet:"unit,dict,optional"`
}

func (unitRow) Table() string { return data.TrackMeasureRow{}.Table() }

// readUnits returns each group's units of length. It has none without raw tracks.
func (s Study) readUnits() (map[string][]string, error) {
	units := map[string][]string{}
	return units, eachRow(s.Tables, func(row unitRow) {
		if row.Unit != "" && !slices.Contains(units[row.Group], row.Unit) {
			units[row.Group] = append(units[row.Group], row.Unit)
		}
	})
}

func unitWarnings(units []string) []string {
	if len(units) > 1 {
		return []string{"Only some of this group's rigs give size_cm, so distance and speed are not averaged."}
	}
	return nil
}

// trackSections shows the curves of a group's track measures, and its probes.
func (m modelled) trackSections(group string, units []string) (sections []page.Section) {
	of := func(p performanceMeasure) quantity { return quantity{group, data.SubjectSource, "", p.key} }
	measured := func(p performanceMeasure) bool { return m.mean(of(p), "all").N > 0 }
	curves := func(name, caption string, measures []performanceMeasure) (figures []page.Figure) {
		for _, by := range []string{"trial", "session"} {
			figure := page.Figure{Name: figureName(group, name+"-by-"+by), Columns: 3, Caption: caption + " Means over subjects ± one standard error."}
			for _, p := range measures {
				figure.Panels = append(figure.Panels, m.curves(of(p), []string{data.SubjectSource}, by, p.axisFor(units, m.mean(of(p), "all").Mean)))
			}
			figures = append(figures, drawn(figure)...)
		}
		return figures
	}
	overall := func(p performanceMeasure) page.Result {
		all := m.mean(of(p), "all")
		return page.Measured(group+"."+p.key, group+": "+lowerFirst(p.in(units)), all.Mean, spreadOf(all))
	}
	if measures := rows.Where(trackMeasures, measured); len(measures) > 0 {
		section := page.Section{
			Title: group + ": time and distance", Figures: curves("tracks", "The measures of each trial's track.", measures), Warnings: unitWarnings(units), Method: trackMethod,
		}
		var sentences []string
		for _, p := range measures {
			section.Results = append(section.Results, overall(p))
			if early, late := m.mean(of(p), "early"), m.mean(of(p), "late"); early.N > 0 && late.N > 0 {
				change := m.changeResults(p.name, of(p))
				section.Results = append(section.Results, change[len(change)-1])
				if len(sentences) < 2 {
					sentences = append(sentences, m.changeSentence(p.in(units), of(p), page.Number))
				}
			}
		}
		section.Finding = cmp.Or(strings.Join(sentences, " "), "There are too few trials to compare early with late ones.")
		sections = append(sections, section)
	}
	if measures := rows.Where(probeMeasures, measured); len(measures) > 0 {
		means := rows.Column(measures, func(p performanceMeasure) string {
			return fmt.Sprintf("%s is %s", p.name, page.Number(m.mean(of(p), "all").Mean))
		})
		sections = append(sections, page.Section{
			Title: group + ": probes", Finding: "On trials without a goal, " + page.List(means) + ".",
			Figures: curves("probes", "Trials without a goal.", measures), Results: rows.Column(measures, overall),
			Method: "The former goal is the subject's latest, in that maze if it has a goal of its own. Trials before the subject's first goal are left out, unless it never has one. Near is within the rig's goal_radius of its centre, as the crow flies, " +
				"and a crossing is an entry of the path into it. These are not tested against chance, which depends on the maze and on where the trial starts.",
		})
	}
	return sections
}

func lowerFirst(label string) string { return strings.ToLower(label[:1]) + label[1:] }

const trackMethod = "Latency runs from the first position to the arrival, and a trial without one counts in full. The rest come from the cleaned raw track, " +
	"less any impossible leap or long loss of tracking. Distance is summed in strides of at least the rig's still_radius, so that jitter adds none, and a stride " +
	"that takes a second or more is time still. By the wall is within wall_band of a grid's outer edge. Trials without a goal are left out, unless none has one. " +
	"Early and late trials are compared by paired t tests, which are not corrected for their number. The table track_measures has every trial."
