package pipeline

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/reports"
)

const (
	reportsFolder = "reports"

	noticeBegun      = "A run began on %s and has not finished: it is still going, or it was killed. These pages show the results of an earlier run."
	noticePublishing = "This report is being replaced, or that was cut short: some pages and tables may hold older results than others. Run predmap again to finish it."
	noticeFailed     = "The last run did not finish, so these pages show earlier results. Its record in the runs folder says why."
	noticeExperiment = "The simulation %s failed in the last run, so anything shown of it is from an earlier one. The record in the runs folder says why."
)

func hasReport(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, reportsFolder))
	return err == nil
}

// postNotices tells the report's readers, after a run was published, what is out of date.
func (r *run) postNotices() error {
	if !hasReport(r.dir) {
		return nil
	}
	notices := rows.Column(r.failed, func(name string) string { return fmt.Sprintf(noticeExperiment, name) })
	if !slices.Equal(r.whole, Stages()) || r.options.Only {
		steps, err := r.steps(r.Select(func(task *engine.Task) bool { return !r.hasFailed(task) }), nil, Stages())
		if err != nil {
			return err
		}
		if stages := slices.Compact(rows.Column(steps, func(step Step) string { return step.Stage })); len(stages) > 0 {
			notices = append(notices, "This report is out of date, and its pages may mix old and new results. Stages not up to date: "+
				strings.Join(stages, ", ")+". Run predmap run to bring it up to date.")
		}
	}
	return writeIfChanged(statusPath(r.dir), statusScript(r.dir, notices...))
}

// warnReaders puts a banner on the report, if there is one, even when the disk is full.
func warnReaders(dir, notice string) {
	if !hasReport(dir) {
		return
	}
	if engine.HalfPublished(dir) {
		notice = noticePublishing
	}
	writeOrUseSpare(dir, statusPath(dir), statusScript(dir, notice), spareStatusFile)
}

func statusPath(dir string) string { return filepath.Join(dir, reportsFolder, "status.js") }

// statusScript holds the banner that every page of the report shows, and the news that opens its index.
func statusScript(dir string, notices ...string) []byte {
	status := reports.Status{Notices: notices}
	recall(dir, newsFile, &status.News)
	return status.Script()
}

// newsSinceReport says how the logs differ from those behind the last report.
func newsSinceReport(dir string, now map[string]string) reports.News {
	var reported map[string]string
	recall(dir, reportedFile, &reported)
	news := reports.News{Date: time.Now()}
	for file, hash := range now {
		if before, known := reported[file]; !known {
			news.Added = append(news.Added, file)
		} else if before != hash {
			news.Corrected = append(news.Corrected, file)
		}
	}
	for file := range reported {
		if now[file] == "" {
			news.Removed = append(news.Removed, file)
		}
	}
	for _, files := range [][]string{news.Added, news.Corrected, news.Removed} {
		slices.SortFunc(files, natural.Compare)
	}
	return news
}

// announce makes this run's news the report's, if the report has taken it in and there is any.
func (r *run) announce(pagesChanged bool) error {
	if !pagesChanged && len(r.news.Added)+len(r.news.Corrected)+len(r.news.Removed) == 0 {
		return nil
	}
	if r.options.Only || r.options.onDemand() {
		steps, err := r.state.Plan(r.Graph, r.Tasks(), nil)
		if err != nil || len(steps) > 0 {
			return err
		}
	}
	var said remarks
	r.state.Note(r.logTable, &said)
	r.news.SetAside = said.SetAsideFiles
	if err := memorise(r.dir, newsFile, r.news); err != nil {
		return err
	}
	return memorise(r.dir, reportedFile, r.logHashes())
}
