// Package shoptest makes random shops for tests.
package shoptest

import (
	"math/rand/v2"
	"strconv"

	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/instances"
)

// A Shape bounds a random shop.
type Shape struct {
	Jobs, Machines, Steps int
	Duration, Release     int64 // the largest
	Even                  bool  // every job has all Steps
}

// Draw makes a ragged shop with repeated machines and operations of length 0.
func (s Shape) Draw(r *rand.Rand) *instances.Instance {
	in := &instances.Instance{TimeScale: 1, WeightScale: 1}
	for m := range s.Machines {
		in.Machines = append(in.Machines, strconv.Itoa(m))
	}
	for j := range s.Jobs {
		job := instances.Job{
			Name: strconv.Itoa(j), Release: r.Int64N(s.Release + 1), Weight: 1 + r.Int64N(3),
			HasDue: true, Due: r.Int64N(int64(s.Steps)*s.Duration*2+4) - 2,
		}
		steps := s.Steps
		if !s.Even {
			steps = 1 + r.IntN(s.Steps)
		}
		for range steps {
			job.Operations = append(job.Operations, instances.Operation{Machine: r.IntN(s.Machines), Duration: r.Int64N(s.Duration + 1)})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// Any draws a shop of any shape. It favours short durations, which make many events coincide.
func Any(t *rapid.T) *instances.Instance {
	return Shape{
		Jobs:     rapid.IntRange(1, 90).Draw(t, "jobs"),
		Machines: rapid.IntRange(1, 20).Draw(t, "machines"),
		Steps:    rapid.IntRange(1, 24).Draw(t, "steps"),
		Duration: rapid.SampledFrom([]int64{2, 1, 5, 99, 3000, 1 << 40, 0}).Draw(t, "duration"),
		Release:  rapid.SampledFrom([]int64{0, 0, 0, 3, 500, 1 << 41}).Draw(t, "release"),
	}.Draw(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "shop"), 0)))
}
