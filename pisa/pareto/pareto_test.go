package pareto_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/pisa/pareto"
)

func Example() {
	points := [][]float64{{3, 3}, {1, 4}, {2, 2}, {1, 4}, {4, 4}}
	fmt.Println(pareto.Front(points))
	fmt.Println(pareto.Ranks(points))
	fmt.Println(pareto.Order(points))
	// Output:
	// [1 2]
	// [1 0 0 0 2]
	// [1 3 2 0 4]
}

func TestRelations(t *testing.T) {
	for _, c := range []struct {
		a, b              []float64
		covers, dominates bool
	}{
		{[]float64{1, 2}, []float64{1, 2}, true, false},
		{[]float64{1, 2}, []float64{1, 3}, true, true},
		{[]float64{1, 3}, []float64{1, 2}, false, false},
		{[]float64{1, 3}, []float64{2, 2}, false, false},
		{[]float64{-2}, []float64{-1}, true, true},
		{[]float64{math.Copysign(0, -1)}, []float64{0}, true, false},
	} {
		if got := pareto.Covers(c.a, c.b); got != c.covers {
			t.Errorf("Covers(%v, %v) = %v", c.a, c.b, got)
		}
		if got := pareto.Dominates(c.a, c.b); got != c.dominates {
			t.Errorf("Dominates(%v, %v) = %v", c.a, c.b, got)
		}
	}
}

// peel ranks points as the definition does, by taking away one front after another.
func peel(points [][]float64) []int {
	ranks := make([]int, len(points))
	for rank, more := 0, true; more; rank++ {
		more = false
		for i, p := range points {
			for j, q := range points {
				if ranks[i] == rank && ranks[j] >= rank && pareto.Dominates(q, p) {
					ranks[i], more = rank+1, true
				}
			}
		}
	}
	return ranks
}

func TestSortingMatchesTheDefinition(t *testing.T) {
	values := []float64{0, 1, -1, math.Copysign(0, -1), 2, 3, 4, 5, 6, math.MaxFloat64, math.Inf(1), math.Inf(-1)}
	for dim := 1; dim <= 5; dim++ {
		t.Run(fmt.Sprint(dim, " objectives"), rapid.MakeCheck(func(t *rapid.T) {
			value := rapid.SampledFrom(values[:rapid.IntRange(1, len(values)).Draw(t, "values")])
			n := rapid.SampledFrom([]int{120, 60, 20, 5, 2, 1, 0}).Draw(t, "n")
			points := rapid.SliceOfN(rapid.SliceOfN(value, dim, dim), n, n).Draw(t, "points")
			if dim > 1 && rapid.Bool().Draw(t, "wide fronts") {
				for _, p := range points {
					p[0] = -p[1]
				}
			}
			ranks := peel(points)
			if got := pareto.Ranks(points); !slices.Equal(got, ranks) {
				t.Fatalf("Ranks = %v, want %v", got, ranks)
			}
			var front []int
			for i, p := range points {
				if ranks[i] == 0 && !slices.ContainsFunc(points[:i], func(q []float64) bool { return slices.Equal(p, q) }) {
					front = append(front, i)
				}
			}
			if got := pareto.Front(points); !slices.Equal(got, front) {
				t.Fatalf("Front = %v, want %v", got, front)
			}
		}))
	}
}
