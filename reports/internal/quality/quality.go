// Package quality makes the page that says what became of each log and trial.
package quality

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/reports/internal/browser"
	"github.com/predmap/predmap/reports/internal/site"
)

// Name is the name of the page.
const Name = "quality"

// Tables lists the tables that Read reads.
func Tables() []string { return []string{"quality", "logs", "calibration"} }

// Report is the page's content.
type Report struct {
	// Page has no sections when the study has no logs.
	Page page.Page
	// Alerts are the problems that a reader must not miss.
	Alerts []string
	Grids  []grid
	States []state
}

// Read builds the page from the stored tables.
func Read(tables store.Source, mazes []data.Maze) (Report, error) {
	logs, logsErr := store.Read[data.LogRow](tables)
	rigs, rigsErr := store.Read[data.CalibrationRow](tables)
	trials := census{counts: map[browser.Subject]map[int]*counts{}, numbers: map[groupMaze]map[int]bool{}}
	doubts, repairs := flagCounts{}, flagCounts{}
	var lost []data.QualityRow
	trialsErr := store.Each(tables, func(batch []data.QualityRow) error {
		for i, row := range batch {
			if err := trials.add(&batch[i]); err != nil {
				return err
			}
			switch row.Status {
			case states[flagged].status:
				doubts.add(row)
			case states[clean].status:
				repairs.add(row)
			default:
				lost = append(lost, row)
			}
		}
		return nil
	})
	if err := errors.Join(logsErr, rigsErr, trialsErr); err != nil || len(logs)+len(trials.counts) == 0 {
		return Report{}, err
	}

	grids, all := trials.grids(mazes)
	report := Report{Grids: grids, States: states[:], Alerts: alerts(logs, lost, rigs)}
	report.Page = page.Page{Name: Name, Title: "Data quality", Summary: "No log could be assigned to a trial."}
	if all.total() > 0 {
		report.Page.Summary = fmt.Sprintf("%s in %s, with %s: %s.",
			page.Count(len(trials.counts), "subject"), page.Count(len(grids), "group"), page.Count(all.total(), "trial"), all)
	}
	report.Page.Sections = slices.DeleteFunc([]page.Section{
		logsSection(logs), lostSection(lost, mazes), doubtsSection(doubts, grids, all), repairsSection(repairs, grids), calibrationSection(rigs),
	}, func(s page.Section) bool { return s.Title == "" })
	return report, nil
}

// Render returns the page's files.
func (r Report) Render(top site.Masthead) (site.Files, error) {
	files, err := site.RenderAs("quality.html", r.Page, top, r)
	if err == nil {
		files["figures/quality_grid.csv"] = site.TableCSV(gridTable(r.Grids))
	}
	return files, err
}

func alerts(logs []data.LogRow, lost []data.QualityRow, rigs []data.CalibrationRow) []string {
	refused := map[string]bool{}
	for _, log := range logs {
		if log.Status == states[setAside].status {
			refused[log.File] = true
		}
	}
	others := 0
	for _, trial := range lost {
		if trial.Status == states[setAside].status && !refused[trial.File] {
			others++
		}
	}
	var alerts, what []string
	if len(refused) > 0 {
		what = append(what, page.Count(len(refused), "log"))
	}
	if others > 0 {
		what = append(what, page.Count(others, "trial")+" from logs that were read")
	}
	if len(what) > 0 {
		alerts = append(alerts, "Set aside, and in none of the results: "+page.List(what)+".")
	}
	warned := rows.Where(rigs, func(row data.CalibrationRow) bool { return row.Warning != "" })
	for _, kind := range rows.GroupBy(warned, func(row data.CalibrationRow) bool { return row.Rig == "" }) {
		opening := "Check the calibration of %s before you trust these results."
		if kind[0].Rig == "" {
			opening = "The paths of %s do not fit the mazes, so these results are probably wrong."
		}
		alerts = append(alerts, fmt.Sprintf(opening+" For %s %s: %s.", page.Count(len(miscalibrated(kind)), "subject"), kind[0].Group, kind[0].Subject, kind[0].Warning))
	}
	return alerts
}

// miscalibrated returns the first warning about each subject.
func miscalibrated(rigs []data.CalibrationRow) []data.CalibrationRow {
	warned := slices.DeleteFunc(slices.Clone(rigs), func(row data.CalibrationRow) bool { return row.Warning == "" })
	return slices.CompactFunc(warned, func(a, b data.CalibrationRow) bool { return a.Group == b.Group && a.Subject == b.Subject })
}

func logsSection(logs []data.LogRow) page.Section {
	byStatus, byFormat := map[string]int{}, map[string]int{}
	table := page.Table{Name: "logs", Caption: "The files that were not read, or were read with a warning.", Header: []string{"File", "Status", "Why"}}
	// What needs action comes first, since a long table is cut.
	rank := func(log data.LogRow) int { return -slices.Index([]string{status.Read, status.SetAside}, log.Status) }
	slices.SortFunc(logs, func(a, b data.LogRow) int { return cmp.Or(rank(a)-rank(b), natural.Compare(a.File, b.File)) })
	for _, log := range logs {
		if byStatus[words(log.Status)]++; log.Status == status.Read {
			byFormat[log.Format]++
		}
		if log.Status != status.Read || log.Message != "" {
			table.Rows = append(table.Rows, []string{log.File, words(log.Status), log.Message})
		}
	}
	section := page.Section{Title: "Logs", Finding: "No files were found in raw/."}
	if len(logs) > 0 {
		section.Finding = fmt.Sprintf("%s in raw/, by what became of each: %s.", page.Count(len(logs), "file"), listCounts(byStatus))
	}
	if len(byFormat) > 0 {
		section.Finding += " Formats read: " + listCounts(byFormat) + "."
	}
	if len(table.Rows) > 0 {
		section.Tables = []page.Table{table}
	}
	return section
}

func words(status string) string { return strings.ReplaceAll(status, "_", " ") }

// commonestFirst orders the keys of counts.
func commonestFirst(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
}

func listCounts(counts map[string]int) string {
	var parts []string
	for _, key := range commonestFirst(counts) {
		parts = append(parts, key+" ("+page.Whole(counts[key])+")")
	}
	return page.List(parts)
}
