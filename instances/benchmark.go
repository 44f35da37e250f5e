package instances

import (
	"embed"
	"fmt"
	"strconv"
	"strings"
)

//go:embed benchmarks/*.txt benchmarks/bounds.tsv
var benchmarkFiles embed.FS

// Benchmark returns the embedded instance with the given name, such as "la02".
func Benchmark(name string) (*Instance, error) {
	data, err := benchmarkFiles.ReadFile("benchmarks/" + name + ".txt")
	if err != nil {
		return nil, fmt.Errorf("no benchmark is called %q", name)
	}
	return readPairs(name, string(data))
}

// Bounds returns the best-known bounds on the makespan, in ticks, if in has the routes and durations of a benchmark
// and no release dates. Names, due dates and weights do not matter.
func Bounds(in *Instance) (lower, upper int64, ok bool) {
	table, _ := benchmarkFiles.ReadFile("benchmarks/bounds.tsv")
	for line := range strings.Lines(string(table)) {
		var name string
		var jobs, machines int
		if _, err := fmt.Sscan(line, &name, &jobs, &machines, &lower, &upper); err != nil || jobs != len(in.Jobs) {
			continue
		}
		if b, err := Benchmark(name); err == nil && b.Hash() == in.Hash() {
			return lower, upper, true
		}
	}
	return 0, 0, false
}

func readPairs(name, data string) (*Instance, error) {
	in := &Instance{Name: name, TimeScale: 1, WeightScale: 1}
	for i, line := range strings.Split(strings.TrimSpace(data), "\n") {
		var numbers []int
		for _, field := range strings.Fields(line) {
			n, err := strconv.Atoi(field)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, n)
		}
		if i == 0 {
			for m := range numbers[len(numbers)-1] {
				in.Machines = append(in.Machines, strconv.Itoa(m))
			}
			continue
		}
		job := Job{Name: strconv.Itoa(i - 1), Weight: 1}
		for k := 0; k+1 < len(numbers); k += 2 {
			job.Operations = append(job.Operations, Operation{numbers[k], int64(numbers[k+1])})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in, nil
}
