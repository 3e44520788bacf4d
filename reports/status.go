package reports

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/predmap/predmap/internal/domain/page"
)

// Status is what the pages say about the runs that made them. It is kept apart
// from the pages, so that they depend on the tables alone and an old page can
// say that it is old.
type Status struct {
	// Notices appear as a banner on every page.
	Notices []string
	// News opens the index, unless its Date is zero.
	News News
}

// News lists the files in raw/ that a run dealt with.
type News struct {
	Date                                time.Time
	Added, Corrected, Removed, SetAside []string
}

type newsScript struct {
	Date    string         `json:"date"`
	Changes []changeScript `json:"changes"`
}

type changeScript struct {
	Text  string   `json:"text"`
	Files []string `json:"files"`
}

// Script returns the content of status.js, which every page loads from the report's folder.
func (s Status) Script() []byte {
	status := struct {
		Notices []string    `json:"notices"`
		News    *newsScript `json:"news,omitempty"`
	}{Notices: append([]string{}, s.Notices...)}
	if !s.News.Date.IsZero() {
		status.News = s.News.script()
	}
	text, _ := json.Marshal(status) // Strings always have a JSON form.
	return fmt.Appendf(nil, "window.predmapStatus = %s;\n", text)
}

func (n News) script() *newsScript {
	const mostNamed = 20
	script := &newsScript{Date: n.Date.Format("2 January 2006, 15:04 MST"), Changes: []changeScript{}}
	fates := [...]string{"added", "corrected", "removed", "set aside"}
	for i, files := range [...][]string{n.Added, n.Corrected, n.Removed, n.SetAside} {
		change := changeScript{page.Count(len(files), "log") + " " + fates[i], files}
		if len(files) > mostNamed {
			change.Files = append(files[:mostNamed:mostNamed], "and "+page.Count(len(files)-mostNamed, "other"))
		}
		if len(files) > 0 {
			script.Changes = append(script.Changes, change)
		}
	}
	return script
}
