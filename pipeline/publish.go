package pipeline

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// straysFolder receives what is taken out of the tables' folders, in a folder for each run.
const straysFolder = part.Folder + "/strays"

func (r *run) hasFailed(task *engine.Task) bool { return slices.Contains(r.failed, experimentOf(task)) }

// publish puts all that the run has built in place at once.
func (r *run) publish() error {
	tasks := slices.DeleteFunc(r.all(), func(task *engine.Task) bool {
		// What Retract has emptied is to be taken out of the study.
		return r.hasFailed(task) && task != r.experiments[experimentOf(task)]
	})
	orphans := rows.Column(r.orphans, r.aside)
	publication := r.state.Publication(r.Graph, tasks, r.pruned(), orphans)
	if err := publication.Publish(func() { warnReaders(r.dir, noticePublishing) }); err != nil {
		return err
	}
	r.record.Published, r.record.Dropped = publication.Files, publication.Dropped
	for _, move := range orphans {
		r.noteStray(move)
	}
	if len(r.reporting) == 0 {
		return nil
	}
	if err := r.removeOldPages(); err != nil {
		return err
	}
	return r.announce(publication.Files > 0)
}

// clearStrays moves aside what would add rows to a table or keep tools from
// reading it. Orphans may be the rows of the last good run, so they wait for this one to be published.
func (r *run) clearStrays() error {
	strays, err := r.state.Strays(r.Graph)
	for i := 0; err == nil && i < len(strays); i++ {
		move := r.aside(strays[i].Path)
		from, to := filepath.Join(r.dir, move.From), filepath.Join(r.dir, move.To)
		switch {
		case strays[i].Orphan:
			r.orphans = append(r.orphans, move.From)
		case atomicfile.IsTemporary(path.Base(move.From)):
			err = atomicfile.Remove(from)
		default:
			if err = os.MkdirAll(filepath.Dir(to), 0o777); err == nil {
				err = atomicfile.Move(from, to)
			}
			if err != nil {
				return fmt.Errorf("%s is no part of its table, and cannot be moved aside: %w", move.From, err)
			}
			r.noteStray(move)
		}
	}
	return err
}

func (r *run) aside(file string) engine.Move {
	return engine.Move{From: file, To: straysFolder + "/" + r.record.stamp() + strings.TrimPrefix(file, part.Folder)}
}

func (r *run) noteStray(move engine.Move) {
	r.record.Strays = append(r.record.Strays, fmt.Sprintf("%s: is no part of its table, and is now in %s", move.From, path.Dir(move.To)))
}

// removeOldPages keeps a list of the report's files in the report itself, so
// that old pages are still cleared after the store has been deleted.
func (r *run) removeOldPages() error {
	if !slices.Contains(r.whole, reportStage.Name) || r.options.onDemand() || r.options.Only {
		return nil
	}
	path := filepath.Join(r.dir, reportsFolder, ".files")
	before, _ := os.ReadFile(path)
	now, err := r.state.Disown(reportsFolder, strings.Split(string(before), "\n"))
	if err != nil {
		return err
	}
	return writeIfChanged(path, []byte(strings.Join(now, "\n")))
}
