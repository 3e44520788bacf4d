package site

import (
	"bytes"
	"encoding/csv"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func mustRender(t testing.TB, sections ...page.Section) Files {
	files, err := Render(page.Page{Name: "p", Sections: sections}, Masthead{})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestRenderingIsRepeatable(t *testing.T) {
	if sections := sitetest.Awkward().Sections; !reflect.DeepEqual(mustRender(t, sections...), mustRender(t, sections...)) {
		t.Error("two renderings differ")
	}
}

func TestAFiguresCSVHoldsItsNumbers(t *testing.T) {
	files := mustRender(t, page.Section{Figures: []page.Figure{{Name: "f", Panels: []page.Panel{{
		Title: "=A", X: page.Axis{Categories: []string{"MF", "MB"}},
		Heat:   &page.Heat{Rows: 2, Columns: 2, Values: page.Floats{1, 2, math.NaN(), -4}},
		Series: []page.Series{{Mark: page.Bars, Name: "rat", X: page.Floats{0, 1}, Y: page.Floats{-53664.21, math.NaN()}, Low: page.Floats{0.5}}},
	}}}}})
	for name, want := range map[string]string{
		"figures/p_f.csv": "panel,title,row,y_category,MF,MB\n1,'=A,0,,1,2\n1,'=A,1,,,-4\n",
		"figures/p_f_points.csv": "panel,title,series,name,mark,x,y,low,high,x_category,y_category,text\n" +
			"1,'=A,1,rat,bars,0,-53664.21,0.5,,MF,,\n1,'=A,1,rat,bars,1,,,,MB,,\n",
	} {
		if got := string(files[name]); got != want {
			t.Errorf("%s is\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestALongTableIsCutOnThePageButNotInItsCSV(t *testing.T) {
	table := page.Table{Name: "t", Header: []string{"β"}, Rows: make([][]string, mostRows+2)}
	for i := range table.Rows {
		table.Rows[i] = []string{"row"}
	}
	files := mustRender(t, page.Section{Tables: []page.Table{table}})
	text, marked := bytes.CutPrefix(files["figures/p_t.csv"], []byte("\uFEFF"))
	if rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll(); err != nil || len(rows) != mostRows+3 || !marked {
		t.Errorf("%d rows, byte order mark %v, %v", len(rows), marked, err)
	}
	if html := string(files["p.html"]); strings.Count(html, ">row<") != mostRows || !strings.Contains(html, "2 more rows") {
		t.Error("the page does not say that it cut the table")
	}
}

func TestNamesThatSlugAlikeGetFilesOfTheirOwn(t *testing.T) {
	files := mustRender(t, page.Section{Tables: []page.Table{{Name: "Zoë"}, {Name: "../zoe"}, {Name: "zoe 2"}, {Name: "γ"}}})
	for _, name := range []string{"zoe", "zoe-2", "zoe-2-2", "unnamed"} {
		if files["figures/p_"+name+".csv"] == nil {
			t.Errorf("no file for %s", name)
		}
	}
}

func BenchmarkRender(b *testing.B) {
	sections := sitetest.Awkward().Sections
	for b.Loop() {
		mustRender(b, sections...)
	}
}

func TestAFoldedSectionHidesAllButItsTitleAndWarnings(t *testing.T) {
	html := string(mustRender(t, page.Section{Title: "the title", Finding: "the finding", Warnings: []string{"the warning"}, Method: "the method", Folded: true})["p.html"])
	before, rest, _ := strings.Cut(html, "</summary>")
	hidden, after, _ := strings.Cut(rest, "</details>")
	for text, part := range map[string]string{"the title": before, "the finding": hidden, "the method": hidden, "the warning": after} {
		if !strings.Contains(part, text) {
			t.Errorf("%s is on the wrong side of the fold", text)
		}
	}
}
