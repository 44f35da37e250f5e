// Package pareto compares and sorts objective vectors. All objectives are minimised. The vectors of one call must have
// the same length, at least 1, and hold no NaN.
package pareto

import (
	"cmp"
	"slices"
	"sort"
)

// Covers reports whether a is at least as good as b in every objective.
func Covers(a, b []float64) bool {
	for i, x := range a {
		if x > b[i] {
			return false
		}
	}
	return true
}

// Dominates reports whether a covers b and is better in some objective.
func Dominates(a, b []float64) bool {
	return Covers(a, b) && !Covers(b, a)
}

// Front returns the ascending indices of the points that no other dominates. Of equal points it lists the first.
func Front(points [][]float64) []int {
	var (
		front []int
		seen  layer
	)
	for _, i := range Order(points) {
		if !seen.covers(points[i]) {
			seen.add(points[i])
			front = append(front, i)
		}
	}
	slices.Sort(front)
	return front
}

// Ranks returns each point's front: 0 if nothing dominates it, 1 if only points of front 0 do, and so on. Equal points
// share a rank. Memory is linear, and two objectives take n log n time.
func Ranks(points [][]float64) []int {
	ranks := make([]int, len(points))
	order := Order(points)
	var fronts []layer
	for at, i := range order {
		p := points[i]
		if at > 0 && slices.Equal(p, points[order[at-1]]) {
			ranks[i] = ranks[order[at-1]]
			continue
		}
		// If a front covers p, so does every front before it.
		rank := sort.Search(len(fronts), func(r int) bool { return !fronts[r].covers(p) })
		if rank == len(fronts) {
			fronts = append(fronts, layer{})
		}
		fronts[rank].add(p)
		ranks[i] = rank
	}
	return ranks
}

// Order returns the points' indices sorted by the first objective, then the second and so on, and last by index. No
// point comes before one that dominates it.
func Order(points [][]float64) []int {
	type keyed struct {
		first float64 // settles most comparisons without a visit to the point
		index int
	}
	keys := make([]keyed, len(points))
	for i, p := range points {
		keys[i] = keyed{p[0], i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		switch {
		case a.first < b.first:
			return -1
		case a.first > b.first:
			return 1
		}
		return cmp.Or(slices.Compare(points[a.index], points[b.index]), a.index-b.index)
	})
	order := make([]int, len(keys))
	for at, k := range keys {
		order[at] = k.index
	}
	return order
}
