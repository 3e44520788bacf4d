package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func initCommand() *cli.Command {
	return &cli.Command{
		Name: "init", ArgsUsage: "DIR", Usage: "make an empty study, or the published rat and human study",
		Description: `Example:
   predmap init my-study
   predmap init --tartarus Predictive-maps-in-rats-and-humans study`,
		Flags: []cli.Flag{&cli.StringFlag{Name: "tartarus", Usage: "take the published study from the folder at or below `SRC` that holds mazes.mat"}},
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 1, 1); err != nil {
				return err
			}
			dir := inStudyDir(c, c.Args().First())
			if c.IsSet("tartarus") {
				if err := pipeline.InitPublished(inStudyDir(c, c.String("tartarus")), dir); err != nil {
					return err
				}
				fmt.Fprintf(c.App.Writer, "Made the published study in %s. Next: predmap -C %s run\n", dir, asArgument(dir))
				return nil
			}
			if err := pipeline.Init(dir); err != nil {
				return err
			}
			fmt.Fprintf(c.App.Writer, "Made an empty study in %s. Next: put logs in raw/GROUP/SUBJECT/maze1_trial1.csv,\n"+
				"then draw the mazes over them: predmap -C %s setup\n", dir, asArgument(dir))
			return nil
		},
	}
}
