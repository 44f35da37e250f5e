// Package pareto compares and sorts objective vectors. All objectives are minimised. The vectors of one call must have
// the same length, at least 1, and hold no NaN.
package pareto

import (
	"cmp"
	"math"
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
	order, ends := distribute(points)
	from := 0
	for _, to := range ends {
		if to-from > 1 {
			slices.SortFunc(order[from:to], func(i, j int) int {
				return cmp.Or(slices.Compare(points[i], points[j]), i-j)
			})
		}
		from = to
	}
	return order
}

// distribute sorts indices into equally wide buckets of the first objective, and says where each bucket ends. That
// usually leaves little for a comparison sort to do.
func distribute(points [][]float64) (order, ends []int) {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		lo, hi = min(lo, p[0]), max(hi, p[0])
	}
	n := len(points)
	scale := float64(n) / (hi - lo)
	usable := scale > 0 && scale < math.Inf(1)
	bucket := func(p []float64) int {
		if !usable {
			return 0
		}
		return min(int((p[0]-lo)*scale), n)
	}
	order, ends = make([]int, n), make([]int, n+2)
	for _, p := range points {
		ends[bucket(p)+1]++
	}
	for b := range n + 1 {
		ends[b+1] += ends[b]
	}
	for i, p := range points {
		b := bucket(p)
		order[ends[b]] = i
		ends[b]++
	}
	return order, ends
}
