package assess_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/monitor/assess"
)

var sample = rapid.Map(gridPoints(1, 0, 12), func(points [][]float64) []float64 { return slices.Concat(points...) })

// The plain form counts pairs and groups of ties, and ranks nothing.
func TestMannWhitneyCountsPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := sample.Draw(t, "a"), sample.Draw(t, "b")
		n, m, wins, ties := float64(len(a)), float64(len(b)), 0.0, 0.0
		for _, x := range a {
			for _, y := range b {
				wins += (1 + math.Copysign(min(1, math.Abs(y-x)), y-x)) / 2
			}
		}
		groups := map[float64]float64{}
		for _, x := range slices.Concat(a, b) {
			groups[x]++
		}
		for _, size := range groups {
			ties += size*size*size - size
		}
		p, effect := 0.5, 0.5
		if n*m > 0 && len(groups) > 1 {
			p = distuv.UnitNormal.Survival((wins - n*m/2) / math.Sqrt(n*m/12*(n+m+1-ties/((n+m)*(n+m-1)))))
			effect = wins / (n * m)
		}
		if !near(assess.MannWhitney(a, b), p) || !near(assess.MannWhitney(b, a), 1-p) || !near(assess.EffectSize(a, b), effect) {
			t.Fatalf("got p %v and A %v, want %v and %v", assess.MannWhitney(a, b), assess.EffectSize(a, b), p, effect)
		}
		// Of two samples, Kruskal-Wallis is the two-sided form of the same test.
		if got := assess.KruskalWallis([][]float64{a, b}).P; !near(got, 2*min(p, 1-p)) {
			t.Fatalf("Kruskal-Wallis gave %v for a one-sided %v", got, p)
		}
	})
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestMannWhitneyOfLargeSamples(t *testing.T) {
	var a, b []float64
	for i := range 200 { // the original overflows an int from 152
		a, b = append(a, float64(i)), append(b, float64(200+i))
	}
	want := math.Erfc(20000/math.Sqrt(200*200*401.0/12)/math.Sqrt2) / 2
	if got := assess.MannWhitney(a, b); !near(got/want, 1) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKruskalWallisIsAlwaysDefined(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		samples := rapid.SliceOfN(sample, 0, 5).Draw(t, "samples")
		result := assess.KruskalWallis(samples)
		if !(result.P >= 0 && result.P <= 1 && result.T >= 0) {
			t.Fatalf("got %+v", result)
		}
		for i, row := range result.Pairs {
			for j, p := range row {
				if !(p >= 0 && near(p+result.Pairs[j][i], 1)) {
					t.Fatalf("got %+v", result)
				}
			}
		}
	})
}

func TestKruskalWallisOfConstants(t *testing.T) {
	got := assess.KruskalWallis([][]float64{{1, 1, 1}, {2, 2, 2}, {1, 1, 1}}).Pairs
	if diff := cmp.Diff([][]float64{{0.5, 0, 0.5}, {1, 0.5, 1}, {0.5, 0, 0.5}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestHolm(t *testing.T) {
	got := assess.Holm([]float64{0.04, 0.01, 0.6, 0.035, 0.7})
	if want := []float64{0.14, 0.05, 1, 0.14, 1}; !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
}
