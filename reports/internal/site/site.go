// Package site turns pages into the files of a report: HTML that opens from
// disk, with each figure as SVG and PDF and each figure's and table's numbers as CSV.
//
// A page holds its own style and figures, so it cannot show those of another run.
package site

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
	"github.com/predmap/predmap/reports/internal/chart"
)

// Files maps paths below the report's folder, with forward slashes, to contents.
type Files = map[string][]byte

// Masthead is what every page of a report says at its top.
type Masthead struct {
	Study string
	// Synthetic labels the page as made from generated data.
	Synthetic bool
}

//go:embed assets
var assets embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":  func(name string) (template.CSS, error) { return asset[template.CSS](name) },
		"script": func(name string) (template.JS, error) { return asset[template.JS](name) },
		"number": func(value *float64) string { return page.Number(data.OrNaN(value)) },
		"prose":  unbroken.Replace,
		"numbered": func(results []page.Result) bool {
			return slices.ContainsFunc(results, func(r page.Result) bool { return r.Published != nil })
		},
		"controlled": func(results []page.Result) bool {
			return slices.ContainsFunc(results, func(r page.Result) bool { return r.Control != nil })
		},
		"percent": page.FinePercent,
		"count":   page.Count,
		"slug":    Slug,
		"model":   page.ModelName,
		"colour":  func(model string) string { return canvas.Hex(chart.ModelColour(model)) },
	}).ParseFS(assets, "assets/*.html"))
})

// unbroken keeps "70 %" and "p < 0.001" on one line.
var unbroken = strings.NewReplacer(" %", "\u00a0%", "p = ", "p\u00a0=\u00a0", "p < ", "p\u00a0<\u00a0", "n = ", "n\u00a0=\u00a0")

func asset[T ~string](name string) (T, error) {
	content, err := assets.ReadFile("assets/" + name)
	return T(content), err
}

// document is what the templates of all pages are given.
type document struct {
	Masthead
	page.Page
	Parts []sectionView
	// Contents links to the open sections. Folded ones are a list of titles already.
	Contents []link
	// Extra is for the templates of pages that have more than sections.
	Extra any
}

// Render returns a page's HTML file and its exports.
func Render(p page.Page, top Masthead) (Files, error) { return RenderAs("page.html", p, top, nil) }

// RenderAs is Render with another template of the assets folder, which finds extra under .Extra.
func RenderAs(layout string, p page.Page, top Masthead, extra any) (Files, error) {
	p.Name = Slug(p.Name)
	exports := exporter{page: p.Name, files: Files{}, taken: names{}}
	if top.Synthetic {
		exports.note = "Synthetic data"
	}
	doc, anchors := document{Masthead: top, Page: p, Extra: extra}, names{}
	for i, section := range p.Sections {
		if i == 0 && section.Finding == p.Summary {
			section.Finding = "" // It stands just above.
		}
		anchor := anchors.unique(section.Title)
		doc.Parts = append(doc.Parts, exports.section(section, anchor))
		if section.Title != "" && !section.Folded {
			doc.Contents = append(doc.Contents, link{section.Title, "#" + anchor})
		}
	}
	var html bytes.Buffer
	if err := templates().ExecuteTemplate(&html, layout, doc); err != nil {
		return nil, fmt.Errorf("page %s: %w", p.Name, err)
	}
	exports.files[p.Name+".html"] = html.Bytes()
	return exports.files, nil
}

// Slug reduces any text to lower-case letters, digits and hyphens, safe in a path or a link.
func Slug(text string) string {
	const longest = 60
	plain := strings.Map(func(letter rune) rune {
		switch {
		case letter >= 'a' && letter <= 'z', letter >= '0' && letter <= '9':
			return letter
		case unicode.Is(unicode.Mn, letter):
			return -1
		default:
			return ' '
		}
	}, norm.NFD.String(strings.ToLower(text)))
	plain = strings.Join(strings.Fields(plain), "-")
	return cmp.Or(plain[:min(len(plain), longest)], "unnamed")
}

// names hands out slugs, each only once.
type names map[string]bool

func (n names) unique(text string) string {
	name := Slug(text)
	for i := 2; n[name]; i++ {
		name = Slug(text) + "-" + strconv.Itoa(i)
	}
	n[name] = true
	return name
}
