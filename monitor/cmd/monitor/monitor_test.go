//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/pisashop/pisashop/internal/testbin"
)

const (
	cfgText    = "alpha 6\nmu 4\nlambda 4\ndim 2\n"
	jsspParams = "seed 1\n\ninstance ft06\nmethod paper\noutputfile result.txt\n"
)

func monitorParams(seed, runs, generations int, outputType string, outputSet int) string {
	return fmt.Sprintf("seed %d\nnumberOfRuns %d\nnumberOfGenerations %d\noutputType %s\noutputSet %d\ndebug 0\n",
		seed, runs, generations, outputType, outputSet)
}

func newExperiment(t *testing.T, changes ...string) testbin.Files {
	t.Helper()
	f := testbin.NewFiles(t, "V_cfg", cfgText, "S_cfg", cfgText, "v.txt", jsspParams+"maxgen 0\n", "s.txt", "seed 5\ntournament 2\n",
		"m.txt", monitorParams(23, 3, 5, outputAll, 2))
	f.Write(changes...)
	return f
}

func startMonitor(f testbin.Files, program string, flags ...string) *testbin.Process {
	return f.Start(append([]string{program, "v.txt", "V_", "s.txt", "S_", "m.txt", "out", "0.01"}, flags...)...)
}

func startAll(f testbin.Files, variator, selector, monitor string) (v, s, m *testbin.Process) {
	return f.Start(variator, "v.txt", "V_", "0.01"), f.Start(selector, "s.txt", "S_", "0.01"), startMonitor(f, monitor)
}

func runAll(f testbin.Files, variator, selector, monitor string) {
	v, s, m := startAll(f, variator, selector, monitor)
	m.Expect(0)
	v.Expect(0)
	s.Expect(0)
}

func outputs(f testbin.Files) map[string]string {
	contents := map[string]string{}
	paths, _ := filepath.Glob(f.Path("out.*"))
	for _, path := range paths {
		contents[filepath.Base(path)] = f.Read(filepath.Base(path))
	}
	return contents
}

func TestExperiment(t *testing.T) {
	t.Parallel()
	f := newExperiment(t, "V_sta", "5", "S_sta", "7", "out.2", "from an earlier experiment\n")
	runAll(f, "jssp", "spea2", "monitor")
	got := outputs(f)
	for _, name := range []string{"out.0", "out.2", "out.4"} {
		runs := strings.SplitAfter(got[name], " \n\n")
		if len(runs) != 4 || strings.Count(got[name], "\n") != 3*7 || runs[0] == runs[1] {
			t.Errorf("%s does not hold three different runs of six points:\n%s", name, got[name])
		}
	}
	if len(got) != 4 || !strings.Contains(got["out.txt"], "start varParameter\n"+jsspParams) {
		t.Errorf("the output files are %q", got)
	}
	if want := strings.Replace(jsspParams, "seed 1", "seed 2025653533", 1) + "maxgen 0\n"; f.Read("v.txt") != want {
		t.Errorf("the variator's parameters have become %q", f.Read("v.txt"))
	}
	if !strings.Contains(f.Read("result.txt"), "generations 5") {
		t.Errorf("the last run's output is %q", f.Read("result.txt"))
	}

	late := newExperiment(t)
	monitor := startMonitor(late, "monitor")
	late.AwaitState("V_sta", 8)
	late.AwaitState("S_sta", 10)
	late.Start("PISA_NO_EVENTS=1", "jssp", "v.txt", "V_", "0.01")
	late.Start("PISA_NO_EVENTS=1", "spea2", "s.txt", "S_", "0.01")
	monitor.Expect(0)
	if late.Read("out.4") != got["out.4"] {
		t.Error("modules that start after the monitor, and only poll, give another result")
	}
}

func TestRunsDifferWithoutASeedLine(t *testing.T) {
	t.Parallel()
	f := newExperiment(t, "v.txt", "instance ft06\nmethod paper\nmaxgen 0", "m.txt", monitorParams(1, 2, 0, outputAll, 0))
	runAll(f, "jssp", "nsga", "monitor")
	if runs := strings.Split(f.Read("out.0"), "\n\n"); len(runs) != 3 || runs[0] == runs[1] {
		t.Errorf("the runs are %q", runs)
	}
}

func TestVariatorThatStopsEarly(t *testing.T) {
	t.Parallel()
	_, s, m := startAll(newExperiment(t, "v.txt", jsspParams+"maxgen 3"), "jssp", "nsga2", "monitor")
	m.Expect(1, "run 1: the variator stopped after 3 of 5 generations", "raise maxgen in v.txt")
	s.Expect(0)
}

func TestOneOfThreeEnds(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		victim   int
		signal   syscall.Signal
		statuses []int
		says     string
	}{
		{0, syscall.SIGKILL, []int{-1, 0, 1}, "the variator has died"},
		{1, syscall.SIGKILL, []int{0, -1, 1}, "the selector has died"},
		{2, syscall.SIGKILL, []int{1, 1, -1}, ""},
		{2, syscall.SIGINT, []int{0, 0, 130}, "interrupted"},
	} {
		t.Run(fmt.Sprint(c.victim, c.signal), func(t *testing.T) {
			t.Parallel()
			f := newExperiment(t, "m.txt", monitorParams(1, 1, 1e9, outputAll, 5))
			v, s, m := startAll(f, "jssp", "nsga2", "monitor")
			all := []*testbin.Process{v, s, m}
			testbin.Eventually(t, "generation 5", func() bool { return f.Read("out.5") != "" })
			_ = all[c.victim].Signal(c.signal)
			for i, p := range all {
				p.Expect(c.statuses[i])
			}
			m.Expect(c.statuses[2], c.says)
		})
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	for want, changes := range map[string][]string{
		"V_cfg has alpha 6, mu 4, lambda 4, dim 2, and S_cfg has alpha 7": {"S_cfg", strings.Replace(cfgText, "6", "7", 1)},
		`m.txt:1: unknown key "runs"`:                                     {"m.txt", "runs 3"},
		"expected one of all, online, offline":                            {"m.txt", "outputType best"},
		"timed out after 100ms of waiting for the":                        {},
	} {
		startMonitor(newExperiment(t, changes...), "monitor", "--timeout", "0.1").Expect(1, want)
	}
	f := newExperiment(t)
	f.Start("monitor", "v.txt", "V_", "s.txt", "./V_", "m.txt", "out", "1").Expect(1, "each needs its own")
	f.Start("monitor", "v.txt", "V_", "s.txt", "S_", "m.txt", "m", "1").Expect(1, "would overwrite m.txt")
	f.Start("monitor", "v.txt", "V_", "s.txt", "S_", "m.txt", "nowhere/out", "1").Expect(1, "cannot write nowhere/out.txt")
}

func TestFullDiskLeavesNoHalfRun(t *testing.T) {
	t.Parallel()
	f := newExperiment(t, "m.txt", monitorParams(1, 100, 0, outputAll, 0))
	v, s := f.Start("jssp", "v.txt", "V_", "0.01"), f.Start("nsga2", "s.txt", "S_", "0.01")
	limited := []string{"/bin/sh", "-c", `ulimit -f 2; exec "$0" "$@"`, filepath.Join(testbin.Dir(t), "monitor")}
	f.Start(slices.Concat(limited, []string{"v.txt", "V_", "s.txt", "S_", "m.txt", "out", "0.01"})...).Expect(1, "out.0", "too large")
	v.Expect(0)
	s.Expect(0)
	if data, err := os.ReadFile(f.Path("out.0")); err != nil || !strings.HasSuffix(string(data), " \n\n") {
		t.Errorf("out.0 is %q, %v", data, err)
	}
}
