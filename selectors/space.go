package selectors

import (
	"math"
	"slices"

	"github.com/pisashop/pisashop/pisa/pareto"
)

// A census groups equal points, so that a flood of duplicates costs no more than one of them.
type census struct {
	points [][]float64 // each once, in lexicographic order
	copies []int64     // of each of those
	first  []int       // the input's first copy of each
	group  []int       // for each point of the input, its place in points
}

func newCensus(points [][]float64) census {
	n := len(points)
	c := census{make([][]float64, 0, n), make([]int64, 0, n), make([]int, 0, n), make([]int, n)}
	last := -1
	for _, i := range pareto.Order(points) {
		if last < 0 || !slices.Equal(points[i], c.points[last]) {
			c.points, c.copies, c.first = append(c.points, points[i]), append(c.copies, 0), append(c.first, i)
			last++
		}
		c.copies[last]++
		c.group[i] = last
	}
	return c
}

// fronts returns each front's points as indices, in lexicographic order.
func fronts(points [][]float64) [][]int {
	ranks := pareto.Ranks(points)
	sizes := make([]int, slices.Max(ranks)+1)
	for _, rank := range ranks {
		sizes[rank]++
	}
	all, store := make([][]int, len(sizes)), make([]int, len(points))
	for rank, size := range sizes {
		all[rank], store = store[:0:size], store[size:]
	}
	for _, i := range pareto.Order(points) {
		all[ranks[i]] = append(all[ranks[i]], i)
	}
	return all
}

// transform returns a copy of points with f applied to each value.
func transform(points [][]float64, f func(objective int, x float64) float64) [][]float64 {
	dim := len(points[0])
	values := make([]float64, len(points)*dim)
	result := make([][]float64, len(points))
	for i, p := range points {
		result[i] = values[i*dim : (i+1)*dim]
		for m, x := range p {
			result[i][m] = f(m, x)
		}
	}
	return result
}

// rescaled multiplies all values by one power of two, which changes no comparison of distances. It picks nearly the
// largest at which no squared distance overflows, and so leaves the most room for small differences.
func rescaled(points [][]float64) [][]float64 {
	const safeExponent = 500
	largest := 0.0
	for _, p := range points {
		for _, x := range p {
			largest = max(largest, math.Abs(x))
		}
	}
	_, exponent := math.Frexp(largest)
	factor := math.Ldexp(1, min(safeExponent-exponent, 2*safeExponent))
	return transform(points, func(_ int, x float64) float64 { return x * factor })
}

// bounds returns the corners of the smallest box around points.
func bounds(points [][]float64) (lo, hi []float64) {
	lo, hi = slices.Clone(points[0]), slices.Clone(points[0])
	for _, p := range points {
		for m, x := range p {
			lo[m], hi[m] = min(lo[m], x), max(hi[m], x)
		}
	}
	return lo, hi
}

// fraction returns (to - from) / (hi - lo) without overflow, and 0 for an empty range.
func fraction(from, to, lo, hi float64) float64 {
	switch {
	case lo == hi:
		return 0
	case math.IsInf(hi-lo, 0):
		return (to/2 - from/2) / (hi/2 - lo/2)
	}
	return (to - from) / (hi - lo)
}

func squaredDistance(a, b []float64) float64 {
	sum := 0.0
	for m, x := range a {
		d := x - b[m]
		sum += float64(d * d) // the conversion forbids a fused multiply-add, which would round differently on arm64
	}
	return sum
}
