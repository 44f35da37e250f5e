package instances

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pisashop/pisashop/instances/internal/layout"
)

const (
	maxHorizon = 1<<53 - 1 // times stay exact as float64
	maxTotal   = 1<<62 - 1 // two totals can be added
)

var scales = []int64{1, 10, 100, 1000}

// Validate reports the first reason why the instance cannot be scheduled. Open returns only valid instances.
//
// In a valid instance every job has an operation, no duration, release date or weight is negative, and the labels of
// jobs, of machines and of each job's steps are distinct. No objective can overflow: with H the last release date
// plus all durations plus the farthest that a due date lies below 0, H, every due date and the sum of the weights
// are below 2^53, and H times the number of jobs and H times the sum of the weights are below 2^62.
func (in *Instance) Validate() error {
	if !slices.Contains(scales, in.TimeScale) || !slices.Contains(scales, in.WeightScale) {
		return fmt.Errorf("the time and weight scales are %d and %d; each must be 1, 10, 100 or 1000", in.TimeScale, in.WeightScale)
	}
	if len(in.Jobs) == 0 {
		return errors.New("there are no jobs")
	}
	operations := 0
	names := make([]string, len(in.Jobs))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if err := job.validate(len(in.Machines)); err != nil {
			return fmt.Errorf("job %q %w", job.Name, err)
		}
		operations += len(job.Operations)
		names[j] = job.Name
	}
	if operations > layout.MaxOperations || len(in.Machines) > layout.MaxMachines {
		return fmt.Errorf("there are %d operations and %d machines; the limits are %d and %d", operations, len(in.Machines), layout.MaxOperations, layout.MaxMachines)
	}
	if name, ok := repeated(names); ok {
		return fmt.Errorf("two jobs are called %q", name)
	}
	if name, ok := repeated(in.Machines); ok {
		return fmt.Errorf("two machines are called %q", name)
	}
	return in.validateTotals()
}

func (j *Job) validate(machines int) error {
	switch {
	case len(j.Operations) == 0:
		return errors.New("has no operations")
	case j.Release < 0:
		return errors.New("has a negative release date")
	case j.Weight < 0:
		return errors.New("has a negative weight")
	case j.Steps != nil && len(j.Steps) != len(j.Operations):
		return fmt.Errorf("has %d step labels for %d operations", len(j.Steps), len(j.Operations))
	}
	if step, ok := repeated(j.Steps); ok {
		return fmt.Errorf("has step %q twice", step)
	}
	for k, op := range j.Operations {
		if op.Machine < 0 || op.Machine >= machines {
			return fmt.Errorf("step %s needs machine index %d, but there are %d machines", j.Step(k), op.Machine, machines)
		}
		if op.Duration < 0 {
			return fmt.Errorf("step %s has a negative duration", j.Step(k))
		}
	}
	return nil
}

func (in *Instance) validateTotals() error {
	tooLong := errors.New("the times are too large to add up exactly; use a larger time unit or fewer decimal places")
	tooHeavy := errors.New("the weights times the times are too large to add up exactly; use smaller weights, a larger time unit or fewer decimal places")
	var work, lastRelease, overdue, weights int64
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if job.Release > maxHorizon || job.HasDue && (job.Due > maxHorizon || job.Due < -maxHorizon) {
			return tooLong
		}
		lastRelease = max(lastRelease, job.Release)
		if job.HasDue {
			overdue = max(overdue, -job.Due)
		}
		for _, op := range job.Operations {
			if op.Duration > maxHorizon-work {
				return tooLong
			}
			work += op.Duration
		}
		if weights += min(job.Weight, maxHorizon+1); weights > maxHorizon {
			return tooHeavy
		}
	}
	horizon := max(1, lastRelease+work+overdue)
	if horizon > maxHorizon || int64(len(in.Jobs)) > maxTotal/horizon {
		return tooLong
	}
	if weights > maxTotal/horizon {
		return tooHeavy
	}
	return nil
}

func repeated(labels []string) (string, bool) {
	sorted := slices.Clone(labels)
	slices.Sort(sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return sorted[i], true
		}
	}
	return "", false
}
