package formats

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// NWBSession is what an NWB file says of its subject and trials. What it does not say is zero.
type NWBSession struct {
	Subject string
	Start   time.Time
	// Trials holds a record for each row of the trials table. Lines count the rows from 1, and numbers have decimal points.
	Trials []text.Record
}

// ReadNWBSession reads those columns of the trials table, named as text.Key gives them, that it has.
func ReadNWBSession(path string, columns ...string) (session NWBSession, err error) {
	err = withFile(path, func(r io.Reader) error {
		in, err := open(r, Options{})
		if err != nil {
			return err
		}
		file := in.hdf5()
		if file == nil {
			return in.failure
		}
		err = session.read(file.Root(), columns)
		return explainHDF5(cmp.Or(file.Err(), err), "list its trials in the trial sheet")
	})
	return session, err
}

func (s *NWBSession) read(root *hdf5.Object, columns []string) error {
	s.Subject = text.String([]byte(root.Get("general/subject/subject_id").Read().Text()))
	if start, err := new(text.Numbers).Time([]byte(root.Get("session_start_time").Read().Text())); err == nil {
		s.Start = start.Date
	}
	table := root.Get("intervals/trials")
	count := append(table.Get("start_time").Shape(), 0)[0]
	if count > mostNames {
		return problem(0, fmt.Sprintf("the file exceeds the limit of %d trials", mostNames), "list those that matter in the trial sheet")
	}
	for row := range count {
		s.Trials = append(s.Trials, text.Record{Line: row + 1, Cells: map[string]string{}})
	}
	for _, name := range table.Names() {
		for _, column := range columns {
			if text.Key(name) != column {
				continue
			}
			cells := readNames(table.Get(name))
			if len(cells) != count || table.Has(name+"_index") {
				return problem(0, "the trials' column "+text.Quote(name)+" does not have one value for each trial", "list the trials in the trial sheet")
			}
			for row, cell := range cells {
				s.Trials[row].Cells[column] = cell
			}
		}
	}
	return nil
}
