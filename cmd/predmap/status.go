package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/pipeline"
)

func statusCommand() *cli.Command {
	return &cli.Command{
		Name: "status", Usage: "say what is stale, and why",
		Description: "Example:\n   predmap -C study status",
		Flags:       []cli.Flag{&cli.BoolFlag{Name: "all", Usage: "list every task, however many", DisableDefaultText: true}},
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 0, 0); err != nil {
				return err
			}
			return printStatus(c, studyDir(c), pipeline.Options{Announce: announcer(c)}, c.Bool("all"))
		},
	}
}

const shownSteps = 8

func printStatus(c *cli.Context, dir string, options pipeline.Options, all bool) error {
	steps, err := pipeline.Status(c.Context, dir, options)
	if err != nil {
		return err
	}
	if len(steps) == 0 {
		fmt.Fprintln(c.App.Writer, "Up to date: nothing to do.")
	}
	for _, stage := range pipeline.Stages() {
		var certain, possible []pipeline.Step
		for _, step := range steps {
			if step.Stage == stage && step.Certain {
				certain = append(certain, step)
			} else if step.Stage == stage {
				possible = append(possible, step)
			}
		}
		listed := slices.Concat(certain, possible)
		switch {
		case len(listed) == 0:
			continue
		case len(possible) == 0:
			fmt.Fprintf(c.App.Writer, "%s is stale: %s to run\n", stage, page.Count(len(certain), "task"))
		default:
			fmt.Fprintf(c.App.Writer, "%s is stale: %s to run, and %d more if what they follow comes out different\n", stage, page.Count(len(certain), "task"), len(possible))
		}
		for i, step := range listed {
			if i == shownSteps && !all {
				fmt.Fprintf(c.App.Writer, "  and %d more, which --all lists\n", len(listed)-i)
				break
			}
			fmt.Fprintf(c.App.Writer, "  %s  (%s)\n", step.Task, step.Reason)
		}
	}
	return nil
}
