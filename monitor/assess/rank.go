package assess

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// MannWhitney returns the one-sided p-value for "a tends to be smaller than b". Like PISA's mann-whit, it uses the
// normal approximation, corrected for ties and not for continuity, so the two directions sum to 1.
// Where nothing can tell the samples apart, because all values are equal or one has none, it is 0.5.
func MannWhitney(a, b []float64) float64 {
	r := rank([][]float64{a, b})
	if len(a) == 0 || len(b) == 0 || r.spread == 0 {
		return 0.5
	}
	n, m := float64(len(a)), float64(len(b))
	return distuv.UnitNormal.CDF(r.sums[0] / math.Sqrt(n*m*r.spread/(r.count*(r.count-1))))
}

// EffectSize returns the chance that a value drawn from a is smaller than one drawn from b, ties counting half:
// Vargha and Delaney's A (2000). It is 0.5 for no difference, or if a sample is empty.
func EffectSize(a, b []float64) float64 {
	if len(a) == 0 || len(b) == 0 {
		return 0.5
	}
	return 0.5 - rank([][]float64{a, b}).sums[0]/(float64(len(a))*float64(len(b)))
}

// A KruskalWallisResult holds the test of all samples together, and of each pair.
type KruskalWallisResult struct {
	T float64 // the statistic, corrected for ties
	P float64 // for "some sample differs"; 1 if all values are equal
	// Pairs[i][j] is the one-sided p-value for "sample i tends to be smaller than sample j".
	// It is meant to be read only if P is significant.
	Pairs [][]float64
}

// KruskalWallis ranks all samples together, and compares pairs as in Conover, "Practical Nonparametric Statistics"
// (1999). Empty samples take no part. A pair's p-value is 0.5 where there is no evidence: equal mean ranks, an empty
// sample, or one value in every sample. It is 0 or 1 where every sample is constant and the two differ.
func KruskalWallis(samples [][]float64) KruskalWallisResult {
	r := rank(samples)
	groups, between := 0.0, 0.0
	for i, sample := range samples {
		if len(sample) > 0 {
			groups++
			between += r.sums[i] * r.sums[i] / float64(len(sample))
		}
	}
	result := KruskalWallisResult{P: 1, Pairs: make([][]float64, len(samples))}
	if groups > 1 && r.spread > 0 {
		result.T = (r.count - 1) * between / r.spread
		result.P = distuv.ChiSquared{K: groups - 1}.Survival(result.T)
	}
	freedom := r.count - groups
	for i, a := range samples {
		result.Pairs[i] = slices.Repeat([]float64{0.5}, len(samples))
		for j, b := range samples {
			if len(a) == 0 || len(b) == 0 || freedom == 0 {
				continue
			}
			n, m := float64(len(a)), float64(len(b))
			if difference := r.sums[i]/n - r.sums[j]/m; difference != 0 {
				deviation := math.Sqrt(max(0, r.spread-between) / freedom * (1/n + 1/m))
				result.Pairs[i][j] = distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(difference / deviation)
			}
		}
	}
	return result
}

// Holm returns p-values corrected for being tested as one family (Holm, 1979), in the order given.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(p[i], p[j]) })
	corrected, floor := make([]float64, len(p)), 0.0
	for done, i := range order {
		floor = max(floor, min(1, float64(len(p)-done)*p[i]))
		corrected[i] = floor
	}
	return corrected
}

// A ranking measures ranks from their mean, which keeps its sums exact and free of cancellation.
type ranking struct {
	count  float64
	sums   []float64 // by sample
	spread float64   // the sum of all squares
}

// rank gives equal values the mean of their ranks.
func rank(samples [][]float64) ranking {
	type entry struct {
		value  float64
		sample int
	}
	var all []entry
	for i, sample := range samples {
		for _, value := range sample {
			all = append(all, entry{value, i})
		}
	}
	slices.SortFunc(all, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	r := ranking{count: float64(len(all)), sums: make([]float64, len(samples))}
	for start, end := 0, 0; start < len(all); start = end {
		for end = start + 1; end < len(all) && all[end].value == all[start].value; {
			end++
		}
		shared := float64(start+end-len(all)) / 2
		for _, e := range all[start:end] {
			r.sums[e.sample] += shared
			r.spread += shared * shared
		}
	}
	return r
}
