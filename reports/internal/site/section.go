package site

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/chart"
)

type sectionView struct {
	page.Section
	Anchor  string
	Drawn   []figureView
	Listed  []tableView
	Numbers resultsView
}

type figureView struct {
	Caption string
	Number  int
	// Width is that of a row of panels. Paired panels shrink a little to fit a phone in twos.
	Width     float64
	Paired    bool
	Panels    []panelView
	Legend    []template.HTML
	Downloads []link
}

type panelView struct{ Wide, Narrow template.HTML }

type link struct{ Text, Target string }

type tableView struct {
	page.Table
	// Numeric marks the columns to be set flush right.
	Numeric  []bool
	Download string
	// Omitted counts the rows that are only in the download.
	Omitted int
}

// mostRows keeps a page quick to open however large the study is.
const mostRows = 300

type resultsView struct {
	// Claims bear on a paper's claim, and Plain do not.
	Claims, Plain []page.Result
}

// exporter draws one page's figures and collects its files.
type exporter struct {
	page    string
	files   Files
	taken   names
	figures int
	// note is written under each exported figure, which leaves its page's labels behind.
	note string
}

// stem returns the path of an export without its ending. No slug holds an
// underscore, so the files of two pages cannot collide.
func (e *exporter) stem(name string) string { return "figures/" + e.page + "_" + e.taken.unique(name) }

func (e *exporter) section(section page.Section, anchor string) sectionView {
	view := sectionView{Section: section, Anchor: anchor}
	for _, figure := range section.Figures {
		view.Drawn = append(view.Drawn, e.figure(figure))
	}
	for _, table := range section.Tables {
		view.Listed = append(view.Listed, e.table(table))
	}
	for _, result := range section.Results {
		if result.Claim != "" {
			view.Numbers.Claims = append(view.Numbers.Claims, result)
		} else {
			view.Numbers.Plain = append(view.Numbers.Plain, result)
		}
	}
	return view
}

func (e *exporter) figure(figure page.Figure) figureView {
	e.figures++
	layout := chart.Draw(figure)
	width := layout.Panels[0].Wide.Width
	view := figureView{Caption: figure.Caption, Number: e.figures, Width: layout.Width, Paired: width > 172 && width < 215}
	for _, panel := range layout.Panels {
		label := cmp.Or(panel.Title, figure.Caption, "Figure")
		drawn := panelView{Wide: template.HTML(panel.Wide.InlineSVG(label))}
		if panel.Narrow != nil {
			drawn.Narrow = template.HTML(panel.Narrow.InlineSVG(label))
		}
		view.Panels = append(view.Panels, drawn)
	}
	for _, key := range layout.Legend {
		view.Legend = append(view.Legend, template.HTML(key.Drawing.InlineSVG(key.Name)))
	}

	stem, whole := e.stem(figure.Name), layout.Sheet(e.note)
	offer := func(text, ending string, content []byte) {
		e.files[stem+ending] = content
		view.Downloads = append(view.Downloads, link{text, stem + ending})
	}
	offer("SVG", ".svg", whole.SVG())
	offer("PDF", ".pdf", whole.PDF())
	switch points, maps := pointsSheet(figure), mapsSheet(figure); {
	case maps.rows == 0:
		offer("CSV", ".csv", points.bytes())
	case points.rows == 0:
		offer("CSV", ".csv", maps.bytes())
	default:
		offer("CSV of maps", ".csv", maps.bytes())
		offer("CSV of lines and points", "_points.csv", points.bytes())
	}
	return view
}

var numeric = regexp.MustCompile(`^([-−+<>≈ ]*[0-9][-−+0-9.,e]*( ?%| ± [0-9.,]+)?|[–—-]?|` + page.Undefined + `)$`)

func (e *exporter) table(table page.Table) tableView {
	view := tableView{Table: table, Download: e.stem(table.Name) + ".csv"}
	e.files[view.Download] = TableCSV(table)
	columns := len(table.Header)
	if len(table.Rows) > mostRows {
		view.Rows, view.Omitted = table.Rows[:mostRows], len(table.Rows)-mostRows
	}
	for _, row := range table.Rows {
		columns = max(columns, len(row))
	}
	for column := range columns {
		view.Numeric = append(view.Numeric, column > 0 && !slices.ContainsFunc(table.Rows, func(row []string) bool {
			return column < len(row) && !numeric.MatchString(row[column])
		}))
	}
	return view
}
