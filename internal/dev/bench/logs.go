package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// rawStudy starts a synthetic study with the published one's design: 25 mazes of 10 trials, each 45 s at 50 Hz.
func (b bench) rawStudy(name, rig string) fake.Study {
	study := fake.Study{
		Dir:   filepath.Join(b.scratch, name),
		Mazes: synthetic.Mazes(seed.Rand(1), 25, 10, 10, data.Cell{X: 4, Y: 4}, 10),
		Gait:  synthetic.Gait{Rate: 50, Step: 1, Sway: 0.2, Noise: 0.04, Duration: 45},
	}
	check(study.Write("study.toml", []byte("[logs]\nsettle = 0\n"+fake.OverheadRig+rig)))
	check(study.Write("mazes.txt", []byte(data.FormatMazes(study.Mazes))))
	return study
}

// writeLongLog writes one log of about that size, in pieces so that this process stays small.
func writeLongLog(study fake.Study, size int, format func([]data.Sample) []byte, headerRows int) string {
	name := fake.LogName("rat", "01", 1, 1)
	check(study.Write(name, format(nil)))
	file := must(os.OpenFile(filepath.Join(study.Dir, name), os.O_APPEND|os.O_WRONLY, 0))
	random, maze := seed.Rand(1), &study.Mazes[0]
	for frames, written := 0, 0; written < size; {
		samples := synthetic.Overhead.Film(synthetic.Walk(random, maze, fake.Wander(random, maze, 1, 40, 0), study.Gait))
		var piece []byte
		for _, line := range bytes.Split(bytes.TrimSpace(format(samples)), []byte("\n"))[headerRows:] {
			if _, rest, _ := bytes.Cut(line, []byte(",")); headerRows == 1 {
				piece = fmt.Appendf(piece, "%.2f,%s\n", float64(frames)/study.Gait.Rate, rest)
			} else {
				piece = fmt.Appendf(piece, "%d,%s\n", frames, rest)
			}
			frames++
		}
		written += must(file.Write(piece))
	}
	check(file.Sync())
	check(file.Close())
	return file.Name()
}

func (b bench) ingest() {
	for _, kind := range []struct {
		name       string
		format     func([]data.Sample) []byte
		headerRows int
		rig        string
	}{{"t,x,y", synthetic.PlainLog, 1, ""}, {"DeepLabCut", synthetic.DeepLabCutLog, 3, "fps = 50\npoint = 'body'\n"}} {
		study := b.rawStudy("ingest", kind.rig)
		log := writeLongLog(study, 200e6, kind.format, kind.headerRows)
		fastest := 0.0
		for i := range 3 {
			check(os.RemoveAll(filepath.Join(study.Dir, "store")))
			if seconds := b.run("-C", study.Dir, "run", "ingest").seconds; i == 0 || seconds < fastest {
				fastest = seconds
			}
		}
		race("200 MB "+kind.name+" log to Parquet", fastest, b.baseline("read_csv.py", log, strconv.Itoa(kind.headerRows)).Seconds, "pandas, reading only,", 1)
	}
	study := b.rawStudy("ingest", "goal_wait = 1e9\n")
	writeLongLog(study, 1e9, synthetic.PlainLog, 1)
	budget("1 GB log, ingested", b.run("-C", study.Dir, "run", "ingest"), 0, 300)
	check(os.RemoveAll(study.Dir))
}
