package behaviour

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func TestMazesPageMeasuresRoutesRoundMissingTiles(t *testing.T) {
	p, err := mazesPage(Study{Tables: sitetest.Tables{}, Mazes: []data.Maze{sitetest.Maze(4)}})
	if err != nil {
		t.Fatal(err)
	}
	// The starts are 7, 5 (3 but for the missing tiles) and 1 steps from the goal.
	if got, want := p.Sections[0].Tables[0].Rows[0], []string{"4", "2", "3", "1", "4.33", "7", "1"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
