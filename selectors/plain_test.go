package selectors

import (
	"cmp"
	"math"
	"slices"

	"github.com/pisashop/pisashop/pisa/pareto"
)

// The routines here follow the papers' definitions, with no thought of speed.

func plainDistances(points [][]float64, i int, among []int) []float64 {
	var list []float64
	for _, j := range among {
		if j != i {
			list = append(list, squaredDistance(points[i], points[j]))
		}
	}
	slices.Sort(list)
	return list
}

// plainTruncate settles a complete tie as truncate does: against the vector that first appears last, and its last copy.
func plainTruncate(front [][]float64, size int) []int {
	firstCopy := func(i int) int {
		return slices.IndexFunc(front, func(p []float64) bool { return slices.Equal(p, front[i]) })
	}
	left := indices(len(front))
	for len(left) > size {
		lists := make([][]float64, len(front))
		for _, i := range left {
			lists[i] = plainDistances(front, i, left)
		}
		worst := slices.MinFunc(left, func(i, j int) int {
			return cmp.Or(slices.Compare(lists[i], lists[j]), firstCopy(j)-firstCopy(i), j-i)
		})
		left = slices.DeleteFunc(left, func(i int) bool { return i == worst })
	}
	return left
}

func plainRawFitness(points [][]float64) []int64 {
	raw := make([]int64, len(points))
	for _, p := range points {
		var dominated []int
		for j, q := range points {
			if pareto.Dominates(p, q) {
				dominated = append(dominated, j)
			}
		}
		for _, j := range dominated {
			raw[j] += int64(len(dominated))
		}
	}
	return raw
}

func plainStrengthFitness(external, population [][]float64) []float64 {
	strengths, fitness := make([]float64, len(external)), slices.Repeat([]float64{1}, len(population))
	for i, p := range external {
		for _, q := range population {
			if pareto.Covers(p, q) {
				strengths[i] += 1 / float64(len(population)+1)
			}
		}
		for j, q := range population {
			if pareto.Covers(p, q) {
				fitness[j] += strengths[i]
			}
		}
	}
	return append(strengths, fitness...)
}

func plainRepresentatives(points [][]float64, size int) []int {
	mean := func(a, b []int) float64 {
		sum := 0.0
		for _, i := range a {
			for _, j := range b {
				sum += math.Sqrt(squaredDistance(points[i], points[j]))
			}
		}
		return sum / float64(len(a)*len(b))
	}
	var clusters [][]int
	for i := range points {
		clusters = append(clusters, []int{i})
	}
	for len(clusters) > size {
		a, b, least := 0, 0, math.Inf(1)
		for i := range clusters {
			for j := range i {
				if d := mean(clusters[i], clusters[j]); d < least {
					a, b, least = j, i, d
				}
			}
		}
		clusters[a] = slices.Sorted(slices.Values(append(clusters[a], clusters[b]...)))
		clusters = slices.Delete(clusters, b, b+1)
	}
	var kept []int
	for _, members := range clusters {
		kept = append(kept, slices.MinFunc(members, func(i, j int) int {
			return cmp.Compare(mean([]int{i}, members), mean([]int{j}, members))
		}))
	}
	slices.Sort(kept)
	return kept
}

// plainCrowding needs a front in which no two points share a value, as the paper leaves their order open.
func plainCrowding(front [][]float64, raw bool) []float64 {
	distances := make([]float64, len(front))
	lo, hi := bounds(front)
	for i, p := range front {
		for m, x := range p {
			below, above := math.Inf(-1), math.Inf(1)
			for _, q := range front {
				if q[m] < x {
					below = max(below, q[m])
				} else if q[m] > x {
					above = min(above, q[m])
				}
			}
			if raw {
				distances[i] += above - below
			} else {
				distances[i] += (above - below) / (hi[m] - lo[m])
			}
		}
	}
	return distances
}

// plainSharedFitness gives NSGA's dummy fitness, of which more is better.
func plainSharedFitness(points [][]float64, sigma float64) []float64 {
	lo, hi := bounds(points)
	ranks := pareto.Ranks(points)
	fitness := make([]float64, len(points))
	dummy := float64(len(points))
	for rank := range slices.Max(ranks) + 1 {
		lowest := dummy
		for i, p := range points {
			if ranks[i] != rank {
				continue
			}
			niche := 0.0
			for j, q := range points {
				d := 0.0
				for m := range p {
					if hi[m] > lo[m] {
						d = math.Hypot(d, (p[m]-q[m])/(hi[m]-lo[m]))
					}
				}
				if ranks[j] == rank && d < sigma {
					niche += 1 - (d/sigma)*(d/sigma)
				}
			}
			fitness[i] = dummy / niche
			lowest = min(lowest, fitness[i])
		}
		dummy = 0.99 * lowest
	}
	return fitness
}
