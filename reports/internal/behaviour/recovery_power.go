package behaviour

import (
	"fmt"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// powerSections says how often a planned study would find the effects of its conditions.
func powerSections(power []data.RecoveryPowerRow) []page.Section {
	if len(power) == 0 {
		return nil
	}
	section := page.Section{
		Title: power[0].Group + ": finding the effect of a condition",
		Method: "Each simulated subject's parameters change by the effects in study.toml, which vary between subjects as the parameters do. The generating model is fitted " +
			"with those parameters free to differ by condition. An effect is found if its test has a Holm-corrected p below 0.05 and the planned sign. " +
			"Where the planned difference is 0, the share is that of false alarms.",
	}
	for _, p := range power {
		key := strings.Join([]string{p.Group, "power", p.Analysis, p.Model, p.Parameter, p.Condition + "_vs_" + p.Other}, ".")
		label := fmt.Sprintf("%s, %s: studies that find %s to differ between %s and %s", p.Analysis, page.ModelName(p.Model), symbol(p.Parameter), p.Condition, p.Other)
		section.Results = append(section.Results, page.Measured(key, label, p.Power,
			fmt.Sprintf("n = %d studies; planned difference %s, median found %s", p.Studies, page.Number(p.Truth), page.Number(data.OrNaN(p.Difference)))))
	}
	section.Finding = "The share of simulated studies that find a difference is " + page.List(rows.Column(power, func(p data.RecoveryPowerRow) string {
		return fmt.Sprintf("%s for %s's %s (planned: %s)", page.Percent(p.Power), page.ModelName(p.Model), symbol(p.Parameter), page.Number(p.Truth))
	})) + "."
	return []page.Section{section}
}
