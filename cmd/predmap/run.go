package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/pipeline"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name: "run", ArgsUsage: "[STAGE...]", Usage: "bring stages (default: all) and what they need up to date",
		Description: "Stages: " + strings.Join(pipeline.Stages(), ", ") + `.

Example:
   predmap -C study run
   predmap -C study run fit --only --force`,
		Flags:        append(runFlags(), &cli.BoolFlag{Name: "only", Usage: "leave earlier stages alone", DisableDefaultText: true}),
		BashComplete: completeWith(pipeline.Stages),
		Action: func(c *cli.Context) error {
			return runStudy(c, studyDir(c), pipeline.Options{Stages: c.Args().Slice(), Only: c.Bool("only")})
		},
	}
}

func jobsFlag() cli.Flag {
	return &cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Usage: "use at most `N` cores", DefaultText: "all"}
}

// runFlags are the flags of every command that calls runStudy.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "force", Usage: "redo what is named even if it is up to date", DisableDefaultText: true},
		&cli.BoolFlag{Name: "dry-run", Usage: "say what would be done and why, and do nothing", DisableDefaultText: true},
		jobsFlag(),
		&cli.StringFlag{Name: "executor", Value: "local", Usage: "run tasks on `WHERE`: local or slurm"},
	}
}

// runStudy runs the pipeline with the common flags added to options, and reports on the run.
func runStudy(c *cli.Context, dir string, options pipeline.Options) error {
	options.Force, options.Jobs, options.Executor = c.Bool("force"), c.Int("jobs"), c.String("executor")
	if c.IsSet("jobs") && options.Jobs < 1 {
		return usagef("--jobs is %d; use 1 or more", options.Jobs)
	}
	if err := options.Validate(); err != nil {
		return usageError{err}
	}
	options.Announce = announcer(c)
	if c.Bool("dry-run") {
		return printStatus(c, dir, options, true)
	}
	if options.Jobs > 0 && options.Jobs < runtime.GOMAXPROCS(0) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(options.Jobs))
	}
	var closeBar func()
	options.Progress, closeBar = newProgress(c.App.ErrWriter)
	record, err := pipeline.Run(c.Context, dir, options)
	closeBar()
	printRecord(c, record)
	if err != nil {
		return err
	}
	index := filepath.Join(dir, "reports", "index.html")
	if n := len(record.Stages); n+record.Dropped+record.Published+len(record.Strays) == 0 {
		fmt.Fprintln(c.App.Writer, "Up to date: nothing to do.")
	} else if _, err := os.Stat(index); err == nil && n > 0 && record.Stages[n-1].Stage == "report" {
		printVerdicts(c, dir)
		fmt.Fprintf(c.App.Writer, "Done in %.1f s. The report is %s\n", record.Seconds, index)
	} else {
		fmt.Fprintf(c.App.Writer, "Done in %.1f s.\n", record.Seconds)
	}
	if len(record.SetAside) > 0 {
		return errSetAside
	}
	return nil
}

func announcer(c *cli.Context) func(string) {
	return func(message string) { fmt.Fprintln(c.App.ErrWriter, message) }
}

// printVerdicts gives each group's answer. The run has just read the table, so an error here is no failure of it.
func printVerdicts(c *cli.Context, dir string) {
	tables, err := store.Open(dir)
	if err != nil {
		return
	}
	verdicts, _ := store.Read[data.VerdictRow](tables)
	for _, v := range verdicts {
		if v.Winner != "" {
			few := map[bool]string{true: " (in these few subjects)"}[v.Units == "folds"]
			fmt.Fprintf(c.App.ErrWriter, "%s: %s%s\n", v.Group, page.Headline(v), few)
		}
	}
}

func printRecord(c *cli.Context, record pipeline.Record) {
	if len(record.Stages) > 0 && len(record.Added)+len(record.Corrected)+len(record.Removed) > 0 {
		fmt.Fprintf(c.App.ErrWriter, "Logs since the last report: %d added, %d corrected, %d removed or excluded\n", len(record.Added), len(record.Corrected), len(record.Removed))
	}
	if record.Ignored > 0 && len(record.Stages) > 0 && record.Stages[0].Stage == "ingest" {
		fmt.Fprintf(c.App.ErrWriter, "Ignored in raw: %s, which predmap table logs lists with reasons\n", page.Count(record.Ignored, "file"))
	}
	for _, stage := range record.Stages {
		fmt.Fprintf(c.App.ErrWriter, "%-10s  %s, %.1f s\n", stage.Stage, page.Count(stage.Tasks, "task"), stage.Seconds)
	}
	printSome(c, "moved aside", record.Strays)
	printSome(c, "warning", record.Warnings)
	printSome(c, "set aside", record.SetAside)
}

// shownRemarks keeps a wrong rig from burying the rest under a line for each log.
const shownRemarks = 50

func printSome(c *cli.Context, label string, remarks []string) {
	for _, remark := range remarks[:min(len(remarks), shownRemarks)] {
		fmt.Fprintf(c.App.ErrWriter, "%s: %s\n", label, remark)
	}
	if more := len(remarks) - shownRemarks; more > 0 {
		fmt.Fprintf(c.App.ErrWriter, "%s: %d more, which predmap check and the record in the runs folder list\n", label, more)
	}
}
