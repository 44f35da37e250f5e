package assess_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/monitor/assess"
	"github.com/pisashop/pisashop/pisa/pareto"
)

// gridPoints draws small whole numbers, so that ties and repeats are common and the arithmetic is exact.
func gridPoints(dim, least, most int) *rapid.Generator[[][]float64] {
	value := rapid.Map(rapid.IntRange(0, 5), func(n int) float64 { return float64(n) })
	return rapid.SliceOfN(rapid.SliceOfN(value, dim, dim), least, most)
}

func reaches(points [][]float64, target []float64) bool {
	return slices.ContainsFunc(points, func(p []float64) bool { return pareto.Covers(p, target) })
}

func TestHypervolumeCountsDominatedCells(t *testing.T) {
	const side = 4 // some points lie on the reference point's faces, and some beyond
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 6).Draw(t, "dim")
		points := gridPoints(dim, 0, 40).Draw(t, "points")
		before, cells := fmt.Sprint(points), 0.0
		for n := range int(math.Pow(side, float64(dim))) {
			corner := make([]float64, dim)
			for i := range corner {
				corner[i], n = float64(n%side), n/side
			}
			if reaches(points, corner) {
				cells++
			}
		}
		if got := assess.Hypervolume(points, slices.Repeat([]float64{side}, dim)); got != cells || fmt.Sprint(points) != before {
			t.Fatalf("got %v for %v, want %v", got, points, cells)
		}
	})
}

// sphere returns points of which none dominates another.
func sphere(random *rand.Rand, n, dim int) [][]float64 {
	points := make([][]float64, n)
	for i := range points {
		length := 0.0
		for range dim {
			x := math.Abs(random.NormFloat64())
			points[i], length = append(points[i], x), math.Hypot(length, x)
		}
		for j := range points[i] {
			points[i][j] /= length
		}
	}
	return points
}

func TestHypervolumeIsInclusionExclusion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for dim := 2; dim <= 9; dim++ {
		points, reference, want := sphere(random, 11, dim), slices.Repeat([]float64{1.1}, dim), 0.0
		for subset := 1; subset < 1<<len(points); subset++ {
			var members [][]float64
			for i, p := range points {
				if subset>>i&1 == 1 {
					members = append(members, p)
				}
			}
			_, corner := assess.Bounds(members)
			box := float64(len(members)%2*2 - 1)
			for _, x := range corner {
				box *= 1.1 - x
			}
			want += box
		}
		got := assess.Hypervolume(points, reference)
		if slices.Reverse(points); math.Abs(got-want) > 1e-11 || got != assess.Hypervolume(points, reference) {
			t.Errorf("%d objectives: got %v, reversed %v, want %v", dim, got, assess.Hypervolume(points, reference), want)
		}
	}
}

func TestEpsilonIsTheLeastShiftThatCovers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 4).Draw(t, "dim")
		points, reference := gridPoints(dim, 1, 10).Draw(t, "points"), gridPoints(dim, 1, 10).Draw(t, "reference")
		coveredAt := func(shift float64) bool {
			return !slices.ContainsFunc(mapped(reference, func(x float64) float64 { return x + shift }), func(r []float64) bool { return !reaches(points, r) })
		}
		got := assess.Epsilon(points, reference)
		if !coveredAt(got) || coveredAt(got-0.5) {
			t.Fatalf("got %v", got)
		}
		// On a logarithmic scale a factor is a shift, whether the objectives are minimised or negated.
		for _, scale := range []func(float64) float64{math.Exp2, func(x float64) float64 { return -math.Exp2(-x) }} {
			if factor, err := assess.EpsilonFactor(mapped(points, scale), mapped(reference, scale)); err != nil || factor != math.Exp2(got) {
				t.Fatalf("factor %v, %v for a shift of %v", factor, err, got)
			}
		}
	})
}

func mapped(points [][]float64, f func(float64) float64) [][]float64 {
	all := make([][]float64, len(points))
	for i, p := range points {
		for _, x := range p {
			all[i] = append(all[i], f(x))
		}
	}
	return all
}

func TestMorePointsNeverHarmR(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 4).Draw(t, "dim")
		some := gridPoints(dim, 1, 6).Draw(t, "some")
		all := slices.Concat(some, gridPoints(dim, 0, 6).Draw(t, "more"))
		lower, upper := assess.Bounds(all)
		u := assess.DefaultUtility(dim)
		part, _ := u.Best(assess.Normalize(some, lower, upper))
		whole, err := u.Best(assess.Normalize(all, lower, upper))
		if want := []int{1, 501, 496, 455}[dim-1]; err != nil || len(whole) != want {
			t.Fatalf("%d weight vectors, want %d: %v", len(whole), want, err)
		}
		if !(assess.R1(part, whole) <= 0.5 && assess.R2(part, whole) >= 0 && assess.R3(part, whole) >= 0 && assess.R1(whole, whole) == 0.5) {
			t.Fatal(assess.R1(part, whole), assess.R2(part, whole), assess.R3(part, whole))
		}
	})
}

func TestRByHand(t *testing.T) {
	u := assess.Utility{Ideal: []float64{0, 0}, Nadir: []float64{4, 4}, Tchebycheff: 1, Divisions: 2}
	ends, _ := u.Best([][]float64{{0, 4}, {4, 0}}) // utilities 1, 0.5, 1
	middle, _ := u.Best([][]float64{{2, 2}})       // 0.5, 0.75, 0.5
	got := []float64{assess.R1(middle, ends), assess.R2(middle, ends), assess.R3(middle, ends)}
	if want := []float64{1.0 / 3, 0.25, 0.5 / 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAttainmentCountsRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		runs := rapid.SliceOfN(gridPoints(2, 0, 6), 0, 7).Draw(t, "runs")
		want := make([][][]float64, len(runs))
		for n := range 36 {
			target, level := []float64{float64(n / 6), float64(n % 6)}, 0
			for _, run := range runs {
				if reaches(run, target) {
					if !reaches(want[level], target) {
						want[level] = append(want[level], target)
					}
					level++
				}
			}
		}
		if diff := cmp.Diff(want, assess.Attainment(runs)); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestNormalize(t *testing.T) {
	points := [][]float64{{-10, 7, -math.MaxFloat64}, {30, 7, math.MaxFloat64}, {0, 7, 0}}
	lower, upper := assess.Bounds(points)
	got := assess.Normalize(append(points, []float64{70, 9, 0}), lower, upper)
	if diff := cmp.Diff([][]float64{{1, 1, 1}, {2, 1, 2}, {1.25, 1, 1.5}, {3, 3, 1.5}}, got); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkHypervolume(b *testing.B) {
	for _, size := range [][2]int{{2, 100000}, {3, 100000}, {4, 5000}, {5, 1000}, {8, 100}} {
		b.Run(fmt.Sprintf("objectives=%d/points=%d", size[0], size[1]), func(b *testing.B) {
			points, reference := sphere(rand.New(rand.NewPCG(1, 2)), size[1], size[0]), slices.Repeat([]float64{1.1}, size[0])
			for b.Loop() {
				assess.Hypervolume(points, reference)
			}
		})
	}
}

func Example() {
	a := [][]float64{{10, 900}, {20, 500}, {50, 100}}
	b := [][]float64{{20, 900}, {50, 500}}

	// One scale and one reference point must serve all the fronts that are compared.
	best, worst := assess.Bounds(slices.Concat(a, b))
	a, b = assess.Normalize(a, best, worst), assess.Normalize(b, best, worst)
	corner := []float64{2.1, 2.1}

	fmt.Printf("hypervolume %.3f and %.3f\n", assess.Hypervolume(a, corner), assess.Hypervolume(b, corner))
	fmt.Printf("b must improve by %.2f to cover a\n", assess.Epsilon(b, a))
	// Output:
	// hypervolume 0.585 and 0.135
	// b must improve by 0.50 to cover a
}
