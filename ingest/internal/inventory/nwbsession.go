package inventory

import (
	"cmp"
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/helpers/natural"
)

type nwbSession struct {
	formats.NWBSession
	file string
}

// claimFromNWB takes trials from the trials tables of NWB files that no other rule has placed.
// A subject's sessions run in the order of their start times, and trials count on from one to the next.
func (inv *Inventory) claimFromNWB(files []string) {
	var sessions []nwbSession
	for _, file := range files {
		session, err := formats.ReadNWBSession(filepath.Join(inv.dir, file), "start_time", "stop_time", "maze", "block", "trial", "reached_goal", "condition")
		switch {
		case err != nil:
			inv.setAside(file, study.InFile(file, err))
		case len(session.Trials) == 0:
			inv.setAside(file, inv.belongsNowhere(file))
		default:
			sessions = append(sessions, nwbSession{session, file})
		}
	}
	slices.SortFunc(sessions, func(a, b nwbSession) int { return cmp.Or(a.Start.Compare(b.Start), natural.Compare(a.file, b.file)) })
	exported, runs := inv.loggedTrials(), map[listing.Assignment]int{}
	orders, read := map[listing.Assignment]*float64{}, map[[2]string]bool{}
	for place, session := range sessions {
		claims, faults := inv.nwbClaims(session, runs)
		if len(claims) == 0 {
			inv.setAside(session.file, faults[0])
			continue
		}
		for _, fault := range faults {
			inv.Warnings = append(inv.Warnings, fault.Error())
		}
		for _, c := range claims {
			const secondsPerSession = 1e10
			if orders[c.Key()] = new(float64(place)*secondsPerSession + *c.Start); !exported[c.Key()] {
				inv.add(c)
				read[[2]string{c.Group, c.Subject}] = true
			}
		}
		if !inv.settled[session.file] {
			inv.ignore(session.file, "an NWB file whose trials have exported logs")
		}
	}
	// Exported trials take their places among those that are read from the tables.
	for _, c := range inv.claims {
		if order := orders[c.KeyInAnySession()]; order != nil && read[[2]string{c.Group, c.Subject}] {
			inv.runOrders[c.run()] = order
		}
	}
}

func (inv *Inventory) nwbClaims(session nwbSession, runs map[listing.Assignment]int) (claims []Claim, faults []error) {
	group, subject := nwbOwner(session)
	if subject == "" {
		return nil, []error{study.Problem(session.file, 0, "move it to raw/GROUP/SUBJECT/", "names no subject")}
	}
	for _, record := range session.Trials {
		row := study.NewRow(record, &text.Numbers{Mark: '.'}, session.file)
		c := Claim{File: session.file, madeIn: session.file, line: record.Line, Assignment: listing.Assignment{Group: group, Subject: subject, Condition: study.ConditionName(record.Cells["condition"])}}
		_, hasMaze := record.Cells["maze"]
		switch _, hasBlock := record.Cells["block"]; {
		case hasMaze:
			c.Maze = row.Maze(inv.mazes)
		case len(inv.mazes) == 1 && inv.mazes[0].Number != data.AnyMaze:
			c.Maze = inv.mazes[0].Number
		case hasBlock:
			c.Maze = row.Whole("block")
		case len(inv.mazes) <= 1:
			c.Maze = 1
		default:
			return nil, []error{study.Problem(session.file, 0, "add one, or list its trials in "+inv.sheet+" with their start and end", "its trials table has no column maze or block, and the study has several mazes")}
		}
		runs[c.Key()]++
		if c.Trial = runs[c.Key()]; record.Cells["trial"] != "" {
			c.Trial = row.Whole("trial")
		}
		c.Start, c.End, c.Reached = row.Number("start_time"), row.Number("stop_time"), row.Truth("reached_goal")
		if c.Start == nil || c.End == nil || *c.End <= *c.Start {
			row.Refuse("stop_time", "is not after a start_time", "correct the trials table")
		}
		if file, remedy := study.WhereMazesAre(inv.mazes); inv.lacksMaze(c.Maze) {
			row.Problems = append(row.Problems, c.problem(remedy, "maze %d is not in %s", c.Maze, file))
		}
		if len(row.Problems) == 0 {
			claims = append(claims, c)
			continue
		}
		fault, _ := errors.AsType[*data.Problem](row.Problems[0])
		faults = append(faults, study.Problem(session.file, 0, fault.Remedy, "row %d of its trials table was left out: %s", record.Line, fault.Cause))
	}
	return claims, faults
}

// nwbOwner reads raw/GROUP/SUBJECT/, and asks the file for the subject if a folder is absent.
func nwbOwner(session nwbSession) (group, subject string) {
	switch folders := strings.Split(norm.NFC.String(path.Dir(session.file)), "/")[1:]; {
	case len(folders) >= 2:
		return folders[0], folders[1]
	case len(folders) == 1 && strings.TrimPrefix(folders[0], "sub-") != session.Subject:
		return folders[0], session.Subject
	default:
		return soleGroup, session.Subject
	}
}
