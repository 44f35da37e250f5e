package main

import "github.com/urfave/cli/v2"

func studyCommand() *cli.Command { return &cli.Command{Name: "study", Hidden: true} }
