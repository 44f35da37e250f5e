// Package instances describes job shops, reads them from files and embeds the 162 classic benchmarks.
package instances

import "strconv"

// An Instance is a job shop. Times are whole ticks, so that decimal times add up exactly.
type Instance struct {
	Name     string
	Jobs     []Job
	Machines []string // labels; an Operation's Machine is an index into it

	TimeScale   int64 // ticks in one of the user's time units: 1, 10, 100 or 1000
	WeightScale int64 // the Weight of a job that weighs 1: 1, 10, 100 or 1000
}

// A Job is a chain of operations.
type Job struct {
	Name       string
	Operations []Operation
	Steps      []string // the operations' labels; nil if they count from 0

	Release int64 // no operation starts earlier
	Due     int64 // may be negative
	HasDue  bool  // a job without a due date is never late
	Weight  int64 // of its tardiness
}

// An Operation holds one machine, without interruption. One of length 0 does not wait for its machine.
type Operation struct {
	Machine  int
	Duration int64
}

// Step returns the label of the job's k-th operation.
func (j *Job) Step(k int) string {
	if j.Steps == nil {
		return strconv.Itoa(k)
	}
	return j.Steps[k]
}

// HasDueDates reports whether any job has a due date.
func (in *Instance) HasDueDates() bool {
	for i := range in.Jobs {
		if in.Jobs[i].HasDue {
			return true
		}
	}
	return false
}
