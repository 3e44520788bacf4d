package fake

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// Study writes a synthetic study of plain logs, for tests and benchmarks.
type Study struct {
	Dir   string
	Mazes []data.Maze
	Gait  synthetic.Gait
}

// OverheadRig is the rig of a Study's logs.
const OverheadRig = "[rigs.default]\ncorners = { nw = [0, 0], ne = [200, 0], se = [200, 200], sw = [0, 200] }\n"

// Write creates or replaces a file of the study.
func (s Study) Write(name string, content []byte) error {
	path := filepath.Join(s.Dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o666)
}

// LogName is where the default pattern expects a trial's log.
func LogName(group, subject string, maze, trial int) string {
	return fmt.Sprintf("raw/%s/%s/maze%d_trial%d.csv", group, subject, maze, trial)
}

// WriteLog writes a trial's log and returns the path it follows. Each take gives another path.
func (s Study) WriteLog(group, subject string, maze, trial, take int) (data.Path, error) {
	const steps, aim = 40, 0.35
	random := seed.Rand(uint64(take), group, subject, maze, trial)
	path := Wander(random, &s.Mazes[maze-1], trial, steps, aim)
	return path, s.Write(LogName(group, subject, maze, trial), synthetic.PlainLog(synthetic.Overhead.Film(synthetic.Walk(random, &s.Mazes[maze-1], path, s.Gait))))
}

// WriteSubject writes a log for every start of every maze.
func (s Study) WriteSubject(group, subject string) error {
	for _, maze := range s.Mazes {
		for trial := range maze.Starts {
			if _, err := s.WriteLog(group, subject, maze.Number, trial, 0); err != nil {
				return err
			}
		}
	}
	return nil
}
