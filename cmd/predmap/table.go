package main

import (
	"fmt"
	"slices"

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
				return printTable(c, c.Args().First())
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

func printTable(c *cli.Context, name string) error {
	if err := pipeline.WriteCSV(c.App.Writer, studyDir(c), name); err != nil {
		return err
	}
	// An archived study may have lost its logs; its tables are then simply what they are.
	steps, _ := pipeline.Status(c.Context, studyDir(c), pipeline.Options{})
	if slices.ContainsFunc(steps, func(step pipeline.Step) bool { return slices.Contains(step.Tables, name) }) {
		fmt.Fprintf(c.App.ErrWriter, "warning: the table %s may be stale or incomplete; predmap status says why\n", name)
	}
	return nil
}
