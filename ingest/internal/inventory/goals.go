package inventory

import (
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// goalsAreNotes reports whether the sheet's goal column is to be passed over, and warns if
// it is. That needs a G in every maze to fall back on, and no row that gives a cell.
func (inv *Inventory) goalsAreNotes(sheet *text.Sheet) bool {
	if !slices.Contains(sheet.Columns, "goal") {
		for _, column := range sheet.Columns {
			if suggest.IsSlip(column, "goal") || slices.Contains([]string{"goal_x", "goal_node", "goal_cell"}, column) {
				inv.warn(inv.sheet, sheet.HeaderLine, `to set each trial's goal, call it "goal" and write a node, a cell's "x y", or none`, "the column %q is passed over", column)
			}
		}
		return true
	}
	givesCell := func(record text.Record) bool {
		return inv.layouts != nil && slices.ContainsFunc(inv.layouts.Worlds, func(world *maze.World) bool { return world.Node(record.Cells["goal"]) != maze.None })
	}
	inv.hasGoalColumn = true
	if slices.ContainsFunc(inv.mazes, func(m data.Maze) bool { return m.Goal == data.Cell{} }) || slices.ContainsFunc(sheet.Records, givesCell) {
		return false
	}
	note := slices.IndexFunc(sheet.Records, func(record text.Record) bool { return !text.IsMissing(record.Cells["goal"]) })
	if note >= 0 && len(inv.mazes) > 0 {
		inv.warn(inv.sheet, sheet.Records[note].Line, `to set a trial's goal write a cell's "x y" or none; to keep notes, rename the column "note goal"`,
			"goal %s is no cell of the maze, so the whole column is passed over and every trial has its maze's G", text.Quote(sheet.Records[note].Cells["goal"]))
	}
	return note >= 0
}

// checkGoals refuses a goal that cannot be reached: from the trial's start where that is known, else from anywhere.
func (inv *Inventory) checkGoals() error {
	var problems []error
	for _, c := range inv.claims {
		layout := inv.layout(c.Maze)
		if layout == nil || c.Exclude || c.Goal == "" && c.firstNode == "" || len(problems) == study.MostProblems {
			continue
		}
		goal, _ := layout.GoalNamed(c.Goal)
		if goal == maze.None {
			continue
		}
		start, drawn := layout.Starts[c.Trial]
		if !drawn {
			start = layout.Node(c.firstNode)
		}
		name := text.Quote(layout.Names[goal])
		if distances := layout.To(goal); !layout.Present[goal] || !slices.Contains(distances, 1) {
			problems = append(problems, c.problem("correct the goal, or open a way to it", "the goal %s is unreachable: no move of %s leads to it", name, c.MazeLabel()))
		} else if start != maze.None && distances[start] == maze.None {
			problems = append(problems, c.problem("correct the goal, open a route, or give the trial the goal none",
				"the goal %s is unreachable from %s, where %s starts", name, text.Quote(layout.Names[start]), c.Describe()))
		}
	}
	return errors.Join(problems...)
}

// noteLackingGoals warns once of trials that have no goal and do not say so, unless all is exploration.
func (inv *Inventory) noteLackingGoals() {
	var lacking []Claim
	meant := inv.hasGoalColumn || inv.settings.Task.Goal != "" || inv.settings.Task.Ends == "goal"
	for _, c := range inv.claims {
		if layout := inv.layout(c.Maze); layout == nil || c.Exclude {
			continue
		} else if c.Goal == "" && layout.Goal == maze.None {
			lacking, meant = append(lacking, c), meant || c.Reached != nil
		} else if c.Goal != data.NoGoal {
			meant = true
		}
	}
	// A grid with starts but no G has more likely lost its G than been made for exploring.
	if len(lacking) == 0 || !meant && len(inv.layout(lacking[0].Maze).Starts) == 0 {
		return
	}
	which := lacking[0].Describe() + " has"
	if len(lacking) > 1 {
		which = fmt.Sprintf("%d trials, the first being %s, have", len(lacking), lacking[0].Describe())
	}
	remedy := "give each a goal in the trial sheet, or none if that is meant"
	if inv.layout(lacking[0].Maze).IsGrid() {
		remedy = "mark the maze's G, or " + remedy
	}
	inv.Warnings = append(inv.Warnings, lacking[0].problem(remedy, "%s no goal, so nothing is rewarded", which).Error())
}
