package pipeline

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models"
)

//go:embed templates/demo.toml
var demoSettings []byte

const (
	demoSeed                             = 1
	demoSubjects, demoMazes, demoTrials  = 6, 10, 6
	demoSide, demoSteps, demoTimeLimit   = 10, 45, 45
	demoRatFolder, demoParticipantFolder = "raw/rat/%s/", "raw/human/%s/S001/"
)

// The cameras see the corners that templates/demo.toml gives.
var (
	demoRatCamera   = synthetic.Camera{{870, -45, 120}, {74, 745, 80}, {0.1, 0.25, 1}}
	demoHumanCamera = synthetic.Camera{{20, 0, -10}, {0, -20, 10}, {0, 0, 1}}
)

// InitDemo writes a synthetic study with raw logs into dir: "rats" that are
// successor-representation agents, and "people" who are model-based ones, all with some heuristics.
// A folder that already holds the demo is left as it is.
func InitDemo(dir string) error {
	if holdsDemo(dir, demoSettings) {
		return nil
	}
	mazes := synthetic.Mazes(seed.Rand(demoSeed, "mazes"), demoMazes, demoSide, demoSide, data.Cell{X: 7, Y: 4}, demoTrials)
	files := map[string][]byte{"study.toml": demoSettings, "mazes.txt": []byte("// Synthetic mazes.\n\n" + data.FormatMazes(mazes))}
	for number := 1; number <= demoSubjects; number++ {
		name := fmt.Sprintf("%02d", number)
		if err := addDemoRat(files, mazes, name); err != nil {
			return err
		}
		if err := addDemoParticipant(files, mazes, name); err != nil {
			return err
		}
	}
	return createStudy(dir, files)
}

// holdsDemo knows a demo by the first line of its settings.
func holdsDemo(dir string, settings []byte) bool {
	label, _, _ := bytes.Cut(settings, []byte("\n"))
	before, err := os.ReadFile(filepath.Join(dir, "study.toml"))
	return err == nil && bytes.HasPrefix(before, label)
}

func addDemoRat(files map[string][]byte, mazes []data.Maze, name string) error {
	truth := data.FitRow{Group: "rat", Subject: name, Analysis: scope.Controlled, Model: "sr", Alpha: new(0.6), Gamma: new(0.85), Beta: new(12.0)}
	truth.Kappa, truth.Back, truth.Revisit, truth.Wall = new(0.5), new(-1.0), new(-0.5), new(0.4)
	gait := synthetic.Gait{Rate: 30, Step: 0.6, Sway: 0.2, Noise: 0.04, Rest: 5.5, Dropouts: 0.001, Glitches: 0.0002}
	return filmSubject(mazes, truth, gait, demoRatCamera, func(trial data.Trial, samples []data.Sample) {
		files[fmt.Sprintf(demoRatFolder+"maze%d_trial%d.csv", name, trial.Maze, trial.Number)] = synthetic.DeepLabCutLog(samples)
	})
}

func addDemoParticipant(files map[string][]byte, mazes []data.Maze, name string) error {
	truth := data.FitRow{Group: "human", Subject: name, Analysis: scope.Controlled, Model: "mb", Gamma: new(0.88), Beta: new(14.0), Sight: new(int32(1))}
	truth.Kappa, truth.Back, truth.Revisit, truth.Beacon = new(0.8), new(-1.5), new(-1.0), new(0.3)
	session := synthetic.UXFSession{Participant: name}
	err := filmSubject(mazes, truth, synthetic.Gait{Rate: 20, Step: 0.8, Sway: 0.25, Noise: 0.01}, demoHumanCamera, func(trial data.Trial, samples []data.Sample) {
		session.Add(trial.Maze, trial.Number, samples)
	})
	for path, content := range session.Files {
		files[fmt.Sprintf(demoParticipantFolder, name)+path] = content
	}
	return err
}

// filmSubject generates a subject's paths from a learner, and passes on a noisy track of each.
func filmSubject(mazes []data.Maze, truth data.FitRow, gait synthetic.Gait, camera synthetic.Camera, save func(data.Trial, []data.Sample)) error {
	subject, err := models.Generate(mazes, truth, demoSteps, seed.Derive(demoSeed, "paths", truth.Group, truth.Subject))
	random := seed.Rand(demoSeed, "tracks", truth.Group, truth.Subject)
	for _, trial := range subject.Trials {
		maze, walk := &mazes[trial.Maze-1], gait
		if trial.Path[len(trial.Path)-1] != maze.Goal {
			walk.Duration = demoTimeLimit
		}
		save(trial, camera.Film(synthetic.Walk(random, maze, trial.Path, walk)))
	}
	return err
}
