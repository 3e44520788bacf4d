package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// completionFlag, last on a command line, has the parser print what may come next.
const completionFlag = "--generate-bash-completion"

var completionScripts = map[string]string{
	"bash": `_predmap() {
  local IFS=$'\n'
  COMPREPLY=($(compgen -W "$("${COMP_WORDS[@]:0:COMP_CWORD}" ` + completionFlag + ` 2>/dev/null)" -- "${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _predmap predmap
`,
	"zsh": `_predmap() {
  local -a choices
  choices=("${(@f)$(SHELL= "${(@)words[1,CURRENT-1]}" ` + completionFlag + ` 2>/dev/null)}")
  compadd -a choices || _files
}
compdef _predmap predmap
`,
	"fish": `complete -c predmap -a '(predmap (commandline -opc)[2..] ` + completionFlag + ` 2>/dev/null)'
`,
	"powershell": `Register-ArgumentCompleter -Native -CommandName predmap -ScriptBlock {
  param($word, $command, $position)
  $before = @($command.CommandElements | Select-Object -Skip 1 |
    Where-Object { $_.Extent.EndOffset -lt $position } | ForEach-Object { $_.Extent.Text })
  predmap @before ` + completionFlag + ` 2>$null | Where-Object { $_ -like "$word*" }
}
`,
}

func shells() []string { return slices.Sorted(maps.Keys(completionScripts)) }

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: strings.Join(shells(), " | "), Usage: "print a script that makes a shell complete predmap's commands",
		Description: `Example:
   source <(predmap completion bash)
   predmap completion powershell | Out-String | Invoke-Expression`,
		BashComplete: completeWith(shells),
		Action: func(c *cli.Context) error {
			script, known := completionScripts[c.Args().First()]
			if !known || c.NArg() != 1 {
				return usagef("name one shell: %s", c.Command.ArgsUsage)
			}
			_, err := fmt.Fprint(c.App.Writer, script)
			return err
		},
	}
}

// completeWith offers a command's arguments and flags.
func completeWith(choices func() []string) cli.BashCompleteFunc {
	return func(c *cli.Context) {
		offered := choices()
		for _, flag := range c.Command.VisibleFlags() {
			offered = append(offered, "--"+flag.Names()[0])
		}
		fmt.Fprintln(c.App.Writer, strings.Join(offered, "\n"))
	}
}
