package selectors

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/pisa/pareto"
)

type point = []float64

func forEachDim(t *testing.T, property func(t *rapid.T, dim int)) {
	t.Helper()
	for _, dim := range []int{1, 2, 3, 5} {
		t.Run(fmt.Sprint(dim, " objectives"), rapid.MakeCheck(func(t *rapid.T) { property(t, dim) }))
	}
}

func drawPoints(t *rapid.T, dim, atLeast int, value func(*rand.Rand) float64) []point {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	points := make([]point, 70-rapid.IntRange(0, 70-atLeast).Draw(t, "fewer"))
	for i := range points {
		for range dim {
			points[i] = append(points[i], value(rng))
		}
	}
	return points
}

// drawGrid gives small whole numbers, so equal values, vectors and distances abound.
func drawGrid(t *rapid.T, dim int) []point {
	side := rapid.SampledFrom([]int{1, 2, 3, 5, 12, 40, 1000}).Draw(t, "side")
	return drawPoints(t, dim, 1, func(rng *rand.Rand) float64 { return float64(rng.IntN(side) - side/2) })
}

// drawScatter gives values without ties.
func drawScatter(t *rapid.T, dim int) []point {
	return drawPoints(t, dim, 2, func(rng *rand.Rand) float64 { return rng.NormFloat64() * rng.ExpFloat64() })
}

// flatten moves points onto the plane where the objectives sum to 0, on which none dominates another.
func flatten(points []point) []point {
	for _, p := range points {
		p[0] = 0
		for _, x := range p[1:] {
			p[0] -= x
		}
	}
	return points
}

func individuals(firstID int, points []point) []pisa.Individual {
	all := make([]pisa.Individual, len(points))
	for i, p := range points {
		all[i] = pisa.Individual{ID: firstID + i, Objectives: p}
	}
	return all
}

func members(points []point) []member {
	all := make([]member, len(points))
	for i, p := range points {
		all[i].Objectives = p
	}
	return all
}

func equal[T comparable](t rapid.TB, what string, got, want []T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0), cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

func noError(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTruncationMatchesTheDefinition(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		front := flatten(drawGrid(t, dim))
		size := rapid.IntRange(1, len(front)).Draw(t, "size")
		got, err := truncate(context.Background(), front, size)
		noError(t, err)
		equal(t, "kept", got, plainTruncate(front, size))
	})
}

// Even spacing makes lists tie to their very ends.
func TestTruncationOfEvenFronts(t *testing.T) {
	var line, triangle []point
	for i := range 129 {
		line = append(line, point{float64(i), float64(-i)})
	}
	for i := range 13 {
		for j := range 13 - i {
			triangle = append(triangle, point{float64(i), float64(j), float64(-i - j)})
		}
	}
	for _, front := range [][]point{line, line[:100], slices.Repeat(line[:33], 3), triangle} {
		for _, size := range []int{1, 7, 40, 80} {
			got, err := truncate(t.Context(), front, size)
			noError(t, err)
			equal(t, fmt.Sprint(len(front), " cut to ", size), got, plainTruncate(front, size))
		}
	}
}

func TestRawFitnessMatchesTheDefinition(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		points := drawGrid(t, dim)
		c := newCensus(points)
		equal(t, "raw fitness", pick(rawFitness(c), c.group), plainRawFitness(points))
	})
}

func TestDensityMatchesTheDefinition(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		points := drawGrid(t, dim)
		k := rapid.IntRange(1, len(points)+1).Draw(t, "k")
		want, scaled := make([]float64, len(points)), rescaled(points)
		for i := range points {
			if list := plainDistances(scaled, i, indices(len(points))); len(list) > 0 {
				want[i] = list[min(k, len(list))-1]
			}
		}
		c := newCensus(points)
		got, err := kthDistances(context.Background(), c, k)
		noError(t, err)
		equal(t, "distances", pick(got, c.group), want)
	})
}

func TestStrengthsMatchTheDefinition(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		elite, rest := drawGrid(t, dim), drawGrid(t, dim)
		external, population := members(elite), members(rest)
		assignStrengths(external, population)
		var got []float64
		for _, m := range slices.Concat(external, population) {
			got = append(got, float64(m.level)/float64(len(rest)+1))
		}
		equal(t, "fitness", got, plainStrengthFitness(elite, rest))
	})
}

func TestClusteringMatchesTheDefinition(t *testing.T) {
	for _, dim := range []int{2, 3, 5} {
		t.Run(fmt.Sprint(dim, " objectives"), rapid.MakeCheck(func(t *rapid.T) {
			points := drawScatter(t, dim)
			size := rapid.IntRange(1, len(points)).Draw(t, "size")
			got, err := representatives(context.Background(), points, size)
			noError(t, err)
			equal(t, "kept", got, plainRepresentatives(points, size))
		}))
	}
}

func TestCrowdingMatchesTheDefinition(t *testing.T) {
	for _, dim := range []int{2, 3, 5} {
		t.Run(fmt.Sprint(dim, " objectives"), rapid.MakeCheck(func(t *rapid.T) {
			front := flatten(drawScatter(t, dim))
			front = pick(front, pareto.Order(front))
			raw := rapid.Bool().Draw(t, "raw")
			equal(t, "crowding", crowding(front, raw), plainCrowding(front, raw))
		}))
	}
}

func TestSharingOrdersAsTheDummyFitnessDoes(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		points := drawGrid(t, dim)
		s := NSGA{SigmaShare: rapid.Float64Range(0.01, 3).Draw(t, "sigma")}
		population := members(points)
		s.assess(population)
		fitness := plainSharedFitness(points, s.SigmaShare)
		for i, a := range population {
			for j, b := range population {
				if a.level < b.level && fitness[i] <= fitness[j] ||
					a.level == b.level && math.Abs(fitness[i]/fitness[j]-a.room/b.room) > 1e-9 {
					t.Fatalf("%+v and %+v have the dummy fitness %g and %g", a, b, fitness[i], fitness[j])
				}
			}
		}
	})
}

func TestFittestMatchesAStableSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var all []member
		for i, p := range drawGrid(t, 2) {
			all = append(all, member{pisa.Individual{ID: i}, int64(p[0]), 1 / math.Abs(p[1])})
		}
		n := rapid.IntRange(1, len(all)).Draw(t, "n")
		want := indices(len(all))
		slices.SortStableFunc(want, func(i, j int) int { return compareFitness(all[i], all[j]) })
		slices.Sort(want[:n])
		var got []int
		for _, m := range fittest(all, n) {
			got = append(got, m.ID)
		}
		equal(t, "survivors", got, want[:n])
	})
}

func TestElitistsLoseOnlyWhatIsNoBetter(t *testing.T) {
	forEachDim(t, func(t *rapid.T, dim int) {
		old, children := drawGrid(t, dim), drawGrid(t, dim)
		pool := slices.Concat(old, children)
		cfg := pisa.Config{Alpha: len(old), Mu: 1, Lambda: len(children), Dim: dim}
		for _, s := range []pisa.Selector{&NSGA2{}, &SPEA2{}} {
			_, err := s.Start(context.Background(), cfg, individuals(0, old))
			noError(t, err)
			sel, err := s.Select(context.Background(), individuals(len(old), children))
			noError(t, err)
			for lost, p := range pool {
				for _, kept := range sel.Archive {
					if pareto.Dominates(p, pool[kept]) && !slices.Contains(sel.Archive, lost) {
						t.Fatalf("%T dropped %v and kept %v", s, p, pool[kept])
					}
				}
			}
		}
	})
}
