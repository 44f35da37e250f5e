// Package assess measures and compares the results of multi-objective optimisers, after Knowles, Thiele and Zitzler,
// "A Tutorial on the Performance Assessment of Stochastic Multiobjective Optimizers" (TIK Report 214, 2006).
//
// A point is a slice of objective values, all minimised: negate an objective to maximise it. The points given to one
// call must be finite and of one length. No function changes its arguments.
package assess

import "slices"

// Bounds returns the least and the greatest value of each objective, or nil twice if there are no points.
func Bounds(points [][]float64) (lower, upper []float64) {
	if len(points) == 0 {
		return nil, nil
	}
	lower, upper = slices.Clone(points[0]), slices.Clone(points[0])
	for _, p := range points[1:] {
		for i, x := range p {
			lower[i], upper[i] = min(lower[i], x), max(upper[i], x)
		}
	}
	return lower, upper
}

// Normalize maps each objective linearly so that best becomes 1 and worst 2; values beyond them are not clamped.
// An objective whose two bounds are equal has no scale, and is only shifted, so that the bound becomes 1.
func Normalize(points [][]float64, best, worst []float64) [][]float64 {
	dim := len(best)
	values, scaled := make([]float64, len(points)*dim), make([][]float64, len(points))
	for n, p := range points {
		scaled[n] = values[n*dim : (n+1)*dim : (n+1)*dim]
		for i, x := range p {
			scaled[n][i] = 1 + fraction(x, best[i], worst[i])
		}
	}
	return scaled
}

// fraction returns how far x lies along the way from a to b, which counts as of length 1 if they are equal.
func fraction(x, a, b float64) float64 {
	if a == b {
		return x - a
	}
	// Halving is exact, and keeps a range as wide as the floats from overflowing.
	if span := b/2 - a/2; span > 1 || span < -1 {
		return (x/2 - a/2) / span
	}
	return (x - a) / (b - a)
}
