package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/pisashop/pisashop/instances"
)

func instancesCommand() *cli.Command { return &cli.Command{Name: "instances", Hidden: true} }

// instanceFlags are the flags of every command that reads an instance.
func instanceFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Usage: "the instance file's `LAYOUT`", DefaultText: "told from the content"},
		&cli.StringFlag{Name: "job-file", Usage: "a table `FILE` of release dates, due dates and weights, with a row per job"},
		&cli.Float64Flag{Name: "due-factor", Usage: "make each job due at its release date plus `F` times its work", DefaultText: "none"},
	}
}

func openInstance(c *cli.Context, source string) (*instances.Instance, error) {
	return instances.Open(source, instances.Options{
		Format:    c.String("format"),
		JobFile:   c.String("job-file"),
		DueFactor: c.Float64("due-factor"),
		Stdin:     c.App.Reader,
		Warn:      func(warning string) { fmt.Fprintln(c.App.ErrWriter, "pisashop: note:", warning) },
	})
}
