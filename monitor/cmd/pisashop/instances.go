package main

import "github.com/urfave/cli/v2"

func instancesCommand() *cli.Command { return &cli.Command{Name: "instances", Hidden: true} }
