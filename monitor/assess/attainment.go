package assess

import (
	"cmp"
	"math"
	"slices"
)

// Attainment returns the attainment surfaces of runs with two objectives (Grunert da Fonseca, Fonseca and Hall, 2001).
// Surface k bounds the region that more than k runs dominate or reach, so the first is the best that any run did and
// the last what all did. A surface is given by its corners, in order of the first objective.
func Attainment(runs [][][]float64) [][][]float64 {
	type event struct {
		x, y float64
		run  int
	}
	var events []event
	for i, run := range runs {
		for _, p := range run {
			events = append(events, event{p[0], p[1], i})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.x, b.x) })
	reached := slices.Repeat([]float64{math.Inf(1)}, len(runs)) // by run, the least y so far
	levels := slices.Clone(reached)                             // the same, in ascending order
	surfaces := make([][][]float64, len(runs))
	for _, e := range events {
		old := reached[e.run]
		if e.y >= old {
			continue
		}
		reached[e.run] = e.y
		k, _ := slices.BinarySearch(levels, old)
		for moving := true; moving; k-- {
			y := e.y
			if moving = k > 0 && levels[k-1] > e.y; moving {
				y = levels[k-1]
			}
			if y == levels[k] {
				continue
			}
			levels[k] = y
			if n := len(surfaces[k]); n > 0 && surfaces[k][n-1][0] == e.x {
				surfaces[k][n-1][1] = y
			} else {
				surfaces[k] = append(surfaces[k], []float64{e.x, y})
			}
		}
	}
	return surfaces
}
