package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func tableCommand() *cli.Command {
	return &cli.Command{
		Name: "table", ArgsUsage: "[NAME]", Usage: "print a stored table as CSV; without NAME, list the tables",
		Description: "Example:\n   predmap -C study table fits > fits.csv",
		BashComplete: func(c *cli.Context) {
			names, _ := pipeline.Tables(studyDir(c))
			completeWith(func() []string { return names })(c)
		},
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 0, 1); err != nil {
				return err
			}
			if c.Args().Present() {
				return pipeline.WriteCSV(c.App.Writer, studyDir(c), c.Args().First())
			}
			names, err := pipeline.Tables(studyDir(c))
			for _, name := range names {
				fmt.Fprintln(c.App.Writer, name)
			}
			if err == nil && len(names) == 0 {
				fmt.Fprintln(c.App.ErrWriter, "The store has no tables yet; predmap run builds them.")
			}
			return err
		},
	}
}
