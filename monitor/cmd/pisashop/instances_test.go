package main

import (
	"strings"
	"testing"
)

func TestInstancesCommand(t *testing.T) {
	const (
		table      = "Job,Machine,Duration,Due,Colour\n\x1b[2J,Saw,1.5,4,red\n"
		collection = "instance a\n1 1\n0 1\ninstance b\n1 2\n0 1 1 1\n"
	)
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string
	}{
		{args: "", stdout: "la02 10 5 655 (optimal) la03"},
		{args: "ft06 --due-factor 1.5", stdout: "5 0 45 1 30 1 (3), 3 (3),"},
		{args: "ta51", stdout: "and 9 more and 20 more; --all shows them"},
		{args: "ta51 --all", stdout: " 49 0 - 1 "},
		{args: "-", stdin: table, stdout: `\x1b[2J 0 4 1 1.5 Saw (1.5)`, stderr: `note: stdin:1: columns not read: "Colour"`},
		{args: "-", stdin: table, stdout: "layout CSV with a row per operation"},
		{args: "-", stdin: collection, stdout: "1 a 1 1 1 2 b 1 2 2"},
		{args: "-", stdin: collection + "x", status: 1, stdout: "1 a 1 1 1 2 b - - -", stderr: "stdin:7:"},
		{args: "- --format json", stdin: table, status: 1, stderr: "stdin:1: the JSON is not valid"},
		{args: "la99", status: 1, stderr: "la01-40"},
		{args: "la01 la02", status: 2, stderr: "name one instance"},
		{args: "la01 --format yaml", status: 2, stderr: "the formats are"},
		{args: "la01 --due-factor 0", status: 2, stderr: "above 0"},
		{args: "--due-factor 2", status: 2, stderr: "name the instance"},
	} {
		var stdout, stderr strings.Builder
		status := execute(t.Context(), strings.Fields("pisashop instances "+c.args), strings.NewReader(c.stdin), &stdout, &stderr)
		words := strings.Join(strings.Fields(stdout.String()), " ")
		if status != c.status || !strings.Contains(words, c.stdout) || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("instances %s: status %d, want %d with %q and %q\n%s%s", c.args, status, c.status, c.stdout, c.stderr, &stdout, &stderr)
		}
	}
}
