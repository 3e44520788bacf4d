package main

import (
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline"
)

func recoverCommand() *cli.Command {
	return &cli.Command{
		Name: "recover", Usage: "simulate each model on the study's mazes, refit, and see whether it is found again",
		Description: `It simulates each subject's own fits. To try a design before there are data,
give parameters in study.toml instead:

   [recover]
   subjects = 12
   parameters.mb = { gamma = 0.85, beta = 10 }
   parameters.sr = { alpha = 0.6, gamma = 0.8, beta = 6 }
   trials = [{ goal = "2 5", count = 15 }, { goal = "6 1", count = 15 }]   # or every start of every maze

Later runs keep the recovery up to date, until --forget removes it.

Example:
   predmap -C study recover`,
		Flags: append(runFlags(), forgetFlag()),
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 0, 0); err != nil {
				return err
			}
			err := runStudy(c, studyDir(c), pipeline.Options{Recovery: true, Forget: c.Bool("forget")})
			if err != nil && !errors.Is(err, errSetAside) || c.Bool("forget") || c.Bool("dry-run") {
				return err
			}
			if printErr := printConfusion(c.App.Writer, studyDir(c)); printErr != nil {
				return printErr
			}
			return err
		},
	}
}

// printConfusion prints a confusion matrix for each group and analysis, and the power of a planned study.
func printConfusion(out io.Writer, dir string) error {
	type cell = data.RecoveryConfusionRow
	tables, err := store.Open(dir)
	if err != nil {
		return err
	}
	cells, err := store.Read[cell](tables)
	if err != nil {
		return err
	}
	if len(cells) == 0 {
		return &data.Problem{
			File: "study.toml", Cause: "there is nothing to simulate: no subject has made a choice, and [recover] plans no study",
			Remedy: "add logs to raw, or parameters (and trials, if the mazes mark no starts) as predmap help recover shows",
		}
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, matrix := range rows.GroupBy(cells, func(c cell) [2]string { return [2]string{c.Group, c.Analysis} }) {
		fmt.Fprintf(table, "\n%s, %s analysis: the model that fits each simulated subject best\n", matrix[0].Group, matrix[0].Analysis)
		for _, row := range rows.GroupBy(matrix, func(c cell) string { return c.Generator }) {
			fmt.Fprintf(table, "  made by %s:", page.ModelName(row[0].Generator))
			for _, c := range row {
				fmt.Fprintf(table, "\t%s %s", page.ModelName(c.Model), page.Percent(c.SubjectShare))
			}
			fmt.Fprintln(table)
		}
	}
	power, err := store.Read[data.RecoveryPowerRow](tables)
	for i, p := range power {
		if i == 0 {
			fmt.Fprintln(table, "\nThe share of simulated studies that find a difference between conditions")
		}
		fmt.Fprintf(table, "  %s, %s analysis:\t%s under %s less under %s, planned as %g\t%s\n", page.ModelName(p.Model), p.Analysis, p.Parameter, p.Condition, p.Other, p.Truth, page.Percent(p.Power))
	}
	return errors.Join(err, table.Flush())
}
