package main

import (
	"embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/selectors"
	"github.com/pisashop/pisashop/variator/schedule"
)

// The scripts know nothing of the commands: they ask "pisashop completion --word=WORD -- WORDS BEFORE IT", and get a
// candidate a line, with any description after a tab. A last line ":files" has the shell add file names.
//
//go:embed completions/*
var completionScripts embed.FS

var scriptOfShell = map[string]string{
	"bash": "pisashop.bash", "zsh": "_pisashop", "fish": "pisashop.fish", "powershell": "pisashop.ps1",
}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a shell's completion script",
		ArgsUsage: "bash|zsh|fish|powershell",
		Description: "To load it, put the shell's line in its start-up file:\n\n" +
			"bash        eval \"$(pisashop completion bash)\"\n" +
			"zsh         eval \"$(pisashop completion zsh)\"      (after compinit)\n" +
			"fish        pisashop completion fish | source\n" +
			"powershell  pisashop completion powershell | Out-String | Invoke-Expression",
		Flags: []cli.Flag{&cli.StringFlag{Name: "word", Hidden: true}},
		Action: func(c *cli.Context) error {
			if c.IsSet("word") {
				_, err := fmt.Fprint(c.App.Writer, complete(c.App, c.Args().Slice(), c.String("word")))
				return err
			}
			name, ok := scriptOfShell[c.Args().First()]
			if !ok || c.NArg() != 1 {
				return usageError(c, errors.New("name one shell: bash, zsh, fish or powershell"))
			}
			script, err := completionScripts.ReadFile("completions/" + name)
			if err == nil {
				_, err = c.App.Writer.Write(script)
			}
			return err
		},
	}
}

// An offer is what may stand at one place in a command line.
type offer struct {
	words []string // each perhaps with a tab and a description
	list  bool     // several may be joined by commas
	files bool
}

// complete answers a script: word is being typed, after the given words and the program's name.
func complete(app *cli.App, before []string, word string) string {
	command := &cli.Command{Subcommands: app.Commands, Flags: app.Flags}
	position, pending := 0, "" // the number of positional arguments, and the flag that awaits its value
	for _, arg := range before {
		switch sub := command.Command(arg); {
		case pending != "":
			pending = ""
		case arg != "-" && strings.HasPrefix(arg, "-"):
			if name := strings.TrimLeft(arg, "-"); takesValue(command, name) {
				pending = name
			}
		case sub != nil && position == 0:
			command = sub
		default:
			position++
		}
	}
	flag, value, joined := strings.Cut(word, "=")
	switch {
	case pending != "":
		return flagValues(command, pending).matching("", word)
	case strings.HasPrefix(word, "-") && joined:
		return flagValues(command, strings.TrimLeft(flag, "-")).matching(flag+"=", value)
	case strings.HasPrefix(word, "-"):
		return flagNames(command).matching("", word)
	default:
		return positionalValues(app, command, position).matching("", word)
	}
}

// matching lists the words that begin with typed, each after lead.
func (o offer) matching(lead, typed string) string {
	var chosen []string
	if comma := strings.LastIndex(typed, ","); o.list && comma >= 0 {
		chosen = strings.Split(typed[:comma], ",")
		lead, typed = lead+typed[:comma+1], typed[comma+1:]
	}
	var lines strings.Builder
	for _, word := range o.words {
		if strings.HasPrefix(word, typed) && !slices.Contains(chosen, word) {
			fmt.Fprintln(&lines, lead+word)
		}
	}
	if o.files {
		fmt.Fprintln(&lines, ":files")
	}
	return lines.String()
}

func flagNames(command *cli.Command) offer {
	var o offer
	for _, flag := range command.VisibleFlags() {
		if documented, ok := flag.(cli.DocGenerationFlag); ok && flag != cli.HelpFlag {
			o.words = append(o.words, "--"+flag.Names()[0]+"\t"+strings.ReplaceAll(documented.GetUsage(), "`", ""))
		}
	}
	o.words = append(o.words, "--help\tshow help")
	return o
}

func flagValues(command *cli.Command, name string) offer {
	switch name {
	case "selector":
		return offer{words: selectors.Names(), files: true}
	case "selectors":
		return offer{words: selectors.Names(), list: true}
	case "instances":
		return offer{words: instances.Benchmarks(), list: true}
	case "objectives":
		o := offer{list: true}
		for objective := range schedule.TardyJobs + 1 {
			o.words = append(o.words, objective.String())
		}
		return o
	case "method":
		return offer{words: []string{"tuned", "paper"}}
	case "by":
		return offer{words: []string{"machine", "job"}}
	case "format":
		if command.Name == "gantt" {
			return offer{words: []string{"svg", "pdf", "png"}}
		}
		return offer{words: instances.Formats()}
	}
	// The rest take a path if their help says so.
	return offer{files: slices.ContainsFunc(command.Flags, func(flag cli.Flag) bool {
		documented, ok := flag.(cli.DocGenerationFlag)
		return ok && slices.Contains(flag.Names(), name) &&
			(strings.Contains(documented.GetUsage(), "`FILE") || strings.Contains(documented.GetUsage(), "`DIR"))
	})}
}

func positionalValues(app *cli.App, command *cli.Command, position int) offer {
	if position > 0 {
		return offer{files: command.Name != "completion"}
	}
	switch command.Name {
	case "run", "instances", "verify":
		return offer{words: instances.Benchmarks(), files: true}
	case "study":
		return offer{words: []string{"paper"}, files: true}
	case "completion":
		return offer{words: slices.Sorted(maps.Keys(scriptOfShell))}
	case "help":
		command = &cli.Command{Subcommands: app.Commands}
	}
	o := offer{files: len(command.Subcommands) == 0}
	for _, sub := range command.VisibleCommands() {
		o.words = append(o.words, sub.Name+"\t"+sub.Usage)
	}
	return o
}
