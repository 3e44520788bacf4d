package reports

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/helpers/version"
	"github.com/predmap/predmap/reports/internal/behaviour"
	"github.com/predmap/predmap/reports/internal/overview"
	"github.com/predmap/predmap/reports/internal/quality"
	"github.com/predmap/predmap/reports/internal/site"
)

// Page is one page on a study's own data.
type Page struct {
	Name string
	// Tables lists all the tables that Make reads.
	Tables []string
	// Uses returns, by a readable name, the settings that Make looks at beyond those on every page.
	Uses func(data.Settings) map[string]any
	Make func(Study) (Output, error)
}

// Pages lists the pages on a study's own data, in the order of the index.
func Pages() []Page {
	var pages []Page
	for _, builder := range behaviour.Builders() {
		pages = append(pages, builtBy(builder))
	}
	methods := builtBy(behaviour.Methods())
	methods.Uses = func(s data.Settings) map[string]any {
		uses := analysisSettings(s)
		uses["[rigs]"], uses["seed"], uses["the published setting"], uses["predmap's version"] = s.Rigs, s.Seed, s.Published, version.String()
		return uses
	}
	return append(pages, Page{quality.Name, quality.Tables(), noSettings, makeQuality}, methods)
}

func builtBy(builder behaviour.Builder) Page {
	if trials := (data.TrialRow{}).Table(); !slices.Contains(builder.Tables, trials) {
		builder.Tables = append(builder.Tables, trials) // It names the groups and their goals.
	}
	uses := analysisSettings
	if builder.Name == "mazes" {
		uses = noSettings
	}
	return Page{builder.Name, builder.Tables, uses, func(study Study) (Output, error) { return makePage(builder, study) }}
}

func noSettings(data.Settings) map[string]any { return nil }

func analysisSettings(s data.Settings) map[string]any {
	return map[string]any{"[fit]": s.Fit, "[simulate]": s.Simulate, "[measure]": s.Measure, "[classify]": s.Classify, "[recover]": s.Recover}
}

func makePage(builder behaviour.Builder, study Study) (Output, error) {
	input := behaviour.Study{
		Tables: declared{study.Tables, builder}, Settings: study.Settings, Mazes: study.Mazes, Published: study.Published,
	}
	if err := input.ReadDesign(study.Tables); err != nil {
		return Output{}, err
	}
	p, err := builder.Build(input)
	if err != nil || len(p.Sections) == 0 {
		return Output{}, err
	}
	p.Name = builder.Name
	input.NameMazes(p)
	for _, section := range p.Sections {
		for i := range section.Figures {
			section.Figures[i].OfModels = true
		}
	}
	files, err := site.Render(p, study.masthead())
	if err != nil {
		return Output{}, err
	}
	output, err := newOutput(files, overview.OutlineOf(p))
	output.Results = p.ResultRows("behaviour")
	return output, err
}

// declared refuses the tables that a builder does not list: read as empty, they would give a page that looks right.
type declared struct {
	tables  store.Source
	builder behaviour.Builder
}

func (d declared) Parts(table string) ([]string, error) {
	if !slices.Contains(d.builder.Tables, table) {
		return nil, fmt.Errorf("page %s reads table %s without listing it", d.builder.Name, table)
	}
	return d.tables.Parts(table)
}

func makeQuality(study Study) (Output, error) {
	report, err := quality.Read(study.Tables, study.Mazes)
	if err != nil || len(report.Page.Sections) == 0 {
		return Output{}, err
	}
	files, err := report.Render(study.masthead())
	if err != nil {
		return Output{}, err
	}
	outline := overview.OutlineOf(report.Page)
	outline.Alerts, outline.Trials = report.Alerts, len(report.Grids) > 0
	return newOutput(files, outline)
}
