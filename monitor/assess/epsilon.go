package assess

import (
	"errors"
	"math"
)

// Epsilon returns the least amount that must be subtracted from every objective of the points for them to cover the
// reference set (Zitzler et al., 2003). Less is better; it is negative if they beat every reference point outright.
// It is +Inf without points, and -Inf without reference points.
func Epsilon(points, reference [][]float64) float64 {
	return epsilon(points, reference, func(x, r float64) float64 { return x - r })
}

// EpsilonFactor is Epsilon with a factor for the amount: 1 means that the points just cover the reference set.
// An objective's values must be all positive, or all negative, as those of a negated one are.
func EpsilonFactor(points, reference [][]float64) (float64, error) {
	lower, upper := Bounds(append(points[:len(points):len(points)], reference...))
	for i := range lower {
		if lower[i] <= 0 && upper[i] >= 0 {
			return 0, errors.New("the multiplicative epsilon is not defined for an objective that is 0 or changes sign")
		}
	}
	return epsilon(points, reference, func(x, r float64) float64 {
		if x < 0 {
			return r / x
		}
		return x / r
	}), nil
}

func epsilon(points, reference [][]float64, gap func(x, r float64) float64) float64 {
	worst := math.Inf(-1)
	start := 0 // the point that served one reference point is a good first guess for the next
	for _, r := range reference {
		best, from := math.Inf(1), start
		for n := 0; n < len(points) && best > worst; n++ {
			at, needed := (from+n)%len(points), math.Inf(-1)
			for i, x := range points[at] {
				needed = max(needed, gap(x, r[i]))
			}
			if needed < best {
				best, start = needed, at
			}
		}
		worst = max(worst, best)
	}
	return worst
}
