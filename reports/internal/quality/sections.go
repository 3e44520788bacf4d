package quality

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

func lostSection(lost []data.QualityRow, mazes []data.Maze) page.Section {
	if len(lost) == 0 {
		return page.Section{}
	}
	table := page.Table{Name: "unused", Caption: "The listed trials that gave no usable path.", Header: []string{"Group", "Subject", "Maze", "Trial", "Status", "Why"}}
	inSessions := slices.ContainsFunc(lost, func(row data.QualityRow) bool { return row.Session != "" })
	if inSessions {
		table.Header = slices.Insert(table.Header, 2, "Session")
	}
	byStatus := map[string]int{}
	for _, s := range []state{states[setAside], states[noPath], states[excluded]} {
		for _, row := range lost {
			if row.Status == s.status {
				byStatus[s.Words]++
				written, _ := rows.First(mazes, func(m data.Maze) bool { return m.Number == int(row.Maze) })
				cells := []string{row.Group, row.Subject, cmp.Or(written.Name, fmt.Sprint(row.Maze)), fmt.Sprint(row.Trial), words(row.Status), row.Reason}
				if inSessions {
					cells = slices.Insert(cells, 2, row.Session)
				}
				table.Rows = append(table.Rows, cells)
			}
		}
	}
	return page.Section{
		Title: "Trials not analysed", Tables: []page.Table{table},
		Finding: fmt.Sprintf("%s could not be fitted or measured: %s.", page.Count(len(lost), "trial"), listCounts(byStatus)),
		Method:  "A trial without a path still counts towards goal-reaching if its outcome was recorded. Trials set aside or excluded count towards nothing.",
	}
}

// flagCounts counts trials by reason and group.
type flagCounts map[string]map[string]int

func (f flagCounts) add(row data.QualityRow) {
	for reason := range strings.SplitSeq(row.Reason, "; ") {
		if reason == "" {
			continue
		} else if f[reason] == nil {
			f[reason] = map[string]int{}
		}
		f[reason][row.Group]++
	}
}

// table lists the reasons, commonest first, and describes that one.
func (f flagCounts) table(name, caption string, grids []grid) (table page.Table, commonest string) {
	totals := map[string]int{}
	for reason, groups := range f {
		for _, n := range groups {
			totals[reason] += n
		}
	}
	table = page.Table{Name: name, Caption: caption + " A trial can have several.", Header: []string{"Reason"}}
	for _, g := range grids {
		table.Header = append(table.Header, g.Group)
	}
	reasons := commonestFirst(totals)
	for _, reason := range reasons {
		row := []string{reason}
		for _, g := range grids {
			row = append(row, strconv.Itoa(f[reason][g.Group]))
		}
		table.Rows = append(table.Rows, row)
	}
	return table, fmt.Sprintf("(%s): %s", page.Count(totals[reasons[0]], "trial"), reasons[0])
}

func doubtsSection(doubts flagCounts, grids []grid, all counts) page.Section {
	if len(doubts) == 0 {
		return page.Section{}
	}
	table, commonest := doubts.table("flags", "Flagged trials by reason and group.", grids)
	return page.Section{
		Title: "Doubtful paths", Tables: []page.Table{table},
		Finding: fmt.Sprintf("Flags mark %s of the %s with a path. The commonest reason %s.", page.Whole(all[flagged]), page.Count(all[clean]+all[flagged], "trial"), commonest),
		Method: "A flagged trial is analysed, but part of its path may be missing or guessed, or it is odd and was kept as recorded. " +
			"To leave one out, exclude it in the trial sheet. The table quality gives every trial's reasons.",
	}
}

func repairsSection(repairs flagCounts, grids []grid) page.Section {
	if len(repairs) == 0 {
		return page.Section{}
	}
	table, commonest := repairs.table("repairs", "Clean trials by repair and group.", grids)
	return page.Section{
		Title: "Harmless repairs", Tables: []page.Table{table},
		Finding: "These leave no doubt about the path. The commonest " + commonest + ".",
	}
}

func calibrationSection(rigs []data.CalibrationRow) page.Section {
	if len(rigs) == 0 {
		return page.Section{}
	}
	table := page.Table{
		Name: "calibration", Caption: "How well each rig's corners fit each subject's tracks, doubtful ones first.",
		Header: []string{"Group", "Subject", "Rig", "Trials", "Off the tiles (%)", "Start error (cells)", "Warning"},
	}
	for _, warned := range []bool{true, false} {
		for _, row := range rigs {
			if (row.Warning != "") == warned {
				table.Rows = append(table.Rows, []string{
					row.Group, row.Subject, row.Rig, fmt.Sprint(row.Trials), fixed(row.OffTileShare, 100), fixed(row.StartError, 1), row.Warning,
				})
			}
		}
	}
	section := page.Section{
		Title: "Calibration", Finding: "No subject's tracks suggest a wrong calibration.",
		Method: "Off the tiles is the mean share of a track's length off the maze or on missing tiles. Start error is the mean distance from a track's " +
			"first position to its start. Where trials miss their starts or stray, other mazes, flips, rotations, shifts and scales are tried for a better fit.",
	}
	if n := len(miscalibrated(rigs)); n > 0 {
		section.Finding = fmt.Sprintf("Some trials of %s do not fit their mazes. Follow the warnings, and run again.", page.Count(n, "subject"))
	} else {
		table.Header = table.Header[:len(table.Header)-1]
		for i, row := range table.Rows {
			table.Rows[i] = row[:len(table.Header)]
		}
	}
	section.Tables = []page.Table{table}
	return section
}

func fixed(value *float64, factor float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value*factor, 'f', 2, 64)
}
