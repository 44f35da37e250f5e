package assess

import (
	"cmp"
	"slices"
)

// Hypervolume returns the exact volume of the space that the points dominate and the reference point bounds.
// More is better. A point that is not better than the reference in every objective adds nothing.
//
// Two and three objectives take a sort and a sweep. More are reduced to three as in While, Bradstreet and Barone,
// "A Fast Way of Calculating Exact Hypervolumes" (2012), whose time grows exponentially with their number.
func Hypervolume(points [][]float64, reference []float64) float64 {
	inside := make([][]float64, 0, len(points))
next:
	for _, p := range points {
		for i, limit := range reference {
			if p[i] >= limit {
				continue next
			}
		}
		inside = append(inside, p)
	}
	if len(inside) == 0 || len(reference) == 0 {
		return 0
	}
	return volume(inside, reference)
}

// volume reorders points, and reads only as many of their objectives as the reference has.
//
// Products are converted to float64 throughout this package: that forbids a fused multiply-add, which would make the
// last digit, and with it the ties of a rank test, depend on the processor.
func volume(points [][]float64, reference []float64) float64 {
	last := len(reference) - 1
	// A total order makes the rounding independent of the order in which the points came.
	slices.SortFunc(points, func(a, b []float64) int {
		if c := cmp.Compare(a[last], b[last]); c != 0 {
			return c
		}
		return slices.Compare(a[:last], b[:last])
	})
	switch len(reference) {
	case 1:
		return reference[0] - points[0][0]
	case 2:
		return area(points, reference)
	case 3:
		return sweep(points, reference)
	}
	// Each point adds what no earlier one covers, from its own last objective up to the reference's.
	total, scratch := 0.0, make([]float64, len(points)*last)
	var limited [][]float64
next:
	for n, p := range points {
		limited = limited[:0]
		for m, q := range points[:n] {
			if covers(q[:last], p) {
				continue next
			}
			corner := scratch[m*last : (m+1)*last]
			for i := range corner {
				corner[i] = max(p[i], q[i])
			}
			if !slices.ContainsFunc(limited, func(kept []float64) bool { return covers(kept, corner) }) {
				limited = append(slices.DeleteFunc(limited, func(kept []float64) bool { return covers(corner, kept) }), corner)
			}
		}
		own := 1.0
		for i, limit := range reference[:last] {
			own = float64(own * (limit - p[i]))
		}
		if len(limited) > 0 {
			own -= volume(limited, reference[:last])
		}
		total += float64(own * (reference[last] - p[last]))
	}
	return total
}

// covers reports whether a is no worse than b in each of a's objectives; b may have more.
func covers(a, b []float64) bool {
	for i, x := range a {
		if x > b[i] {
			return false
		}
	}
	return true
}

// area takes points in order of their second objective.
func area(points [][]float64, reference []float64) float64 {
	total, left := 0.0, reference[0]
	for _, p := range points {
		if p[0] < left {
			total += float64((left - p[0]) * (reference[1] - p[1]))
			left = p[0]
		}
	}
	return total
}

// sweep takes points in order of their third objective, and keeps the staircase that they form in the first two.
func sweep(points [][]float64, reference []float64) float64 {
	type step struct{ x, y float64 }
	var stairs []step // x ascends, y descends
	total := 0.0
	for _, p := range points {
		at, found := slices.BinarySearchFunc(stairs, p[0], func(s step, x float64) int { return cmp.Compare(s.x, x) })
		top := reference[1]
		if at > 0 {
			top = stairs[at-1].y
		}
		if top <= p[1] || found && stairs[at].y <= p[1] {
			continue
		}
		gained, x, end := 0.0, p[0], at
		for ; end < len(stairs) && stairs[end].y >= p[1]; end++ {
			gained += float64((stairs[end].x - x) * (top - p[1]))
			x, top = stairs[end].x, stairs[end].y
		}
		right := reference[0]
		if end < len(stairs) {
			right = stairs[end].x
		}
		gained += float64((right - x) * (top - p[1]))
		stairs = slices.Replace(stairs, at, end, step{p[0], p[1]})
		total += float64(gained * (reference[2] - p[2]))
	}
	return total
}
