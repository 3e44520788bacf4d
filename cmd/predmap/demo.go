package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func demoCommand() *cli.Command {
	return &cli.Command{
		Name: "demo", ArgsUsage: "DIR", Usage: "write a synthetic study with raw logs, and run it",
		Description: "Example:\n   predmap demo my-demo",
		Flags:       []cli.Flag{jobsFlag()},
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 1, 1); err != nil {
				return err
			}
			dir := inStudyDir(c, c.Args().First())
			if err := pipeline.InitDemo(dir); err != nil {
				return err
			}
			fmt.Fprintf(c.App.ErrWriter, "Running the synthetic study in %s\n", dir)
			return runStudy(c, dir, pipeline.Options{})
		},
	}
}
