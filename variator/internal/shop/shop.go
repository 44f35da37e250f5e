// Package shop is what the search methods share: an instance laid out in flat arrays, exact costs, and the archive of
// non-dominated schedules.
package shop

import (
	"math"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/variator/schedule"
)

// NoDue is the due date of a job that has none.
const NoDue = math.MaxInt64 / 2

// A Shop holds what there is to decide in an instance. It leaves out operations of length 0, which never compete for
// a machine, and machines with no work, and it has no names: equal shops search alike, however they were written down.
type Shop struct {
	Objectives []schedule.Objective

	Jobs, Machines, Ops int

	// By operation.
	Job, Machine []int32
	Duration     []int64

	// By job. Job j's operations are First[j] up to First[j+1], and may be none.
	First                []int32
	Release, Due, Weight []int64
	// StartsAtRelease marks a job whose first operation has length 0: its time in the shop runs from its release.
	StartsAtRelease []bool

	// Horizon bounds the end of every semi-active schedule.
	Horizon int64
}

// New lays out a valid instance.
func New(in *instances.Instance, objectives []schedule.Objective) *Shop {
	s := &Shop{Objectives: objectives, Jobs: len(in.Jobs), First: []int32{0}}
	used := make([]bool, len(in.Machines))
	var lastRelease int64
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for _, op := range job.Operations {
			if op.Duration > 0 {
				used[op.Machine] = true
				s.Job = append(s.Job, int32(j))
				s.Machine = append(s.Machine, int32(op.Machine))
				s.Duration = append(s.Duration, op.Duration)
				s.Horizon += op.Duration
			}
		}
		due := int64(NoDue)
		if job.HasDue {
			due = job.Due
		}
		s.First = append(s.First, int32(len(s.Job)))
		s.Release = append(s.Release, job.Release)
		s.Due = append(s.Due, due)
		s.Weight = append(s.Weight, job.Weight)
		s.StartsAtRelease = append(s.StartsAtRelease, job.Operations[0].Duration == 0)
		lastRelease = max(lastRelease, job.Release)
	}
	s.Ops = len(s.Job)
	s.Horizon += lastRelease

	index := make([]int32, len(used))
	for m := range used {
		if used[m] {
			index[m] = int32(s.Machines)
			s.Machines++
		}
	}
	for op, m := range s.Machine {
		s.Machine[op] = index[m]
	}
	return s
}

// Expand turns the start times of New(in)'s operations into a schedule for in.
func Expand(in *instances.Instance, start []int64) schedule.Schedule {
	out := schedule.Schedule{Start: make([][]int64, len(in.Jobs))}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		out.Start[j] = make([]int64, len(job.Operations))
		now := job.Release
		for k, op := range job.Operations {
			if op.Duration > 0 {
				now, start = start[0], start[1:]
			}
			out.Start[j][k] = now
			now += op.Duration
		}
	}
	return out
}
