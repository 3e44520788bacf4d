package inventory

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// checkClaims finds the contradictions that no rule could resolve without guessing.
func (inv *Inventory) checkClaims() error {
	var problems []error
	trials := make(map[listing.Assignment]*Claim, len(inv.claims))
	subjects, spellings := map[[2]string]*Claim{}, map[[2]string]*Claim{}
	unordered := map[*Claim]bool{}
	for i := range inv.claims {
		c := &inv.claims[i]
		if c.Exclude {
			continue
		}
		key := c.Key()
		if other := trials[key]; other != nil {
			problems = append(problems, c.problem(inv.adviseOnRepeat(other, c, "if both were run, tell them apart by a session in the trial sheet or {session} in the pattern; else remove one, or mark it exclude in the trial sheet"),
				"two logs claim %s: %s and %s", c.Describe(), other.origin(), c.origin()))
		}
		trials[key] = c
		first := subjects[[2]string{c.Group, c.Subject}]
		if first == nil {
			subjects[[2]string{c.Group, c.Subject}] = c
			spelling := [2]string{looseName(c.Group), looseName(trimStray(c.Subject))}
			if other := spellings[spelling]; other != nil {
				problems = append(problems, c.problem("spell one subject's name one way (spreadsheets drop leading zeros), or rename a different subject",
					"%s/%s here and %s/%s in %s differ only in letter case or leading zeros, or by a stray mark", c.Group, c.Subject, other.Group, other.Subject, other.origin()))
			}
			spellings[spelling] = c
		} else if (first.Order == nil) != (c.Order == nil) && !unordered[first] {
			unordered[first] = true
			problems = append(problems, c.problem("give an order in the trial sheet for all of a subject's trials or for none",
				"only one of %s and %s has an order", first.origin(), c.origin()))
		}
	}
	return errors.Join(problems...)
}

func looseName(name string) string { return strings.TrimLeft(strings.ToLower(name), "0") }

// trimStray removes the marks that slip in around a name. Signs stay, since "cre+" and "cre-" are two groups.
func trimStray(name string) string { return strings.TrimRight(strings.TrimLeft(name, ",;: "), ".,;: ") }

func (inv *Inventory) checkMazesDrawn() error {
	if inv.mazes == nil || len(inv.mazes) > 0 || len(inv.claims) == 0 {
		return nil
	}
	return study.Problem(study.MazesFile, 0, `draw each below a line such as "maze 1", or list them in nodes.csv and edges.csv`, "holds no maze, though the study has trials")
}

// checkExclusions refuses a row that excludes a trial without naming its log, which would stay in the results.
func (inv *Inventory) checkExclusions() error {
	loosely := func(c Claim) listing.Assignment {
		return listing.Assignment{Group: looseName(c.Group), Subject: looseName(c.Subject), Maze: c.Maze, Trial: c.Trial}
	}
	astray := map[listing.Assignment][]Claim{}
	for _, c := range inv.claims {
		if c.Exclude && c.Paths == nil && (c.File == "" || inv.absent[c.File]) {
			astray[loosely(c)] = append(astray[loosely(c)], c)
		}
	}
	if len(astray) == 0 {
		return nil
	}
	var problems []error
	for _, c := range inv.claims {
		row, found := rows.First(astray[loosely(c)], c.mayShareSession)
		if found && !c.Exclude && (!c.inSheet() || c.Paths != nil) {
			problems = append(problems, row.problem("write that log's name in the file column, or remove the row",
				"this row excludes %s, but does not name its log, %s", c.Describe(), c.File))
		}
	}
	return errors.Join(problems...)
}

func plainName(name string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(trimStray(norm.NFKC.String(name)), "_", " ")), " ")
}

// checkGroupNames refuses to split a group by a slip of the shift key, a stray mark, or another kind of space.
func (inv *Inventory) checkGroupNames() error {
	var problems []error
	first := map[string]*Claim{}
	for i := range inv.claims {
		c := &inv.claims[i]
		if _, seen := first[c.Group]; seen || c.Exclude {
			continue
		}
		for _, group := range slices.Sorted(maps.Keys(first)) {
			if strings.EqualFold(plainName(group), plainName(c.Group)) {
				problems = append(problems, c.problem("spell one group's name one way", "the groups %s here and %s in %s differ only in letter case or punctuation", c.Group, group, first[group].origin()))
			}
		}
		first[c.Group] = c
	}
	return errors.Join(problems...)
}

// checkOverlaps refuses to count one stretch of a track as two trials, as a row filled down too far would.
func (inv *Inventory) checkOverlaps() error {
	listed := rows.Where(inv.claims, func(c Claim) bool { return c.madeIn != "" && c.File != "" && c.Paths == nil && !c.Exclude })
	start := func(c Claim) float64 { return *cmp.Or(c.Start, new(math.Inf(-1))) }
	end := func(c Claim) float64 { return *cmp.Or(c.End, new(math.Inf(1))) }
	var problems []error
	for _, same := range rows.GroupBy(listed, func(c Claim) [2]string { return [2]string{c.File, c.Rig} }) {
		slices.SortStableFunc(same, func(a, b Claim) int { return cmp.Compare(start(a), start(b)) })
		for i, c := range same[1:] {
			if before := same[i]; start(c) < end(before) {
				problems = append(problems, c.problem("give each trial its own file, or a start and an end that do not overlap; give each animal of one file its own rig",
					"%s shares samples with %s in %s", c.Describe(), before.Describe(), before.origin()))
			}
		}
	}
	return errors.Join(problems...)
}

// checkRigNames refuses a rig that nothing uses and that is all but named after a group, which would silently get the default one.
func (inv *Inventory) checkRigNames() error {
	stem := func(name string) string { return strings.TrimSuffix(text.Key(name), "s") }
	used, defaulting := map[string]bool{study.DefaultRig: true}, map[string]bool{}
	for _, c := range inv.claims {
		if used[c.Rig] = true; c.Rig == study.DefaultRig {
			defaulting[c.Group] = true
		}
	}
	var problems []error
	for _, rig := range slices.Sorted(maps.Keys(inv.settings.Rigs)) {
		for _, group := range slices.Sorted(maps.Keys(defaulting)) {
			if !used[rig] && rig != group && stem(rig) != "" && stem(rig) == stem(group) {
				problems = append(problems, &data.SettingError{
					Key: []string{"rigs", rig}, Cause: fmt.Sprintf("applies to no log, since the group is spelt %q", group), Remedy: "spell both alike, or remove the rig",
				})
			}
		}
	}
	return study.LocateSettings(inv.dir, errors.Join(problems...))
}

// checkPlacements refuses a rig whose logs could not be put on the mazes.
func (inv *Inventory) checkPlacements() error {
	if inv.layouts == nil {
		return nil
	}
	var problems []error
	checked := map[string]map[*maze.World]bool{}
	for _, c := range inv.claims {
		rig, defined := inv.settings.Rigs[c.Rig]
		layout := inv.layout(c.Maze)
		if !defined || rig.Discretised || layout == nil || c.File == "" || c.Exclude || checked[c.Rig][layout.World] {
			continue
		}
		if checked[c.Rig] == nil {
			checked[c.Rig] = map[*maze.World]bool{}
		}
		checked[c.Rig][layout.World] = true
		if _, err := track.NewProjection(c.Rig, rig.Cleaning, layout.World); err != nil {
			problems = append(problems, err)
		}
	}
	return study.LocateSettings(inv.dir, errors.Join(problems...))
}
