//go:build browser

package setup_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/chromium"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

var (
	tiltedCamera = synthetic.Camera{{870, -45, 120}, {74, 745, 80}, {0.1, 0.25, 1}}
	steadyGait   = synthetic.Gait{Rate: 30, Step: 0.6, Sway: 0.2, Noise: 0.03, Rest: 0.5}
)

func samePaths(t *testing.T, got, want map[string][]string) {
	t.Helper()
	for key, path := range want {
		if !slices.Equal(got[key], path) {
			t.Errorf("trial %s went %q, not %q", key, path, got[key])
		}
	}
	if len(got) != len(want) || len(want) == 0 {
		t.Errorf("there are %d paths of %d", len(got), len(want))
	}
}

func TestSetupTakesAGridFromRawLogsToTruePaths(t *testing.T) {
	const width, height, trials = 8, 6, 4
	study, random, want := newStudy(t), seed.Rand(1), map[string][]string{}
	mazes := synthetic.Mazes(random, 2, width, height, data.Cell{X: 6, Y: 2}, trials)
	mazes[1].Missing, mazes[1].Walls = make([]bool, width*height), [][2]data.Cell{{{X: 3, Y: 2}, {X: 4, Y: 2}}, {{X: 3, Y: 3}, {X: 4, Y: 3}}, {{X: 6, Y: 3}, {X: 6, Y: 4}}}
	set, err := maze.New(mazes)
	studytest.Must(t, err)
	// The camera is mounted so that north is to the right of its picture.
	camera := tiltedCamera
	for i, row := range camera {
		camera[i] = [3]float64{row[1], -row[0], row[0] + row[2]}
	}
	for _, subject := range []string{"a", "b", "c"} {
		for _, layout := range set.Mazes {
			for trial := 1; trial <= trials; trial++ {
				key, path := fmt.Sprint(subject, " ", layout.Number, trial), data.Path{}
				for _, node := range fake.Roam(random, layout, layout.Starts[trial], layout.Goal, 80, 0.2) {
					path, want[key] = append(path, layout.Cell(int(node))), append(want[key], layout.Names[node])
				}
				study.Put(fake.LogName("rat", subject, layout.Number, trial), string(synthetic.DeepLabCutLog(camera.Film(synthetic.Walk(random, layout.Written, path, steadyGait)))))
			}
		}
	}
	p := openSetup(t, study)
	at := func(x, y float64) [2]float64 { return p.onScreen(camera.See((x-0.5)/width, (y-0.5)/height)) }
	if !strings.Contains(p.text("#problems"), "frame rate") || p.text("#verdict") != "a guess" {
		t.Errorf("at first the problems are %q, and the fit is %q", p.text("#problems"), p.text("#verdict"))
	}
	p.fill("#set-fps", "30")
	p.click("#turn")
	if off := chromium.Evaluate[float64](p.Tab, fmt.Sprintf(`distance(placerOf("default").corners[0], %s)`, asJSON(camera.Corners().NW))); off > 20 {
		t.Errorf("the guess of the north-west corner is %.0f pixels out", off)
	}

	frame := image.NewRGBA(image.Rect(0, 0, 960, 720))
	draw.Draw(frame, frame.Rect, image.NewUniform(color.RGBA{R: 200, G: 180, B: 140, A: 255}), image.Point{}, draw.Src)
	var picture bytes.Buffer
	studytest.Must(t, png.Encode(&picture, frame))
	p.run(`window.dropped = new DataTransfer(), dropped.items.add(new File([Uint8Array.from(atob(` + asJSON(picture.Bytes()) + `), (c) => c.charCodeAt())], "frame.png")),
		canvas.dispatchEvent(new DragEvent("drop", {dataTransfer: dropped, bubbles: true}))`)
	p.Await(`!byId("frame-place").hidden`)
	p.run("0")
	if corner := chromium.Evaluate[[4]int](p.Tab, `[...pen.getImageData(...project(screenMap(), [950, 710]), 1, 1).data]`); corner[0]-corner[2] < 50 || corner[3] == 0 {
		t.Errorf("the frame's corner is drawn as %v", corner)
	}

	for i, corner := range [][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
		p.drag(p.middleOf(fmt.Sprintf(".handle:nth-child(%d)", i+1)), p.onScreen(camera.See(corner[0], corner[1])))
	}
	for _, truth := range mazes {
		p.click(fmt.Sprintf(`#mazes [value="%d"]`, truth.Number), "#tools [value=tiles]", "#fill")
		for index, missing := range truth.Missing {
			if cell := truth.CellAt(index); missing {
				p.clickAt(at(float64(cell.X), float64(cell.Y)))
			}
		}
		p.click("#tools [value=walls]", "#no-walls")
	}
	p.drag(at(3.5, 2), at(3.5, 3))
	p.clickAt(at(6, 3.5))
	// A wall across a busy way, a moved goal and a moved start each show in the fit, and can be undone.
	fit := p.text("#fit")
	for _, tool := range []string{"walls", "goal", "starts", "tiles"} {
		p.click("#tools [value=" + tool + "]")
		if p.clickAt(at(5.4, 2)); p.text("#fit") == fit {
			t.Errorf("a wrong click with %s leaves the fit at %q", tool, fit)
		}
		if p.click("#undo"); p.text("#fit") != fit {
			t.Errorf("after undoing %s the fit is %q, not %q", tool, p.text("#fit"), fit)
		}
	}
	p.click("#tools [value=place]", "#flip")
	flippedFit := p.text("#verdict")
	if p.click("#snap"); flippedFit != "poor" || p.text("#verdict") != "good" {
		t.Errorf("the fit is %s when flipped, and %s once snapped", flippedFit, p.text("#verdict"))
	}
	p.look("grid")
	p.save()
	samePaths(t, p.paths(), want)
	if saved, err := ingest.ReadMazes(study.Dir); err != nil || !reflect.DeepEqual(saved, mazes) {
		t.Errorf("saved\n%s\nand not\n%s%v", study.Get("mazes.txt"), data.FormatMazes(mazes), err)
	}
}

// filmHoneycomb writes the logs of walks to node 0 from the far side, and returns their paths and where each node is seen.
func filmHoneycomb(t *testing.T, study studytest.Study, honeycomb data.Maze) (paths map[string][]string, seen func(node int) (x, y float64)) {
	set, err := maze.New([]data.Maze{honeycomb})
	studytest.Must(t, err)
	layout, random, camera := set.Mazes[0], seed.Rand(2), synthetic.Camera{{120, -8, 480}, {10, 115, 360}, {0.01, 0.02, 1}}
	gait := steadyGait
	gait.Sway, paths = 0.12, map[string][]string{}
	for _, subject := range []string{"a", "b", "c"} {
		for trial := 1; trial <= 5; trial++ {
			key, path := fmt.Sprint(subject, " ", 1, trial), fake.Roam(random, layout, layout.Nodes()-trial, 0, 60, 0)
			for _, node := range path {
				paths[key] = append(paths[key], layout.Names[node])
			}
			study.Put(fake.LogName("rat", subject, 1, trial), string(synthetic.PlainLog(camera.Film(synthetic.WalkNodes(random, layout.World, path, gait)))))
		}
	}
	return paths, func(node int) (float64, float64) { return camera.See(layout.X[node], layout.Y[node]) }
}

func namedHoneycomb() data.Maze {
	honeycomb := synthetic.Honeycomb(2)
	for i := range honeycomb.Graph.Nodes {
		honeycomb.Graph.Nodes[i].Name = fmt.Sprint("p", i)
	}
	honeycomb.Graph.Edges = slices.Delete(honeycomb.Graph.Edges, 10, 14)
	return honeycomb
}

func TestSetupTakesAGraphFromRawLogsToTruePaths(t *testing.T) {
	study, honeycomb := newStudy(t), namedHoneycomb()
	want, seen := filmHoneycomb(t, study, honeycomb)
	p := openSetup(t, study)
	if kind := p.text("#kinds [aria-pressed=true]"); kind != "Graph" {
		t.Fatalf("the guess is %s", kind)
	}
	at := func(node int) [2]float64 { return p.onScreen(seen(node)) }
	// Node 9 is deleted, put back in the wrong place, dragged to the right one, and joined up again.
	if p.click("#tools [value=nodes]", "#no-nodes"); !strings.Contains(p.text("#problems"), "no edges") {
		t.Errorf("with no nodes the problems are %q", p.text("#problems"))
	}
	p.clickAt(at(9))
	p.click("#undo", "#undo")
	p.clickAt(at(9))
	if p.click("#node-delete"); p.text("#verdict") == "good" {
		t.Errorf("without its middle node the fit is %q", p.text("#fit"))
	}
	beside := [2]float64{at(9)[0] + 40, at(9)[1] + 20}
	p.clickAt(beside)
	p.drag(beside, at(9))
	for i, node := range honeycomb.Graph.Nodes {
		p.clickAt(at(i))
		p.fill("#node-name", node.Name)
	}
	p.click("#tools [value=edges]")
	for _, edge := range honeycomb.Graph.Edges {
		if edge.From == 9 || edge.To == 9 {
			p.clickAt(at(edge.From))
			p.clickAt(at(edge.To))
		}
	}
	p.click("#tools [value=goals]")
	p.clickAt(at(0))
	p.look("graph")
	p.save()
	samePaths(t, p.paths(), want)
	if saved, err := ingest.ReadMazes(study.Dir); err != nil || !maps.Equal(movesOf(saved[0]), movesOf(honeycomb)) || strings.Count(study.Get("trials.csv"), ",p0\n") != len(want) {
		t.Errorf("saved %s%s%s%v", study.Get("nodes.csv"), study.Get("edges.csv"), study.Get("trials.csv"), err)
	}
}

func movesOf(m data.Maze) map[string]bool {
	moves := map[string]bool{}
	for _, edge := range m.Graph.Edges {
		from, to := m.Graph.Nodes[edge.From].Name, m.Graph.Nodes[edge.To].Name
		if moves[from+">"+to] = true; !edge.OneWay {
			moves[to+">"+from] = true
		}
	}
	return moves
}

func TestSetupAnchorsADrawnGraph(t *testing.T) {
	study, honeycomb := newStudy(t), namedHoneycomb()
	want, seen := filmHoneycomb(t, study, honeycomb)
	nodes, edges := synthetic.GraphFiles(honeycomb.Graph)
	study.Put("nodes.csv", string(nodes))
	study.Put("edges.csv", string(edges))
	p := openSetup(t, study)
	if p.text("#verdict") != "good" {
		t.Errorf("the guessed place gives %q", p.text("#fit"))
	}
	p.click("#placed-by [value=anchors]", "#flip")
	// Flipped anchors lie on each other's places, so each is first moved clear.
	for i := range 4 {
		p.drag(p.middleOf(fmt.Sprintf(".handle:nth-child(%d)", i+1)), p.onScreen(400+40*float64(i), 360))
	}
	for i, name := range chromium.Evaluate[[]string](p.Tab, `[...byId("handles").children].map((handle) => handle.innerText)`) {
		node := slices.IndexFunc(honeycomb.Graph.Nodes, func(node data.Node) bool { return node.Name == name })
		p.drag(p.middleOf(fmt.Sprintf(".handle:nth-child(%d)", i+1)), p.onScreen(seen(node)))
	}
	p.clickAt(p.onScreen(seen(9)))
	p.look("anchors")
	p.save()
	samePaths(t, p.paths(), want)
	if settings, err := ingest.ReadSettings(study.Dir); err != nil || len(settings.Rigs["default"].Anchors) != 5 {
		t.Errorf("saved %s%v", study.Get("study.toml"), err)
	}
}
