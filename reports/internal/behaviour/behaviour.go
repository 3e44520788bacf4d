// Package behaviour builds the pages of the behavioural report from stored
// tables. A new page is one file, and one line in Builders.
package behaviour

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
)

// Study is what a page is built from.
type Study struct {
	// Tables gives only the tables that the page's Builder lists.
	Tables   store.Source
	Settings data.Settings
	Mazes    []data.Maze
	// Published says that the thesis's numbers belong beside the study's own.
	Published bool
	// Groups names the groups that have trials, sorted. It may be empty.
	Groups []string

	design
	// following and agentModels are filled by readAgents.
	following   map[string]bool
	agentModels map[string][]string
}

// Builder makes one page.
type Builder struct {
	// Name becomes the page's Name.
	Name string
	// Build returns a page without sections to leave it out of the report.
	Build func(Study) (page.Page, error)
	// Tables lists the tables that Build reads; the page is redone when one changes.
	Tables []string
}

// Builders lists the pages in the order of the index.
func Builders() []Builder {
	return []Builder{
		fromModels("verdict", verdictPage, "verdict", "fits", "parameters"),

		// What the subjects did.
		{"mazes", mazesPage, []string{"trials", "paths"}},
		fromModels("learning", learningPage, "summaries", "statistics", "track_measures"),
		{"conditions", conditionsPage, []string{"condition_means", "condition_effects", "track_measures"}},

		// Which model explains their choices.
		fromModels("fits", fitsPage, "fits", "parameters", "comparison", "summaries", "statistics"),
		fromModels("comparison", comparisonPage, "fits", "parameters", "comparison", "statistics"),
		{"effects", effectsPage, []string{"parameter_effects", "condition_parameters", "condition_effects", "verdict"}},

		// Which model's agents move as they do.
		{"check", checkPage, []string{"check_summaries", "check_statistics", "misfit"}},
		fromModels("agents", agentsPage, "summaries", "statistics", "agent_examples", "paths"),
		{"measures", measuresPage, []string{"measure_means", "measure_bins"}},
		{"similarity", similarityPage, []string{"similarity", "dissimilarity", "embedding", "path_distances", "agent_examples"}},
		{"classifier", classifierPage, []string{"similarity", "knn_confusion", "summaries", "agent_examples"}},

		// Whether the design can tell the models apart.
		{"recovery", recoveryPage, []string{"recovery_confusion", "recovery_accuracy", "recovery_parameters", "recovery_power"}},
	}
}
