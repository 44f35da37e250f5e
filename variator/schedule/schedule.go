// Package schedule defines a job-shop schedule, its objectives and its feasibility. It shares no code with the
// searches, so that it can check them.
package schedule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pisashop/pisashop/instances"
)

// A Schedule says when each operation of an instance starts.
type Schedule struct {
	Start [][]int64 // by job and operation, in the instance's ticks
}

// Check returns the first rule of in that s breaks, or nil if s is feasible.
func (s Schedule) Check(in *instances.Instance) error {
	type booking struct {
		start, end int64
		job, step  int
	}
	if len(s.Start) != len(in.Jobs) {
		return fmt.Errorf("the schedule has %d jobs, the instance %d", len(s.Start), len(in.Jobs))
	}
	machines := make([][]booking, len(in.Machines))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if len(s.Start[j]) != len(job.Operations) {
			return fmt.Errorf("job %q has %d operations, not %d", job.Name, len(job.Operations), len(s.Start[j]))
		}
		ready := job.Release
		for k, op := range job.Operations {
			start := s.Start[j][k]
			if start < ready {
				return fmt.Errorf("job %q operation %s starts too early", job.Name, job.Step(k))
			}
			ready = start + op.Duration
			if op.Duration > 0 {
				machines[op.Machine] = append(machines[op.Machine], booking{start, ready, j, k})
			}
		}
	}
	for m, bookings := range machines {
		slices.SortFunc(bookings, func(a, b booking) int { return cmp.Compare(a.start, b.start) })
		for i := 1; i < len(bookings); i++ {
			if a, b := bookings[i-1], bookings[i]; b.start < a.end {
				return fmt.Errorf("jobs %q and %q overlap on machine %q", in.Jobs[a.job].Name, in.Jobs[b.job].Name, in.Machines[m])
			}
		}
	}
	return nil
}
