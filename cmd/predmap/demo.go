package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func demoCommand() *cli.Command {
	return &cli.Command{
		Name: "demo", ArgsUsage: "DIR", Usage: "write a synthetic study with raw logs, and run it",
		Description: "Example:\n   predmap demo my-demo\n   predmap demo --moving-goal my-second-demo",
		Flags:       []cli.Flag{jobsFlag(), &cli.BoolFlag{Name: "moving-goal", Usage: "write a study on a honeycomb, with a hidden goal that moves"}},
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 1, 1); err != nil {
				return err
			}
			dir, write := inStudyDir(c, c.Args().First()), pipeline.InitDemo
			if c.Bool("moving-goal") {
				write = pipeline.InitMovingGoalDemo
			}
			if err := write(dir); err != nil {
				return err
			}
			fmt.Fprintf(c.App.ErrWriter, "Running the synthetic study in %s\n", dir)
			return runStudy(c, dir, pipeline.Options{})
		},
	}
}
