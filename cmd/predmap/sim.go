package main

import (
	"fmt"
	"slices"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func simCommand() *cli.Command {
	return &cli.Command{
		Name: "sim", ArgsUsage: "list | all | NAME...", Usage: "run simulations of place and grid cells, and add their pages to the report",
		Description: `Later runs keep these experiments up to date, until --forget removes them.

Example:
   predmap sim list
   predmap -C study sim bvc-barrier sr-detour`,
		Flags:        append(runFlags(), forgetFlag()),
		BashComplete: completeWith(func() []string { return append(experimentNames(), "list", "all") }),
		Action: func(c *cli.Context) error {
			names := c.Args().Slice()
			switch {
			case len(names) == 0:
				return wantArguments(c, 1, 1)
			case slices.Equal(names, []string{"list"}):
				return listExperiments(c)
			case slices.Equal(names, []string{"all"}):
				names = experimentNames()
			}
			return runStudy(c, studyDir(c), pipeline.Options{Experiments: names, Forget: c.Bool("forget")})
		},
	}
}

func forgetFlag() cli.Flag {
	return &cli.BoolFlag{Name: "forget", Usage: "remove the results and pages instead, unless study.toml asks for them", DisableDefaultText: true}
}

func experimentNames() []string {
	var names []string
	for _, experiment := range pipeline.Experiments() {
		names = append(names, experiment.Name)
	}
	return names
}

func listExperiments(c *cli.Context) error {
	table := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
	for _, experiment := range pipeline.Experiments() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", experiment.Name, experiment.Title, experiment.Paper)
	}
	return table.Flush()
}
