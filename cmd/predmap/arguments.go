package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst reorders a command line as the parser needs it, so that flags work
// anywhere: the program's flags, the command, its flags, then its arguments.
func flagsFirst(app *cli.App, line []string) ([]string, error) {
	if line[len(line)-1] == completionFlag {
		return line, nil
	}
	known := slices.Clone(app.Flags)
	for _, command := range app.Commands {
		known = append(known, command.Flags...)
	}
	var global, local, words []string
	for i := 1; i < len(line); i++ {
		if line[i] == "--" {
			words = append(words, line[i+1:]...)
			break
		}
		if len(line[i]) < 2 || line[i][0] != '-' {
			words = append(words, line[i])
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(line[i], "-"), "=")
		written := line[i : i+1]
		if flag, isKnown := findFlag(known, name).(cli.DocGenerationFlag); isKnown && flag.TakesValue() && !hasValue {
			if i++; i == len(line) {
				return nil, usagef("%s needs a value", written[0])
			}
			written = line[i-1 : i+1]
		}
		if findFlag(app.Flags, name) != nil || name == "version" {
			global = append(global, written...)
		} else {
			local = append(local, written...)
		}
	}
	switch {
	case len(words) == 0:
		return slices.Concat(line[:1], global, local), nil
	case words[0] == "help":
		return slices.Concat(line[:1], words), nil
	default:
		return slices.Concat(line[:1], global, words[:1], local, []string{"--"}, words[1:]), nil
	}
}

func findFlag(flags []cli.Flag, name string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}
