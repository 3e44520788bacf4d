// Package reports makes a study's report: static pages that open from disk
// with no network. It reads stored tables, computes no science, and returns
// files as values for the caller to write.
package reports

import (
	"encoding/json"
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/reports/internal/site"
)

// Files maps paths below the report's folder, with forward slashes, to contents.
type Files = map[string][]byte

// Experiment draws the stored page of a simulation.
func Experiment(row data.PageRow, settings data.Settings) (Files, error) {
	var p page.Page
	if err := json.Unmarshal([]byte(row.Document), &p); err != nil {
		return nil, fmt.Errorf("the stored page of %s: %w", row.Report, err)
	}
	return site.Render(p, masthead(settings))
}

func masthead(settings data.Settings) site.Masthead {
	return site.Masthead{Study: settings.Title, Synthetic: len(settings.Synthetic) > 0}
}
