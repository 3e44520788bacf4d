package reports_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"html"
	"maps"
	"path"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// makeReport makes a whole report as the pipeline would.
func makeReport(t *testing.T, study reports.Study, subjects []reports.Subject, experiments ...page.Page) reports.Files {
	tables, files := study.Tables.(sitetest.Tables), reports.Files{}
	var outlines []json.RawMessage
	keep := func(output reports.Output, err error) {
		if err != nil {
			t.Fatal(err)
		}
		maps.Copy(files, output.Files)
		outlines = append(outlines, output.Outline)
		sitetest.Store(t, tables, output.Results...)
	}
	for _, p := range reports.Pages() {
		keep(p.Make(study))
	}
	keep(reports.Browser(subjects, study))
	for _, subject := range subjects {
		for _, owner := range []reports.Subject{subject, {Group: subject.Group}} {
			script, err := reports.BrowserData(owner, tables)
			keep(reports.Output{Files: script}, err)
		}
	}
	for _, p := range experiments {
		document, _ := json.Marshal(p)
		keep(reports.Experiment(data.PageRow{Report: p.Name, Document: string(document)}, study))
		sitetest.Store(t, tables, p.ResultRows(p.Name)...)
	}
	index, err := reports.Index(outlines, study)
	keep(reports.Output{Files: index}, err)
	return files
}

// awkwardReport has hard names wherever a user can put one.
func awkwardReport(t *testing.T) reports.Files {
	group := sitetest.Names[1]
	study := reports.Study{Tables: sitetest.NamedTables(t), Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}}
	study.Settings.Title, study.Settings.Synthetic = group, map[string]string{group: "sr"}
	sitetest.Store(t, study.Tables.(sitetest.Tables), data.VerdictRow{
		Group: group, Winner: "undecided", Reason: "tied", Best: "mf", Tied: "mf;sr", ByHeuristics: new(-0.004), ByLearner: new(0.1), Unexplained: new(0.904),
	})
	var subjects []reports.Subject
	awkward := sitetest.Awkward()
	for _, name := range sitetest.Names {
		subjects = append(subjects, reports.Subject{Group: group, Name: name})
		awkward.Evidence = append(awkward.Evidence, page.Evidence{Line: name, Group: group, Model: "sr", Margin: name, Folded: name == sitetest.Names[0]})
	}
	files := makeReport(t, study, subjects, awkward)
	files["status.js"] = reports.Status{Notices: sitetest.Names[:2], News: reports.News{Date: time.Date(2030, 1, 2, 3, 4, 0, 0, time.UTC), Added: sitetest.Names}}.Script()
	return files
}

func TestNamesStayText(t *testing.T) {
	files := awkwardReport(t)
	plainPath := regexp.MustCompile(`^(figures/|trials/)?[a-z0-9_-]+\.[a-z]+$`)
	for name, content := range files {
		if !plainPath.MatchString(name) {
			t.Errorf("a file is named %q", name)
		}
		if ending := path.Ext(name); ending != ".csv" && bytes.Contains(content, []byte("<script>alert")) {
			t.Errorf("%s holds a name as markup", name)
		}
		switch path.Ext(name) {
		case ".svg":
			if err := xml.Unmarshal(content, new(struct{})); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		case ".js":
			if _, value, _ := bytes.Cut(content, []byte(" = ")); !json.Valid(bytes.TrimSuffix(value, []byte(";\n"))) {
				t.Errorf("%s is more than data", name)
			}
		case ".csv":
			reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(content, []byte("\uFEFF"))))
			reader.FieldsPerRecord = -1
			if _, err := reader.ReadAll(); err != nil || regexp.MustCompile(`(?m)(^|,)"?=`).Match(content) {
				t.Errorf("%s holds a formula, or %v", name, err)
			}
		}
	}
	for _, name := range sitetest.Names[:6] {
		for _, file := range []string{"index.html", "quality.html", "awkward.html"} {
			if !strings.Contains(html.UnescapeString(string(files[file])), name) {
				t.Errorf("%s lacks %q", file, name)
			}
		}
	}
	if scripts := bytes.Count(files["trials.html"], []byte(`"scripts"`)); scripts != len(sitetest.Names) {
		t.Errorf("the browser lists %d subjects", scripts)
	}
}

func wantText(t *testing.T, files reports.Files, name string, want bool, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if bytes.Contains(files[name], []byte(text)) != want {
			t.Errorf("%s holds %q: %v, want %v", name, text, !want, want)
		}
	}
}

func TestTheIndexGivesTheAnswerAndTheWarnings(t *testing.T) {
	files := awkwardReport(t)
	wantText(t, files, "index.html", true, "undecided between MF and SR", "move the goal", "among those tied", "−0.4", "fix β", "in none of the results: 7 logs", "Check the calibration of 7 subjects")
	wantText(t, files, "claims.html", true, "not a score", "Of 3 comparisons with published claims, our result agrees with 1, has the same direction as 1 and is undefined for 1", "agrees within ±0.1")
	for name := range files {
		if path.Ext(name) == ".html" {
			wantText(t, files, name, true, ">Synthetic data<", `src="status.js"`)
		} else if path.Ext(name) == ".svg" {
			wantText(t, files, name, true, ">Synthetic data<")
		}
	}
}

func TestAStudyWithoutTrialsHasASensibleIndex(t *testing.T) {
	study := reports.Study{Tables: sitetest.Tables{}, Settings: data.DefaultSettings()}
	empty := makeReport(t, study, nil)
	wantText(t, empty, "index.html", true, "no trials yet")
	wantText(t, empty, "index.html", false, "Which learner", "claims.html", "trials.html", "Synthetic data")

	simulated := makeReport(t, study, nil, sitetest.Awkward())
	wantText(t, simulated, "index.html", true, "Simulations: Synthetic test data", `href="awkward.html"`, `href="claims.html"`)
	wantText(t, simulated, "index.html", false, "Which learner", "no trials yet")
}

func TestLongNewsIsCutButCounted(t *testing.T) {
	files := reports.Files{"status.js": reports.Status{News: reports.News{Date: time.Unix(0, 0).UTC(), Added: make([]string, 6750), Removed: []string{"a"}}}.Script()}
	wantText(t, files, "status.js", true, `"notices":[]`, "1 January 1970", "6,750 logs added", "and 6,730 others", "1 log removed")
	wantText(t, files, "status.js", false, "corrected")
}
