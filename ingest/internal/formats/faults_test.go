package formats

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

// Whatever is wrong with one row, and wherever it stands, all other samples come back as they were.
func TestOneBadRowCostsOnlyThatRow(t *testing.T) {
	const count = 40
	tables := []struct {
		header  string
		clock   func(i float64) string
		reading data.Reading
	}{
		{"t,x,y", func(i float64) string { return fmt.Sprintf("%.3f,", 50+i/10) }, data.Reading{}},
		{"frame,x,y", func(i float64) string { return fmt.Sprintf("%.0f,", 500+i) }, data.Reading{FPS: 10}},
		{"x,y", func(float64) string { return "" }, data.Reading{FPS: 10}},
	}
	for _, table := range tables {
		line := func(i int) string { return fmt.Sprintf("%s%d.5,2.5", table.clock(float64(i)), i) }
		sound, _, _ := readBytes([]byte(table.header+"\n"+rows(count, line)), table.reading)
		for bad := range count {
			at := float64(bad)
			faults := []string{table.clock(at) + "abc,2.5", table.clock(at) + "1.5,Infinity", table.clock(at) + "1.2.3,2.5", table.clock(at) + "1e12,2.5", table.clock(at) + "1.5", line(bad) + ",7,8"}
			if table.header != "x,y" && bad > 1 {
				faults = append(faults, "soon,1.5,2.5", table.clock(at-300)+"1.5,2.5")
			}
			if table.header != "x,y" && bad < count-1 {
				faults = append(faults, table.clock(at+900)+"1.5,2.5")
			}
			for _, fault := range faults {
				content := table.header + "\n" + rows(count, func(i int) string { return map[bool]string{true: fault, false: line(i)}[i == bad] })
				got, log, err := readBytes([]byte(content), table.reading)
				if want := slices.Delete(slices.Clone(sound), bad, bad+1); err != nil || printed(got) != printed(want) ||
					len(log.Warnings) != 1 || !strings.HasPrefix(log.Warnings[0], fmt.Sprint("line ", bad+2)) {
					t.Fatalf("%s, row %d as %q: %v, %q\n%s", table.header, bad, fault, err, log.Warnings, printed(got))
				}
			}
		}
	}
}

func TestTimesNeverRunBackwards(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		times := make([]float64, 200)
		for i := range times {
			times[i] = float64(i) / 10
		}
		for range 3 {
			times[random.IntN(len(times))] += random.NormFloat64() * []float64{0.1, 10}[random.IntN(2)]
		}
		got, _, err := readBytes([]byte("t,x,y\n"+rows(len(times), func(i int) string { return fmt.Sprintf("%.4f,1,2", times[i]) })), data.Reading{})
		if err == nil && (len(got) < 190 || !slices.IsSortedFunc(got, func(a, b data.Sample) int { return int(1e6*a.T - 1e6*b.T) })) {
			t.Fatalf("%v gave %s", times, printed(got))
		}
	}
}

func TestWhatTablesSay(t *testing.T) {
	none, fps := data.Reading{}, data.Reading{FPS: 10}
	table := func(header string, count int, row string, values func(i int) []any) string {
		return header + "\n" + rows(count, func(i int) string { return fmt.Sprintf(row, values(i)...) })
	}
	tenths := func(i int) []any { return []any{float64(i) / 10, i} }
	motion := table(",,Rotation,Rotation,Position,Position\nFrame,Time (Seconds),X,Z,X,Z", 5, "%[2]d,%[1]g,0.1,0.3,1.5,2.5", tenths)
	for _, c := range []struct {
		name, content string
		reading       data.Reading
		// want is the last sample, then the warnings; or the error.
		want string
	}{
		{"2 ms back", "t,x,y\n0,1,1\n0.1,2,2\n0.098,3,3\n0.3,4,4\n", none, "0.3 4 4 [line 4 was left out: time runs backwards, from 0.1 s to 0.098 s, at sample 3]"},
		{"two recordings", table("t,x,y", 900, "%g,1,2", func(i int) []any { return []any{float64(i%20) / 10} }), none, "time runs backwards, from 1.9 s to 0 s"},
		{"many bad rows", table("t,x,y", 90, "%g,%s,2", func(i int) []any { return []any{float64(i) / 10, []string{"1", "1", "lost"}[i%3]} }), none,
			`"lost" in column "x" is not a number (the first of 30 bad rows: with more than 1 for every 20 sound ones, none of the file is used); correct it, or if it marks a lost position set missing`},
		{"damaged times", table("Frame;Time;X;Y", 20, "%d;%g;1;2", func(i int) []any { return []any{i, float64(i) / []float64{10, 10, 100}[i%3]} }), none, `to "Frame", "X", "Y", and fps`},
		{"repeated names", motion, data.Reading{Columns: []string{"Time (Seconds)", "X", "Z"}}, `columns 3, 5 are all called "X"; set columns under [rigs.rat] in study.toml by number`},
		{"repeated names by number", motion, data.Reading{Columns: []string{"Time (Seconds)", "5", "6"}}, "0.4 1.5 2.5 []"},
		{"total time", table("X,Z,Frame,Total Time", 45, "1,2,%[2]d,%[1]g", tenths), data.Reading{FPS: 30}, "4.4 1 2 []"},
		{"unusual clock", table("X,Z,Frame,Wall clock", 9, "1,2,%[2]d,%[1]g", tenths), none, `column "Wall clock" may be a better time than the frames in "Frame"`},
		{"unusual clock and fps", table("X,Z,Frame,Wall clock", 9, "1,2,%[2]d,%[1]g", tenths), fps, `0.8 1 2 [column "Wall clock" may be a better time`},
		{"a time that is no clock", table("X,Z,Frame,Time limit", 9, "1,2,%[2]d,45", tenths), fps, "0.8 1 2 []"},
		{"a point's own time in a zone", table("frame,centre x,centre y,centre time", 9, "%[2]d,1,2,0", tenths), fps, "0.8 1 2 []"},
		{"wrong plane", table("t,pos_x,pos_y,pos_z", 9, "%g,%[2]d,%[2]d,170", tenths), none, "y was taken for height but spans 8, while z spans only 0; if z is height, set plane under [rigs.rat] in study.toml to xy"},
		{"wrong plane in one cell", table("t;position", 9, "%g;(5, %[2]d, %[2]d)", tenths), none, "in study.toml to yz"},
		{"chosen plane", table("t,x,y,z", 9, "%g,%[2]d,%[2]d,170", tenths), data.Reading{Plane: "xz"}, "0.8 8 170 []"},
		{"bobbing along a corridor", table("t,x,y,z", 9, "%g,3,1.7%[2]d,%[2]d", tenths), none, "0.8 3 8 []"},
		{"comment above the data", "// x y z of the rat\n1,2,3\n2,3,4\n", none, "the table has no header"},
		{"points in blocks", "t,bodypart,x,y\n0,nose,1,2\n0.1,nose,3,4\n0,tail,5,6\n0.1,tail,7,8\n", data.Reading{Point: "tail"}, "0.1 7 8 []"},
		{"individuals in blocks", "t,id,x,y\n0,a,1,2\n0.1,a,3,4\n0,b,5,6\n0.1,b,7,8\n", data.Reading{Individual: "a"}, "0.1 3 4 []"},
		{"another's bad row", "t,animal,x,y\n0,a,1,2\n0,b,3,4\n0.1,a,5,6\n0.1,b,bad,4\n", data.Reading{Individual: "a"}, "0.1 5 6 []"},
		{"a maze's nodes", "t,node,x,y\n0,A,1,2\n0.1,B,3,4\n", none, "0.1 3 4 []"},
		{"two flies in one frame", sleapHead + ",0,1,1,2,1\n,1,1,1,2,1\n,2,1,1,2,1\n,2,1,3,4,1\n", fps, "0.2 NaN NaN [line 5 was left out: frame 2 has several animals"},
	} {
		got, log, err := readBytes([]byte(c.content), c.reading)
		said := fmt.Sprint(err)
		if err == nil {
			said = fmt.Sprint(printed(got[len(got)-1:]), " ", log.Warnings)
		}
		if !strings.Contains(said, c.want) {
			t.Errorf("%s:\n got %s\nwant %s", c.name, said, c.want)
		}
	}
}

func TestOneBadFrameTimeCostsOnlyThatFrame(t *testing.T) {
	folder := t.TempDir()
	path := write(t, folder, "log.csv", "frame,x,y\n"+rows(6, func(i int) string { return fmt.Sprint(i, ",", i, ",2") }))
	for _, bad := range []string{"oops", "NaN", "0.05", "77.7"} {
		write(t, folder, "log.txt", "0.1\n0.2\n"+bad+"\n0.4\n0.5\n0.6\n")
		got, log, err := readPath(path, Options{Reading: data.Reading{Timestamps: ".txt"}})
		if err != nil || printed(got) != "0.1 0 2; 0.2 1 2; 0.4 3 2; 0.5 4 2; 0.6 5 2" || !strings.HasPrefix(fmt.Sprint(log.Warnings), "[in log.txt, line 3 was left out") {
			t.Errorf("%s: got %s, %v, %v", bad, printed(got), log.Warnings, err)
		}
	}
}
