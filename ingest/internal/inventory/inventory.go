// Package inventory finds which log is which trial. Each rule in turn claims the files that no
// earlier one has settled; the claims are then put in order and checked against one another.
package inventory

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// Inventory accounts for every file in raw/.
type Inventory struct {
	// Problems and Ignored hold the reason for each file that is not read.
	Problems, Ignored map[string]string
	// Warnings say what in the study's own files is allowed but seldom meant.
	Warnings []string

	// sheet is the name of the trial sheet.
	dir, sheet string
	settings   data.Settings
	mazes      []data.Maze
	// layouts is nil if the mazes cannot be built.
	layouts *maze.Set
	files   []string
	// settled holds the files that a rule has dealt with, so that later rules leave them alone.
	settled map[string]bool
	// absent holds the files that the sheet names in vain.
	absent map[string]bool
	claims []Claim
	// runOrders holds the place of each trial of a UXF or NWB session in its subject's history.
	runOrders map[run]*float64
	// recorded holds the places in claims of each trial of a [[paths]] file, one for each session.
	recorded map[recordedKey][]int
	// pattern is nil for settings that were refused.
	pattern       *regexp.Regexp
	hasGoalColumn bool
}

func newInventory(dir string, settings data.Settings, mazes []data.Maze) *Inventory {
	layouts, _ := maze.New(mazes) // whatever needs them says what is wrong
	return &Inventory{
		dir: dir, settings: settings, mazes: mazes, layouts: layouts, recorded: map[recordedKey][]int{}, pattern: compilePattern(settings.Logs.Pattern, mazes),
		settled: map[string]bool{}, absent: map[string]bool{}, Problems: map[string]string{}, Ignored: map[string]string{}, runOrders: map[run]*float64{},
	}
}

// Take applies the rules that ingest.Discover describes. The inventory is nil only if raw/ cannot be listed.
func Take(dir string, settings data.Settings, mazes []data.Maze) (*Inventory, error) {
	inv := newInventory(dir, settings, mazes)
	if err := inv.listFiles(fileSystem{os.Stat, os.ReadDir}); err != nil {
		return nil, err
	}
	inv.claimPathSources()
	sheetErr := inv.claimFromSheet()
	inv.ignoreListed()
	inv.claimFromUXF()
	inv.claimByPattern()
	inv.orderByRuns()
	inv.inferSessions()
	sessionsErr := inv.orderBySessions()
	inv.noteSpellings()
	if sheetErr == nil {
		inv.noteLackingGoals()
	}
	return inv, errors.Join(
		sheetErr, inv.checkMazesDrawn(), inv.checkClaims(), inv.checkExclusions(), inv.checkGroupNames(), inv.checkOverlaps(), inv.checkRigNames(), inv.checkGoals(),
		inv.checkPlacements(), sessionsErr,
	)
}

func (inv *Inventory) add(c Claim) {
	if c.Rig == "" && c.Paths == nil {
		c.Rig = inv.rigOf(c.Group)
	}
	c.MazeName = study.NameOfMaze(inv.mazes, c.Maze)
	inv.claims, inv.settled[c.File] = append(inv.claims, c), true
}

func (inv *Inventory) rigOf(group string) string {
	if _, named := inv.settings.Rigs[group]; named {
		return group
	}
	return study.DefaultRig
}

func (inv *Inventory) setAside(file string, problem error) {
	inv.Problems[file], inv.settled[file] = problem.Error(), true
}

func (inv *Inventory) ignore(file, why string) { inv.Ignored[file], inv.settled[file] = why, true }

func (inv *Inventory) warn(file string, line int, remedy, cause string, arguments ...any) {
	inv.Warnings = append(inv.Warnings, study.Problem(file, line, remedy, cause, arguments...).Error())
}

// lacksMaze blames no trial for mazes that are absent or unreadable.
func (inv *Inventory) lacksMaze(number int) bool {
	return len(inv.mazes) > 0 && !slices.ContainsFunc(inv.mazes, func(m data.Maze) bool { return m.Number == number || m.Number == data.AnyMaze })
}

// layout returns the maze of that number, or nil if it is unknown.
func (inv *Inventory) layout(number int) *maze.Maze {
	if inv.layouts == nil {
		return nil
	}
	return inv.layouts.Maze(number)
}

// ByLog groups the claims by their file and rig.
func (inv *Inventory) ByLog() [][]*Claim {
	all := make([]*Claim, len(inv.claims))
	for i := range all {
		all[i] = &inv.claims[i]
	}
	return rows.GroupBy(all, func(c *Claim) [2]string { return [2]string{c.File, c.Rig} })
}

// Fault says why a group of ByLog cannot be used, or nothing.
func (inv *Inventory) Fault(same []*Claim) string {
	first := same[0]
	if problem := inv.Problems[first.File]; problem != "" || first.File == "" {
		return problem
	}
	_, defined := inv.settings.Rigs[first.Rig]
	if onGraph := len(inv.mazes) > 0 && inv.mazes[0].Graph != nil; !defined && !onGraph && first.Paths == nil {
		return fmt.Sprintf("%s: no rig says how its positions lie on the maze; add [rigs.%s] with corners to study.toml", first.File, first.Rig)
	}
	if c, mixed := rows.First(same, func(c *Claim) bool { return c.Dated != first.Dated }); mixed {
		return c.problem("give all of its rows dates, or none", "%s is cut by dates in some rows and not in others", c.File).Error()
	}
	return ""
}
