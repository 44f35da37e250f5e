package selectors

import (
	"slices"

	"github.com/pisashop/pisashop/pisa/pareto"
)

// coveredWeight returns, for each query, the total weight of the points that it covers.
func coveredWeight(queries, points [][]float64, weights []int64) []int64 {
	negate := func(_ int, x float64) float64 { return -x }
	return coveringWeight(transform(queries, negate), transform(points, negate), weights)
}

// coveringWeight returns, for each query, the total weight of the points that cover it.
func coveringWeight(queries, points [][]float64, weights []int64) []int64 {
	if len(points[0]) <= 2 {
		return sweepCovering(queries, points, weights)
	}
	tree := newKDTree(points, weights)
	sums := make([]int64, len(queries))
	for i, q := range queries {
		sums[i] = tree.covering(0, q)
	}
	return sums
}

// sweepCovering goes through one or two objectives in lexicographic order, with a Fenwick tree over the last.
func sweepCovering(queries, points [][]float64, weights []int64) []int64 {
	last := len(points[0]) - 1
	levels := make([]float64, len(points))
	for i, p := range points {
		levels[i] = p[last]
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)

	sums := make([]int64, len(queries))
	fenwick := make([]int64, len(levels)+1)
	waiting := pareto.Order(points)
	for _, i := range pareto.Order(queries) {
		q := queries[i]
		for ; len(waiting) > 0 && points[waiting[0]][0] <= q[0]; waiting = waiting[1:] {
			for at := countUpTo(levels, points[waiting[0]][last]); at < len(fenwick); at += at & -at {
				fenwick[at] += weights[waiting[0]]
			}
		}
		for at := countUpTo(levels, q[last]); at > 0; at -= at & -at {
			sums[i] += fenwick[at]
		}
	}
	return sums
}

func countUpTo(levels []float64, x float64) int {
	at, found := slices.BinarySearch(levels, x)
	if found {
		at++
	}
	return at
}
