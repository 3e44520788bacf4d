package reports

import (
	"github.com/predmap/predmap/internal/domain/draft"
	"github.com/predmap/predmap/reports/internal/setup"
)

// Setup makes the page on which a study is set up. It is one file, and no part of the report.
func Setup(study draft.Study) ([]byte, error) { return setup.Page(study) }
