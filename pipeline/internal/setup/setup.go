// Package setup makes the page on which a study's mazes are drawn over its
// tracks. All the work is done in the browser, by the scripts in assets.
package setup

import (
	"bytes"
	"embed"
	"html/template"

	"github.com/predmap/predmap/internal/domain/draft"
)

//go:embed assets
var assets embed.FS

// scripts share one scope, and come in this order: the model, the guesses, the files, and then what is seen.
var scripts = []string{
	"geometry", "state", "grid", "graph", "placement", "fit", "problems",
	"outline", "guess_lattice", "guess_drawing", "guess_graph", "guess_placement", "guess",
	"write_mazes", "write_settings", "save",
	"view", "density", "frame", "draw", "handles", "tools_grid", "tools_graph", "pointer", "panel_fit", "panel_rig", "panel_maze", "start",
}

// Page returns the page. Its first line is the same for every study.
func Page(study draft.Study) ([]byte, error) {
	script := []byte(`"use strict";` + "\n")
	for _, name := range scripts {
		content, err := assets.ReadFile("assets/" + name + ".js")
		if err != nil {
			return nil, err
		}
		script = append(script, content...)
	}
	style, err := assets.ReadFile("assets/setup.css")
	if err != nil {
		return nil, err
	}
	layout, err := template.ParseFS(assets, "assets/setup.html")
	if err != nil {
		return nil, err
	}
	var page bytes.Buffer
	err = layout.Execute(&page, map[string]any{"Study": study, "Style": template.CSS(style), "Script": template.JS(script)})
	return page.Bytes(), err
}
