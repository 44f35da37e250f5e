// Pisashop schedules job shops, and runs and compares PISA modules.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/pisashop/pisashop/internal/version"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C does not wait for the front to be saved. Some senders, such as timeout, signal twice at once.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	status := execute(ctx, os.Args, os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// execute runs a command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	app := newApp()
	app.Reader, app.Writer, app.ErrWriter = stdin, stdout, stderr
	err := app.RunContext(ctx, flagsFirst(app, args))
	if err == nil {
		return 0
	}
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "pisashop: interrupted")
		return 130
	}
	fmt.Fprintln(stderr, "pisashop:", err)
	if errors.Is(err, errUsage) {
		return 2
	}
	return 1
}

func newApp() *cli.App {
	app := &cli.App{
		Name:    "pisashop",
		Usage:   "multi-objective job-shop scheduling with PISA modules",
		Version: version.Version,
		Commands: []*cli.Command{
			runCommand(), instancesCommand(), ganttCommand(), verifyCommand(),
			studyCommand(), compareCommand(), assessCommand(), completionCommand(),
		},
		DisableSliceFlagSeparator: true,
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {},
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return usageError(c, fmt.Errorf("unknown command %q", c.Args().First()))
			}
			cli.HelpPrinter(c.App.ErrWriter, cli.AppHelpTemplate, c.App)
			return usageError(c, errors.New("name a command"))
		},
	}
	for _, command := range app.Commands {
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true
	}
	return app
}
