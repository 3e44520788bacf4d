// Command predmap finds which kind of learner explains paths through mazes.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/internal/helpers/machine"
	"github.com/predmap/predmap/internal/helpers/suggest"
	"github.com/predmap/predmap/internal/helpers/version"
)

const (
	exitDone = iota
	exitFailed
	exitUsage
	exitSetAside
)

// errSetAside ends a run that finished without some of its inputs, after they were listed.
var errSetAside = errors.New("some inputs were set aside")

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, arguments ...any) error {
	return usageError{fmt.Errorf(format, arguments...)}
}

func main() {
	machine.CurbGarbage()
	os.Exit(execute(untilInterrupted(), os.Args, os.Stdout, os.Stderr))
}

func commands() []*cli.Command {
	return []*cli.Command{
		initCommand(),
		setupCommand(),
		demoCommand(),
		runCommand(),
		statusCommand(),
		checkCommand(),
		tableCommand(),
		simCommand(),
		inspectCommand(),
		recoverCommand(),
		completionCommand(),
		workCommand(),
	}
}

func execute(ctx context.Context, arguments []string, stdout, stderr io.Writer) int {
	app := newApp(stdout, stderr)
	arguments, err := flagsFirst(app, arguments)
	if err == nil {
		err = app.RunContext(ctx, arguments)
	}
	_, isUsage := errors.AsType[usageError](err)
	_, isUnknownTopic := errors.AsType[cli.ExitCoder](err)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errSetAside):
		return exitSetAside
	case isUsage || isUnknownTopic && ctx.Err() == nil && len(arguments) > 1 && arguments[1] == "help":
		fmt.Fprintf(stderr, "predmap: %v\nSee predmap --help.\n", err)
		return exitUsage
	default:
		fmt.Fprintf(stderr, "predmap: %v\n", err)
		return exitFailed
	}
}

func newApp(stdout, stderr io.Writer) *cli.App {
	onUsageError := func(_ *cli.Context, err error, _ bool) error { return usageError{err} }
	app := &cli.App{
		Name: "predmap", HelpName: "predmap", Version: version.String(),
		Usage: "find which kind of learner explains paths through mazes",
		Description: `Example:
   predmap demo my-demo        a synthetic study, from raw logs to its report
   predmap init my-study       an empty study for your own logs
   predmap -C my-study run

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 done but some inputs were set aside.`,
		Flags:    []cli.Flag{&cli.StringFlag{Name: "C", Value: ".", Usage: "work on the study in `DIR`"}},
		Commands: commands(), Writer: stdout, ErrWriter: stderr,
		EnableBashCompletion: true, OnUsageError: onUsageError,
		ExitErrHandler: func(*cli.Context, error) {},
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return errors.Join(cli.ShowAppHelp(c), usagef("name a command"))
			}
			var names []string
			for _, command := range c.App.VisibleCommands() {
				names = append(names, command.Name)
			}
			return usagef("there is no command %q%s", c.Args().First(), suggest.Hint(c.Args().First(), names))
		},
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = onUsageError, true
	}
	return app
}

// studyDir is the study that -C names.
func studyDir(c *cli.Context) string { return c.String("C") }

// asArgument quotes a folder's name if it has spaces, so that a suggested command can be pasted into any shell.
func asArgument(dir string) string {
	if strings.Contains(dir, " ") {
		return `"` + dir + `"`
	}
	return dir
}

// wantArguments checks the number of a command's arguments.
func wantArguments(c *cli.Context, least, most int) error {
	if c.NArg() < least || c.NArg() > most {
		return usagef("wrong number of arguments; use predmap %s %s", c.Command.Name, c.Command.ArgsUsage)
	}
	return nil
}

// inStudyDir resolves a relative path against -C, as make and git do.
func inStudyDir(c *cli.Context, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(studyDir(c), path)
}
