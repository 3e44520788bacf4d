//go:build browser

package setup_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/chromium"
	"github.com/predmap/predmap/internal/dev/studytest"
)

const markup = `<img src><script>&amp`

func mazesOf(t *testing.T, study studytest.Study) []data.Maze {
	t.Helper()
	mazes, err := ingest.ReadMazes(study.Dir)
	studytest.Must(t, err)
	return mazes
}

// showsAsText checks that markup is to be read on the page, and has made no element.
func (p setupPage) showsAsText(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		if !strings.Contains(p.text(selector), markup) || chromium.Evaluate[int](p.Tab, `document.querySelectorAll("img, script").length`) != 2 {
			p.t.Errorf("%s shows %q", selector, p.text(selector))
		}
	}
}

// onMaze returns where a place on the shown maze is drawn.
func (p setupPage) onMaze(x, y float64) [2]float64 {
	at := chromium.Evaluate[[2]float64](p.Tab, fmt.Sprintf(`project(inverse(toMazeOf(shown.rig, floorOf(shown.label))), [%v, %v])`, x, y))
	return p.onScreen(at[0], at[1])
}

func TestSetupLosesNothingOfAStudyOfGrids(t *testing.T) {
	study := studytest.New(t, "rat/a", "__proto__/b")
	settings := "title = '</script>" + markup + "' # ours\n" + studytest.Settings + "goal_wait = 0.2 # brief\n[rigs.'" + markup + "']\nfps = 25\n"
	drawn := "Our mazes\n" + study.Get("mazes.txt") + "\nmaze A" + markup + " // first remark\nworld b\n// second remark\n1+2 _ .\n. G_|. // third remark\n# . 3\n\n" +
		"// the pool\nmaze Pool\nround 9, goal 4 5, start 1 at 5 1\n\nmaze any\nround\n. . . .\n. # . .\n. .|. .\n. . . .\n"
	study.Put("study.toml", settings)
	study.Put("mazes.txt", drawn)
	want := mazesOf(t, study)
	p := openSetup(t, study)
	p.showsAsText("h1", "#mazes")
	if p.save(); study.Get("study.toml") != settings || study.Get("mazes.txt") != drawn {
		t.Fatalf("untouched, the files became\n%s\n%s", study.Get("study.toml"), study.Get("mazes.txt"))
	}

	// Each maze gets a new goal, and so is written afresh. A copy with a higher number must not renumber the named ones.
	p.click("#tools [value=goal]")
	for i, maze := range want {
		p.click("#mazes [value='" + maze.Label() + "']")
		if maze.Number != 1 && maze.Number != 2 {
			want[i].Goal = data.Cell{X: 3, Y: 2}
			p.clickAt(p.onMaze(3, 2))
		}
	}
	p.fill("#copy-label", "9")
	p.click("#copy")
	want = append(want, want[len(want)-1])
	want[len(want)-1].Number, want[len(want)-1].Name = 9, ""
	p.fill("#set-goal_wait", "0.3")
	p.click("#split button")
	p.fill("#set-time_limit", "50")
	p.look("existing")
	p.save()
	if got := mazesOf(t, study); !reflect.DeepEqual(got, want) {
		t.Errorf("saved\n%s\nand not\n%s", study.Get("mazes.txt"), data.FormatMazes(want))
	}
	for _, remark := range []string{"Our mazes", "// first remark", "// second remark", "// third remark", "// the pool"} {
		if !strings.Contains(study.Get("mazes.txt"), remark) {
			t.Errorf("%q is gone from\n%s", remark, study.Get("mazes.txt"))
		}
	}
	if want := strings.Replace(settings, "0.2 #", "0.3 #", 1) + "\n[rigs.__proto__]\ntime_limit = 50\n"; study.Get("study.toml") != want {
		t.Errorf("saved\n%s\nand not\n%s", study.Get("study.toml"), want)
	}
}

func TestSetupLosesNothingOfAStudyOfGraphs(t *testing.T) {
	study := studytest.New(t)
	study.Put("mazes.txt", "")
	study.Put("study.toml", "[rigs.'"+markup+"'.anchors]\na = [0, 0]\nb = [15, 0]\nconstructor = [15, 10]\n[rigs.default]\n")
	study.Put("nodes.csv", "Measured in May\nNode;X;Y;Constructor\na;0;0;first, by the door\nb;1,5;0;\n# the far side\nconstructor;1,5;1;\n\""+markup+"\";0;1;\n")
	study.Put("edges.csv", "from,to,one_way,maze,world,note\na,b,,,,wide\nb,constructor,TRUE,,day,\nconstructor,"+markup+",,B,day,\n"+markup+",a,no,A,day,\na,constructor,,C,night,\n")
	want := mazesOf(t, study)
	p := openSetup(t, study)
	if p.save(); !reflect.DeepEqual(mazesOf(t, study), want) {
		t.Fatalf("untouched, the files became\n%s\n%s", study.Get("nodes.csv"), study.Get("edges.csv"))
	}
	p.click("#rigs :last-child")
	p.showsAsText("#rigs")

	// In maze B alone, one edge goes and another is reversed, and these leave B no row that names its world.
	p.click("#mazes [value=B]", "#tools [value=edges]", "#this-maze")
	p.clickAt(p.onMaze(0.75, 1))
	p.click("#one-way")
	p.clickAt(p.onMaze(1.5, 0.5))
	p.click("#tools [value=nodes]")
	p.clickAt(p.onMaze(0, 0))
	p.fill("#node-name", "=1+1")
	p.fill("#node-name", `é, "a"`)
	p.save()
	for i, maze := range mazesOf(t, study) {
		for node := range want[i].Graph.Nodes {
			if name := &want[i].Graph.Nodes[node].Name; *name == "a" {
				*name = `é, "a"`
			}
		}
		moves := movesOf(want[i])
		if maze.Name == "B" {
			maps.DeleteFunc(moves, func(move string, _ bool) bool { return strings.Contains(move, "constructor") })
			moves["constructor>b"] = true
		}
		if !maps.Equal(movesOf(maze), moves) || maze.Name != want[i].Name || maze.Number != want[i].Number || maze.World != want[i].World {
			t.Errorf("maze %s has %v, not %v, in\n%s", maze.Label(), movesOf(maze), moves, study.Get("edges.csv"))
		}
	}
	saved := study.Get("nodes.csv") + study.Get("edges.csv")
	if slices.ContainsFunc([]string{"Measured in May", "# the far side", "first, by the door", "wide"}, func(remark string) bool { return !strings.Contains(saved, remark) }) {
		t.Errorf("a remark is gone from\n%s", saved)
	}
	if settings, err := ingest.ReadSettings(study.Dir); err != nil || !slices.Equal(settings.Rigs[markup].Anchors[`é, "a"`], []float64{0, 0}) {
		t.Errorf("saved %s%v", study.Get("study.toml"), err)
	}
}

func TestSetupSavesThroughTheBrowsersDialogue(t *testing.T) {
	study := studytest.New(t, "rat/a")
	p := openSetup(t, study)
	p.fill("#set-time_limit", "50")
	p.run(`window.showSaveFilePicker = () => Promise.reject(new DOMException("cancelled", "AbortError"))`)
	if p.click(`#files [name="study.toml"]`); strings.Contains(p.text("#files"), "saved") {
		t.Errorf("after cancelling, the page says %q", p.text("#files"))
	}
	p.run(`window.showSaveFilePicker = async () => ({createWritable: async () => ({write: (text) => (window.written = text), close() {}})})`)
	p.click(`#files [name="study.toml"]`)
	if written := chromium.Evaluate[string](p.Tab, "written"); written != studytest.Settings+"time_limit = 50\n" || !strings.Contains(p.text("#files"), "saved") {
		t.Errorf("the page wrote %q, and says %q", written, p.text("#files"))
	}
}
