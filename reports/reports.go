// Package reports makes a study's report: static pages that open from disk
// with no network. It reads stored tables, computes no science, and returns
// files as values for the caller to write.
//
// Each page is made on its own, so that a change redoes little. Index then
// joins them by their outlines.
package reports

import (
	"encoding/json"
	"fmt"
	"maps"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/overview"
	"github.com/predmap/predmap/reports/internal/site"
)

// Files maps paths below the report's folder, with forward slashes, to contents.
type Files = map[string][]byte

// Study is what the pages are made from.
type Study struct {
	Tables   store.Source
	Settings data.Settings
	Mazes    []data.Maze
	// Published puts the thesis's numbers beside the study's own.
	Published bool
}

func (s Study) masthead() site.Masthead {
	return site.Masthead{Study: s.Settings.Title, Synthetic: len(s.Settings.Synthetic) > 0}
}

// Output is one page. It is zero for a page with nothing to show.
type Output struct {
	Files Files
	// Outline is a small JSON value to be handed to Index.
	Outline json.RawMessage
	// Results are the page's rows of the results table. An experiment has stored its own.
	Results []data.ResultRow
}

func newOutput(files Files, outline overview.Outline) (Output, error) {
	text, err := json.Marshal(outline)
	return Output{Files: files, Outline: text}, err
}

// Experiment makes the page of a simulation from its row of the pages table.
func Experiment(row data.PageRow, study Study) (Output, error) {
	var p page.Page
	if err := json.Unmarshal([]byte(row.Document), &p); err != nil {
		return Output{}, fmt.Errorf("the stored page of %s: %w", row.Report, err)
	}
	files, err := site.Render(p, study.masthead())
	if err != nil {
		return Output{}, err
	}
	outline := overview.OutlineOf(p)
	outline.Experiment = true
	return newOutput(files, outline)
}

// Index makes the first page and the list of published claims, from the
// outlines of all other pages, in order, and the results table.
func Index(outlines []json.RawMessage, study Study) (Files, error) {
	var pages []overview.Outline
	for _, text := range outlines {
		if len(text) == 0 {
			continue
		}
		pages = append(pages, overview.Outline{})
		if err := json.Unmarshal(text, &pages[len(pages)-1]); err != nil {
			return nil, fmt.Errorf("the outline of a page: %w", err)
		}
	}
	results, err := store.Read[data.ResultRow](study.Tables)
	if err != nil {
		return nil, err
	}
	files, err := overview.Index(pages, study.Settings.Synthetic, study.masthead())
	if err != nil {
		return nil, err
	}
	claims, err := overview.Claims(pages, results, study.masthead())
	maps.Copy(files, claims)
	return files, err
}
