package variator

import "github.com/pisashop/pisashop/variator/schedule"

// A Result is what a run has found so far.
type Result struct {
	Objectives  []schedule.Objective
	Front       []Solution // each non-dominated point once, sorted by its values
	Generations int        // batches of children
	Evaluations int64      // schedules decoded, or moves tried
}

// A Solution is a point of a front, with a schedule that has passed the feasibility check.
type Solution struct {
	Values   []float64
	Schedule schedule.Schedule
}
