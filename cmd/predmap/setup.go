package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func setupCommand() *cli.Command {
	return &cli.Command{
		Name: "setup", Usage: "write a page on which to draw the mazes over the tracks, and place the corners",
		Description: "Example:\n   predmap -C study setup\n\nIt writes setup.html and nothing else. The page saves the maze files and study.toml.",
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 0, 0); err != nil {
				return err
			}
			path, warnings, err := pipeline.Setup(c.Context, studyDir(c))
			if err != nil {
				return err
			}
			for _, warning := range warnings {
				fmt.Fprintln(c.App.ErrWriter, "warning:", warning)
			}
			fmt.Fprintf(c.App.Writer, "Open %s in a browser, and save its files into the study. Next: predmap -C %s check\n", path, asArgument(studyDir(c)))
			return nil
		},
	}
}
