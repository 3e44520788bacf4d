package reports_test

import (
	"fmt"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/reports"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// largeStudy has the quality table of 270 subjects on 25 mazes: 67,500 trials, a third of them flagged.
func largeStudy(t testing.TB) (study reports.Study, subjects []reports.Subject) {
	tables := sitetest.Tables{}
	study = reports.Study{Tables: tables, Settings: data.DefaultSettings()}
	for maze := range 25 {
		study.Mazes = append(study.Mazes, sitetest.Maze(maze+1))
	}
	var trials []data.QualityRow
	for i := range 270 {
		subject := reports.Subject{Group: fmt.Sprint("group", i%2), Name: fmt.Sprint(i)}
		subjects = append(subjects, subject)
		for n := range int32(250) {
			row := data.QualityRow{Group: subject.Group, Subject: subject.Name, Maze: n/10 + 1, Trial: n%10 + 1, Status: "clean"}
			if (int(n)*i)%7 < 2 {
				row.Status, row.Reason = "flagged", "it begins off its start cell"
			}
			trials = append(trials, row)
		}
	}
	sitetest.Store(t, tables, trials...)
	return study, subjects
}

func makeQuality(t testing.TB, study reports.Study) reports.Files {
	for _, p := range reports.Pages() {
		if p.Name == "quality" {
			output, err := p.Make(study)
			if err != nil {
				t.Fatal(err)
			}
			return output.Files
		}
	}
	return nil
}

func TestPagesStayLightInALargeStudy(t *testing.T) {
	study, subjects := largeStudy(t)
	browser, err := reports.Browser(subjects, study)
	if err != nil {
		t.Fatal(err)
	}
	if size := len(browser.Files["trials.html"]); size == 0 || size > 100_000 {
		t.Errorf("the trial browser has %d bytes", size)
	}
	if size := len(makeQuality(t, study)["quality.html"]); size == 0 || size > 1_500_000 {
		t.Errorf("the quality page has %d bytes", size)
	}
}

func BenchmarkQualityPage(b *testing.B) {
	study, _ := largeStudy(b)
	for b.Loop() {
		makeQuality(b, study)
	}
}
