package models_test

import (
	"fmt"
	"log"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models"
)

// beacon heads for the goal as the crow flies, and shuns the cells that it has visited on this trial.
type beacon struct {
	pull, boredom float64
	visited       map[data.Cell]bool
}

func (b *beacon) Values(at models.Situation) (values [4]float64) {
	if at.Step == 0 {
		clear(b.visited)
	}
	for move, next := range at.Cell.Neighbours() {
		values[move] = -b.pull * math.Hypot(float64(next.X-at.Maze.Goal.X), float64(next.Y-at.Maze.Goal.Y))
		if b.visited[next] {
			values[move] -= b.boredom
		}
	}
	return values
}

func (b *beacon) Learn(at models.Situation, _ int) { b.visited[at.Cell] = true }

// This fits a learner of one's own and the built-in model-based learner to a
// generated subject. A real study's subjects come from pipeline.ReadSubjects.
func ExampleFitCustom() {
	maze := data.Maze{Number: 1, Width: 7, Height: 7, Goal: data.Cell{X: 4, Y: 1}, Missing: make([]bool, 49), Starts: map[int]data.Cell{}}
	for x := 2; x <= 6; x++ {
		maze.Missing[maze.Index(data.Cell{X: x, Y: 3})] = true
	}
	for trial := 1; trial <= 40; trial++ {
		maze.Starts[trial] = data.Cell{X: 1 + trial%7, Y: 7}
	}
	mazes := []data.Maze{maze}
	subject, err := models.Generate(mazes, data.FitRow{Analysis: "free", Model: "mb", Gamma: new(0.9), Beta: new(15.0)}, 45, 1)
	if err != nil {
		log.Fatal(err)
	}

	own, err := models.FitCustom(mazes, []data.Subject{subject}, models.Custom{
		Name:       "beacon",
		Parameters: []models.Parameter{{Name: "pull", Low: 0, High: 10}, {Name: "boredom", Low: -5, High: 5}},
		New: func(values []float64) models.Learner {
			return &beacon{pull: values[0], boredom: values[1], visited: map[data.Cell]bool{}}
		},
	}, 0)
	if err != nil {
		log.Fatal(err)
	}
	builtIn, err := models.FitGroup(mazes, []data.Subject{subject}, models.Spec{Analysis: "free", Model: "mb"}, 0)
	if err != nil {
		log.Fatal(err)
	}

	for _, p := range own.Parameters {
		fmt.Printf("%s = %.1f (%.1f to %.1f)\n", p.Parameter, p.Estimate, p.Low, p.High)
	}
	fmt.Printf("BIC: beacon %.0f, MB %.0f\n", own.Fits[0].BIC, builtIn.Fits[0].BIC)
	// Output:
	// pull = 0.7 (0.6 to 0.8)
	// boredom = 0.5 (0.3 to 0.8)
	// BIC: beacon 1265, MB 1088
}

// This asks which learner explains six synthetic model-based subjects.
func ExampleJudge() {
	var mazes []data.Maze
	for number := 1; number <= 5; number++ {
		maze := data.Maze{Number: number, Width: 7, Height: 7, Goal: data.Cell{X: 4, Y: 1}, Missing: make([]bool, 49), Starts: map[int]data.Cell{}}
		for x := 1; x <= 7; x++ {
			maze.Missing[maze.Index(data.Cell{X: x, Y: 3})], maze.Starts[x] = x != 1+number*3%7, data.Cell{X: x, Y: 7}
		}
		mazes = append(mazes, maze)
	}
	var subjects []data.Subject
	for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
		subject, err := models.Generate(mazes, data.FitRow{Subject: name, Analysis: "free", Model: "mb", Gamma: new(0.9), Beta: new(15.0)}, 45, 1)
		if err != nil {
			log.Fatal(err)
		}
		subjects = append(subjects, subject)
	}

	settings := data.DefaultSettings()
	settings.Fit.Analyses = []string{"controlled"}
	specs, err := models.GroupSpecs(settings, mazes, subjects)
	if err != nil {
		log.Fatal(err)
	}
	var all models.Tables
	fit := models.GroupFitter(mazes, subjects, settings.Fit.Folds)
	for _, spec := range specs.Fit {
		tables, err := fit(spec)
		if err != nil {
			log.Fatal(err)
		}
		all.Fits, all.Folds = append(all.Fits, tables.Fits...), append(all.Folds, tables.Folds...)
	}
	verdict, err := models.Judge(mazes, subjects, all)
	fmt.Println(verdict.Winner, verdict.Reason, err)
	// Output: mb named <nil>
}
