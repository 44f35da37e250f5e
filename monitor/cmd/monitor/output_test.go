package main

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/internal/testbin"
	"github.com/pisashop/pisashop/pisa/pareto"
)

func TestSeedsAreThoseOfTheOriginal(t *testing.T) {
	s := newSeeds(23)
	if got, want := []int{s.next(), s.next(), s.next()}, []int{1562469901, 1039845533, 2025653533}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOutputTypes(t *testing.T) {
	met := [][]float64{{5, 5}, {1, 9}, {9, 1}, {9, 1}, {4, 4}, {6, 6}}
	for outputType, want := range map[string]string{
		outputAll:    "4.000000000e+00 4.000000000e+00 \n6.000000000e+00 6.000000000e+00 \n\n",
		outputOnline: "4.000000000e+00 4.000000000e+00 \n\n",
		outputOffline: "9.000000000e+00 1.000000000e+00 \n1.000000000e+00 9.000000000e+00 \n" +
			"9.000000000e+00 1.000000000e+00 \n4.000000000e+00 4.000000000e+00 \n\n",
	} {
		f := testbin.NewFiles(t, "out.0", "from another experiment")
		for _, first := range []bool{true, false} {
			r := &recorder{settings: settings{outputType: outputType}, outBase: f.Path("out"), first: first}
			if err := r.observe(0, met, met[4:]); err != nil {
				t.Fatal(err)
			}
		}
		if diff := cmp.Diff(want+want, f.Read("out.0")); diff != "" {
			t.Error(outputType, diff)
		}
	}
}

func TestOfflineHoldsEveryCopyOfEveryNonDominatedPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points := rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, 2, 3}), 3, 3), 1, 40).Draw(t, "points")
		var r recorder
		var want [][]float64
		for _, p := range points {
			r.join(p)
			if !slices.ContainsFunc(points, func(q []float64) bool { return pareto.Dominates(q, p) }) {
				want = append(want, p)
			}
		}
		slices.SortFunc(want, slices.Compare)
		slices.SortFunc(r.offline, slices.Compare)
		if diff := cmp.Diff(want, r.offline); diff != "" {
			t.Fatal(diff)
		}
	})
}
