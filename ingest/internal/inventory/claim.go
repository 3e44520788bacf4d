package inventory

import (
	"cmp"
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/listing"
)

// Claim is an assignment with its log and where it was made.
type Claim struct {
	listing.Assignment
	// File, Rig and Paths are as in ingest.Entry.
	File, Rig string
	Paths     *data.PathSource
	// Dated says that Start and End were dates, now in Unix seconds.
	Dated bool
	notes []data.NoteRow
	// madeIn and line point at a row of a sheet; without them the file's name made the claim.
	madeIn string
	line   int
	// firstNode is where a path of a table begins.
	firstNode string
}

// Notes returns what else the trial sheet says of the trial, unless it is excluded.
func (c Claim) Notes() (notes []data.NoteRow) {
	for _, note := range c.notes {
		if note.Subject, note.Session = c.Subject, c.Session; !c.Exclude {
			notes = append(notes, note)
		}
	}
	return notes
}

func (c Claim) problem(remedy, cause string, arguments ...any) error {
	return study.Problem(cmp.Or(c.madeIn, c.File), c.line, remedy, cause, arguments...)
}

func (c Claim) origin() string {
	switch c.madeIn {
	case "":
		return c.File
	case c.File:
		return fmt.Sprintf("%s:%d", c.File, c.line)
	}
	return fmt.Sprintf("%s (%s:%d)", cmp.Or(c.File, "a row without a file"), c.madeIn, c.line)
}

// inherit fills in what a row of the sheet leaves empty, from what else is known of its log.
func (c *Claim) inherit(from listing.Assignment) {
	c.Session, c.Condition = cmp.Or(c.Session, from.Session), cmp.Or(c.Condition, from.Condition)
}

func (c Claim) inSheet() bool { return c.madeIn == study.SheetFile || c.madeIn == study.WorkbookFile }

func (c Claim) mayShareSession(other Claim) bool {
	return c.Session == other.Session || c.Session == "" || other.Session == ""
}
