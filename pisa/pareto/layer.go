package pareto

import (
	"slices"
	"sort"
)

// A layer is a front that receives its points in lexicographic order. A later point is never better in the first
// objective, so only the others decide whether it is covered.
type layer struct {
	stairs []step // up to three objectives: x rises and y falls
	tails  *box   // more objectives: the points without their first
}

type step struct{ x, y float64 }

const stairObjectives = 3

// project drops the first objective and pads with zeros, so two objectives make a staircase of one step.
func project(p []float64) step {
	var rest [2]float64
	copy(rest[:], p[1:])
	return step{rest[0], rest[1]}
}

func (l *layer) covers(p []float64) bool {
	if len(p) > stairObjectives {
		return l.tails != nil && l.tails.covers(p[1:])
	}
	s := project(p)
	after := sort.Search(len(l.stairs), func(i int) bool { return l.stairs[i].x > s.x })
	return after > 0 && l.stairs[after-1].y <= s.y
}

// add takes a point that the layer does not cover.
func (l *layer) add(p []float64) {
	if len(p) > stairObjectives {
		if l.tails == nil {
			l.tails = &box{}
		}
		l.tails.add(p[1:])
		return
	}
	s := project(p)
	from := sort.Search(len(l.stairs), func(i int) bool { return l.stairs[i].x >= s.x })
	to := from
	for to < len(l.stairs) && l.stairs[to].y >= s.y {
		to++
	}
	l.stairs = slices.Replace(l.stairs, from, to, s)
}
