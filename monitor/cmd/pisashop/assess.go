package main

import "github.com/urfave/cli/v2"

func assessCommand() *cli.Command { return &cli.Command{Name: "assess", Hidden: true} }
