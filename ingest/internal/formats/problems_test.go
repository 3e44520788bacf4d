package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/mattest"
)

const (
	twoParts  = "scorer,n,n,n,n,n,n\nbodyparts,nose,nose,nose,tail,tail,tail\ncoords,x,y,likelihood,x,y,likelihood\n0,1,2,0.1,3,4,1\n1,5,6,0.9,7,8,1\n"
	sleapHead = "track,frame_idx,instance.score,A.x,A.y,A.score\n"
	hdf5Mark  = "\x89HDF\r\n\x1a\n"
)

func write(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func rows(count int, row func(i int) string) (content string) {
	for i := range count {
		content += row(i) + "\n"
	}
	return content
}

func TestProblemsNameLineCauseAndRemedy(t *testing.T) {
	none, fps := data.Reading{}, data.Reading{FPS: 10}
	plain := [][]string{{"t", "x", "y"}, {"0", "1", "2"}}
	folder := t.TempDir()
	for _, c := range []struct {
		content string
		reading data.Reading
		want    string
	}{
		{"", none, "log.csv: the file is empty"},
		{"t,x,y\n", none, "log.csv: the file holds no samples"},
		{"\x89PNG\x00\x00\x01\x02", none, "neither text nor"},
		{"Dear all\n", none, "log.csv:1: this is not a table"},
		{"t,a,b\n0,1,2\n", none, `log.csv:1: no x and y columns are recognised among "t", "a", "b"; set columns under [rigs.rat] in study.toml`},
		{"t,vx,vy,rot_x,rot_y\n0,1,2,3,4\n", none, "no x and y columns"},
		{"0,1,2\n", none, "has no header"},
		{"t,x,y\n0,1,2\n", data.Reading{Columns: []string{"t", "x", "z"}}, `the columns "t", "x", "z" are not all among "t", "x", "y"`},
		{"t,x,y\n0,1,2\n", data.Reading{Columns: []string{"t", "x", "7"}}, "among the 3 columns"},
		{"t,x,y,x,y\n0,1,2,3,4\n", none, "several points are called"},
		{"t,x,y\n0,1,2\n1,abc,2\n", none, `log.csv:3: "abc" in column "x" is not a number`},
		{"t,x,y\n0,1,2\nsoon,1,2\n", none, `log.csv:3: "soon" in column "t" is not a number`},
		{"t,x,y\n0,1,2\n1,Infinity,2\n2,1,2\n", none, "log.csv:3:"},
		{"t,x,y\n0,1,2\n1,2\n2,1,2\n", none, "log.csv:3: the row has 2 cells where 3 are expected"},
		{"t,x,y,speed\n0,1,2,0\n1,2,0\n2,1,2,0\n", none, "log.csv:3: the row has 3 cells"},
		{"t,x,y\n0,5,1,25,3,75\n", none, "log.csv:2: the row has 6 cells where 3 are expected, as when commas serve as both"},
		{"t,x,y,event\n0,1,2,\n1,1,2,\n2,1,5,2,\n", none, "log.csv:4: the row has 5 cells"},
		{"t;x;y\n0;1,234;987\n", none, "set decimal under"},
		{"t;x;y\n0,5;1.086.237.548;4\n", none, "several decimal marks"},
		{"t;x;y\n0,5;1,5;4\n1;421.501;4\n", none, "log.csv:3:"},
		{"t,x,y\n0,1,2\n2,1,2\n1,1,2\n", none, "log.csv:4: time runs backwards, from 2 s to 1 s"},
		{"t,x,y\n02/10/2017 11:17:52,1,2\n", none, "more than one time"},
		{"t,x,y\n2024-10-07T10:44:40Z,1,2\n10:44:41,1,2\n", none, "not written like the other times"},
		{"t,x,y\n,1,2\n", none, "no row has a time"},
		{"time,x,y\n" + rows(30, func(i int) string { return fmt.Sprint(20*i, ",1,2") }), none, "do not look like seconds; set time_unit"},
		{"t,x,y\nticks,cm,cm\n0,1,2\n", none, `the unit "ticks"`},
		{"t,x (cm),y (mm)\n0,1,2\n", none, `x is in "cm" but y is in "mm"`},
		{"t,x,y\n0,1,2\n", data.Reading{Encoding: "klingon"}, "is unknown; set encoding"},
		{"x,y\n1,2\n", none, "no time column; set fps"},
		{"frame,x,y\n0.5,1,2\n", fps, "0.5 is not a frame number"},
		{rows(30, func(i int) string { return fmt.Sprint(i, ",1.5,2") }), data.Reading{Columns: []string{"1", "2", "3"}}, "steps of 1 do not look like seconds"},
		{"Sample time,x,y\n0.5,1,2\n", fps, "may or may not be the time"},
		{"t;x;y\n0;1,08624E+15;4\n", none, "too large for a position"},
		{"t,animal,x,y\n0,a,1,2\n0,b,3,4\n", none, `several individuals ("a", "b")`},
		{twoParts, data.Reading{Point: "nose"}, "log.csv: DeepLabCut files hold no frame rate; set fps under [rigs.rat] in study.toml"},
		{twoParts, none, `no frame rate, and the file has several points ("nose", "tail") and none is chosen`},
		{twoParts, data.Reading{FPS: 10, Point: "ear"}, `no point "ear", only "nose", "tail"; set point`},
		{"scorer,n,n,n,n\nindividuals,a,a,b,b\nbodyparts,p,p,p,p\ncoords,x,y,x,y\n0,1,2,3,4\n", fps, "set individual"},
		{"bodyparts,p,p,p,p\ncoords,x,y,x,y\n0,1,2,3,4\n", fps, "one x and one y"},
		{"t,keypoint,x,y\n0,nose,1,2\n0,tail,3,4\n", none, `several points ("nose", "tail")`},
		{"Lines:,12\n" + strings.Repeat("a,b\n", 9) + "Dauer,Aufnahme,Y Mitte,Fläche\ns,s,cm,cm²\n0,0,1,2\n", none, "no x and y columns"},
		{"scorer,me,me\nbodyparts,nose,nose\ncoords,x,y\nlabeled-data/img1.png,1,2\n", fps, "training labels"},
		{sleapHead + "a,0,1,1,2,1\nb,0,1,3,4,1\n", fps, `several individuals ("a", "b")`},
		{sleapHead + ",0,1,1,2,1\n,0,1,3,4,1\n", fps, "several animals on one track"},
		{sleapHead + ",999999999999,1,1,2,1\n", fps, "exceed the limit"},
		{"%%BEGIN_HEADER\n%Sample.0 ( FrameCount 1msTimeStamp State Flags )\n%%END_HEADER\n", none, "no x and y columns"},
		{"***SESSION HEADER***\nTime;Sender;Event\n1;a;b\n", none, "_player_ file"},
		{strings.Replace(string(axonaExample()), "data_start", "data_start\r", 1), none, "out of step"},
		{strings.Replace(string(neuralynxExample()), "1828", "1044", 1), none, "not from the video tracker"},
		{hdf5Mark + "\x09", none, "superblock version 9, which is not supported"},
		{"CDF\x01\x00\x00", none, "netCDF 3"},
		{fmt.Sprintf("%-124s\x00\x02IM%384s%s", "MATLAB 7.3", "", hdf5Mark), none, "cut short; in MATLAB"},
		{string(mattest.Writer{}.File(variables{"lfp": mattest.Matrix([]float64{1, 2})})), none, `among the variables "lfp"`},
		{string(xlsx(nil, plain, plain)), none, `several individuals ("Arena 1", "Arena 2")`},
		{string(xlsx(nil, plain)[:900]), none, "not a readable xlsx"},
		{"\xd0\xcf\x11\xe0", none, "old .xls"},
		{string(gzipped([]byte(twoParts))[:40]), fps, "damaged or cut short"},
	} {
		_, _, err := readPath(write(t, folder, "log", c.content), Options{Reading: c.reading, Rig: "rat"})
		var fault *data.Problem
		if !errors.As(err, &fault) || fault.Remedy == "" || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q:\n got %v\nwant %s", c.content, err, c.want)
		}
	}
}

func TestOddFilesThatAreRead(t *testing.T) {
	numbered, fps := Options{Reading: data.Reading{Columns: []string{"1", "2", "3"}}}, Options{Reading: data.Reading{FPS: 10}}
	clockTimes := xlsx(func(book *excelize.File) {
		style, _ := book.NewStyle(&excelize.Style{NumFmt: 21})
		_ = book.SetCellStyle("Arena 1", "A2", "A3", style)
	}, [][]string{{"t", "x", "y"}, {"0", "1.23456789", "2"}, {fmt.Sprint(1.5 / 86400), "3", "4"}})
	for _, c := range []struct {
		content      string
		options      Options
		want, remark string
	}{
		{"t,x,y\n0,1,2\n1,3", Options{}, "0 1 2", "line 3, the last, is cut off"},
		{"t,x,y\n0,1,2\n,3,4\n1,5,\n", Options{}, "0 1 2; 1 NaN NaN", "line 3 has no time"},
		{"t,x,y\n0,1,2\n# paused\nt,x,y\n1,3,4\n", Options{}, "0 1 2; 1 3 4", "line 3, like 1 more, is a comment or repeats the header"},
		{"t,x,y,event\n0,1,2\n1,3,4,goal\n2,5,6\n", Options{}, "0 1 2; 1 3 4; 2 5 6", ""},
		{"t,x,y\n23:59:59.5,1,2\n0:00:00.5,3,4\n", Options{}, "86399.5 1 2; 86400.5 3 4", "midnight"},
		{"t,x,y\n2024-10-07T10:00:05Z,1,2\n", Options{Origin: time.Date(2024, 10, 7, 10, 0, 0, 0, time.UTC)}, "5 1 2", ""},
		{"t,x,y\n0,1,2\n0,3,4\n", Options{}, "0 1 2; 0 3 4", "have the time of the one before"},
		{"t;x;y\n0;1,234;987\n", Options{Reading: data.Reading{Decimal: ","}}, "0 1.234 987", ""},
		{"# t x y\n0.0e+00 1.5e+00 2.0e+00\n", Options{}, "0 1.5 2", ""},
		{"0.5 1.5 2 \n1.5 3.5 4 7 8 \n", numbered, "0.5 1.5 2; 1.5 3.5 4", "differs in length"},
		{"\xc2\xf0\xe5\xec\xff;x;y\n0;1;2\n", Options{Reading: data.Reading{Encoding: "windows-1251", Columns: []string{"время", "x", "y"}}}, "0 1 2", ""},
		{"Time;Position\n0,5;\n1,5;(1.5, 0.0, 2.5)\n", Options{}, "0.5 NaN NaN; 1.5 1.5 2.5", "x/z"},
		{"t,x,y,note\n0,,,a\x00b\n", Options{}, "0 NaN NaN", "no sample has a position"},
		{"n,x,y\n0,1,2\n1,3,4\n", Options{Reading: data.Reading{FPS: 10, Columns: []string{"n", "x", "y"}}}, "0 1 2; 0.1 3 4", "frames at 10"},
		{"step,x,y\n0,1,2\n1,1,3\n", Options{TimesOptional: true}, "NaN 1 2; NaN 1 3", ""},
		{twoParts, Options{Reading: data.Reading{Point: "tail"}, Describing: true}, "NaN 3 4; NaN 7 8", "no frame rate; set --fps"},
		{sleapHead + ",1,nan,1,2,\n,3,nan,3,4,\n", fps, "0 NaN NaN; 0.1 1 2; 0.2 NaN NaN; 0.3 3 4", "gives its animal no name"},
		{"FPS,Location_Thresh,Frame,X,Y\n30,99,0,1,2\n30,99,1,3,4\n", fps, "0 1 2; 0.1 3 4", "states 30 frames a second"},
		{string(clockTimes), Options{}, "0 1.23456789 2; 1.5 3 4", ""},
		{"trial_num,block_num,trial_num_in_block,start_time,end_time\n1,1,1,7.5,9\n2,1,2,10,12.5\n", Options{Describing: true}, "", "2 trials, from 7.5 s to 12.5 s"},
	} {
		got, log, err := readFrom(strings.NewReader(c.content), c.options)
		if remarks := fmt.Sprint(log.Notes, log.Warnings); err != nil || printed(got) != c.want || !strings.Contains(remarks, c.remark) {
			t.Errorf("%.80q: got %s, %s, %v", c.content, printed(got), remarks, err)
		}
	}
}

func TestConfidenceIsCarried(t *testing.T) {
	got, _, err := readBytes([]byte(twoParts), data.Reading{FPS: 10, Point: "nose"})
	if err != nil || got[0] != (data.Sample{T: 0, X: 1, Y: 2, Confidence: 0.1}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestTimestampsFile(t *testing.T) {
	folder := t.TempDir()
	options := Options{Reading: data.Reading{Point: "nose", Timestamps: "_times.txt"}}
	path := write(t, folder, "log.csv.gz", string(gzipped([]byte(twoParts))))
	if _, _, err := readPath(path, options); err == nil || !strings.Contains(err.Error(), "log_times.txt, is missing") {
		t.Errorf("got %v", err)
	}
	for stamps, want := range map[string]string{
		"5\n5.25\n":                         "5 1 2; 5.25 5 6",
		"Frame,Time (ms)\n0,500\n1,533\n":   "0.5 1 2; 0.533 5 6",
		"time\n0.1\n0.2\n0.3\n":             "the log has 2 frames but log_times.txt has 3 times",
		"0.1\n":                             "the log has 2 frames but log_times.txt has 1 times",
		"0.2\n0.1\n":                        "log_times.txt:2: time runs backwards",
		"frame,time\n0,0.1\n1,NaN\n2,0.3\n": "log_times.txt:3: a frame has no time",
	} {
		write(t, folder, "log_times.txt", stamps)
		if got, _, err := readPath(path, options); printed(got) != want && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %s, %v", stamps, printed(got), err)
		}
	}
}

func TestOthersErrorsComeBackUnchanged(t *testing.T) {
	folder, full := t.TempDir(), &data.Problem{Cause: "the caller's own"}
	path := write(t, folder, "log.csv", "t,x,y\n"+strings.Repeat("0,1,2\n", 2*batchSize))
	if _, err := ReadFile(path, "log.csv", Options{}, func([]data.Sample) error { return full }); !errors.Is(err, full) || full.File != "" {
		t.Errorf("got %v", err)
	}
	if _, _, err := readPath(filepath.Join(folder, "absent.csv"), Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestDecompressionLimits(t *testing.T) {
	padding := gzipped(bytes.Repeat([]byte("0,1,2,"+strings.Repeat(" ", 1<<16)+"\n"), 64))
	var book bytes.Buffer
	archive := zip.NewWriter(&book)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 2 * maxUnpacked})
	_ = archive.Close()
	for _, content := range [][]byte{append(gzipped([]byte("t,x,y,note\n")), bytes.Repeat(padding, 20)...), book.Bytes()} {
		if _, _, err := readBytes(content, data.Reading{}); err == nil || !strings.Contains(err.Error(), "exceeds the limit") {
			t.Errorf("got %v", err)
		}
	}
}
