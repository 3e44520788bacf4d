package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name: "check", Usage: "list every problem of the settings, mazes, trial sheet and logs; writes nothing",
		Description: "Example:\n   predmap -C study check",
		Action: func(c *cli.Context) error {
			if err := wantArguments(c, 0, 0); err != nil {
				return err
			}
			found, err := pipeline.Check(c.Context, studyDir(c))
			if err != nil {
				return err
			}
			for _, warning := range found.Warnings {
				fmt.Fprintln(c.App.ErrWriter, "warning:", warning)
			}
			for _, problem := range commonestFirst(found.Problems) {
				fmt.Fprintln(c.App.Writer, problem)
			}
			if len(found.Problems) > 0 {
				return fmt.Errorf("found %s", page.Count(len(found.Problems), "problem"))
			}
			caution := ""
			if len(found.Warnings) > 0 {
				caution = " But read the " + page.Count(len(found.Warnings), "warning") + " above."
			}
			fmt.Fprintf(c.App.Writer, "No problems: %s, %s, %s.%s\n",
				page.Count(found.Mazes, "maze"), page.Count(found.Subjects, "subject"), page.Count(found.Trials, "trial"), caution)
			return nil
		},
	}
}

// commonestFirst keeps a cause that many logs share from burying the other problems, which then stand last on the screen.
func commonestFirst(problems []string) []string {
	const few = 5
	causes := rows.GroupBy(problems, func(problem string) string { _, cause, _ := strings.Cut(problem, ": "); return cmp.Or(cause, problem) })
	common := slices.Concat(rows.Where(causes, func(same []string) bool { return len(same) > few })...)
	isCommon := map[string]bool{}
	for _, problem := range common {
		isCommon[problem] = true
	}
	return append(common, rows.Where(problems, func(problem string) bool { return !isCommon[problem] })...)
}
