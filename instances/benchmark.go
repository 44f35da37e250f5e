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
	in := &Instance{Name: name, TimeScale: 1, WeightScale: 1}
	for i, line := range strings.Split(strings.TrimSpace(string(data)), "\n") {
		var numbers []int
		for _, field := range strings.Fields(line) {
			n, err := strconv.Atoi(field)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, n)
		}
		if i == 0 {
			for m := range numbers[1] {
				in.Machines = append(in.Machines, strconv.Itoa(m))
			}
			continue
		}
		job := Job{Name: strconv.Itoa(i - 1), Weight: 1}
		for k := 0; k < len(numbers); k += 2 {
			job.Operations = append(job.Operations, Operation{numbers[k], int64(numbers[k+1])})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in, nil
}
