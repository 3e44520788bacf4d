package pipeline

import (
	_ "embed"
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models"
)

//go:embed templates/demo_moving.toml
var movingDemoSettings []byte

// InitMovingGoalDemo writes a synthetic study with raw logs into dir: successor-representation
// and model-free agents that explore a honeycomb, and then seek a hidden goal that moves.
// A folder that already holds this demo is left as it is.
func InitMovingGoalDemo(dir string) error {
	if holdsDemo(dir, movingDemoSettings) {
		return nil
	}
	const rings, centimetresApart = 3, 20
	honeycomb := synthetic.Honeycomb(rings)
	honeycomb.Task = data.TaskSettings{Prior: "naive", Goal: "hidden"}
	for i, node := range honeycomb.Graph.Nodes {
		honeycomb.Graph.Nodes[i] = data.Node{Name: fmt.Sprint("p", i+1), X: centimetresApart * node.X, Y: centimetresApart * node.Y}
	}
	files := map[string][]byte{"study.toml": movingDemoSettings, "trials.csv": []byte("file,group,subject,maze,trial,goal\n")}
	files["nodes.csv"], files["edges.csv"] = synthetic.GraphFiles(honeycomb.Graph)
	for _, truth := range []data.FitRow{{Group: "mapper", Model: "sr"}, {Group: "habitual", Model: "mf"}} {
		truth.Analysis, truth.Alpha, truth.Gamma, truth.Beta = scope.Controlled, new(0.6), new(0.85), new(12.0)
		// Without a pull towards it, a model-free agent would hardly head for so brief a goal, and the verdict would name no learner.
		truth.Back, truth.Revisit, truth.Beacon = new(-1.0), new(-1.0), new(0.5)
		for number := 1; number <= demoSubjects; number++ {
			truth.Subject = fmt.Sprintf("%02d", number)
			if err := addGoalSeeker(files, []data.Maze{honeycomb}, truth); err != nil {
				return err
			}
		}
	}
	return createStudy(dir, files)
}

func addGoalSeeker(files map[string][]byte, mazes []data.Maze, truth data.FitRow) error {
	const mostMoves = 100
	design := []data.PlannedTrials{{Goal: data.NoGoal, Count: 2}}
	for _, goal := range []string{"p6", "p27", "p30", "p8"} {
		design = append(design, data.PlannedTrials{Goal: goal, Count: demoTrials})
	}
	set, err := maze.New(mazes)
	if err != nil {
		return err
	}
	subject, err := models.GenerateTrials(mazes, design, truth, mostMoves, seed.Derive(demoSeed, "paths"))
	if err != nil {
		return err
	}
	trials, err := set.Trials(subject)
	random, gait := seed.Rand(demoSeed, "tracks", truth.Group, truth.Subject), synthetic.Gait{Rate: 15, Step: 0.8, Sway: 0.15, Noise: 0.03, Rest: 1}
	for _, trial := range trials {
		name := fmt.Sprintf("%s/%s/trial%02d.csv", truth.Group, truth.Subject, trial.Number)
		files["raw/"+name] = synthetic.PlainLog(synthetic.WalkNodes(random, trial.Layout.World, trial.Path, gait))
		files["trials.csv"] = fmt.Appendf(files["trials.csv"], "%s,%s,%s,%d,%d,%s\n", name, truth.Group, truth.Subject, trial.Maze, trial.Number, trial.GoalName())
	}
	return err
}
