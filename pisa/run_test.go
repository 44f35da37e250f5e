package pisa

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// idleVariator makes individuals whose values need all their digits, and does no other work.
type idleVariator struct {
	generations int // left; negative for no limit
	tamper      func([]Individual) []Individual
	busy        func(context.Context) error
	finish      func(ctx context.Context, archive []int) error

	cfg  Config
	made int
}

func (v *idleVariator) Start(_ context.Context, cfg Config) ([]Individual, error) {
	v.cfg = cfg
	return v.make(FreeIDs(nil, cfg.Alpha)), nil
}

func (v *idleVariator) Vary(ctx context.Context, sel Selection) ([]Individual, error) {
	if v.generations--; v.generations == -1 {
		return nil, ErrFinished
	}
	if v.busy != nil {
		return nil, v.busy(ctx)
	}
	v.made += sel.Parents[0] // so that the children hang on the selection
	children := v.make(FreeIDs(sel.Archive, v.cfg.Lambda))
	if v.tamper != nil {
		children = v.tamper(children)
	}
	return children, nil
}

func (v *idleVariator) Finish(ctx context.Context, archive []int) error {
	if v.finish == nil {
		return nil
	}
	return v.finish(ctx, archive)
}

func (v *idleVariator) make(ids []int) []Individual {
	individuals := make([]Individual, len(ids))
	for i, id := range ids {
		individuals[i] = Individual{id, make([]float64, v.cfg.Dim)}
		for k := range v.cfg.Dim {
			v.made++
			individuals[i].Objectives[k] = float64(v.made%1000-100) / 7
		}
	}
	return individuals
}

// youngest keeps the last Alpha individuals that it was given.
type youngest struct {
	generations int // 0 for no limit
	tamper      func(Selection) Selection
	see         func([]Individual)

	cfg Config
	ids []int
}

func (s *youngest) Start(ctx context.Context, cfg Config, population []Individual) (Selection, error) {
	s.cfg, s.ids = cfg, nil
	return s.Select(ctx, population)
}

func (s *youngest) Select(_ context.Context, children []Individual) (Selection, error) {
	if s.generations--; s.generations == 0 {
		return Selection{}, ErrFinished
	}
	if s.see != nil {
		s.see(children)
	}
	for _, in := range children {
		s.ids = append(s.ids, in.ID)
	}
	s.ids = s.ids[len(s.ids)-s.cfg.Alpha:]
	sel := Selection{Archive: slices.Clone(s.ids)}
	for i := range s.cfg.Mu {
		sel.Parents = append(sel.Parents, s.ids[i%len(s.ids)])
	}
	if s.tamper != nil {
		sel = s.tamper(sel)
	}
	return sel, nil
}

var small = Config{Alpha: 3, Mu: 2, Lambda: 2, Dim: 2}

func TestRunHoldsTheVariatorToTheRules(t *testing.T) {
	for want, tamper := range map[string]func([]Individual) []Individual{
		"var: 1 individuals, but lambda is 2": func(c []Individual) []Individual { return c[:1] },
		"var: ID 0 is already in use":         func(c []Individual) []Individual { c[0].ID = 0; return c },
		"var: ID 3 is already in use":         func(c []Individual) []Individual { c[1].ID = 3; return c },
		"var: ID -1 is negative":              func(c []Individual) []Individual { c[0].ID = -1; return c },
		"var: ID 3 has 1 objectives":          func(c []Individual) []Individual { c[0].Objectives = []float64{1}; return c },
		"var: objective 2 of ID 3 is NaN":     func(c []Individual) []Individual { c[0].Objectives[1] = math.NaN(); return c },
		"var: objective 1 of ID 3 is +Inf":    func(c []Individual) []Individual { c[0].Objectives[0] = math.Inf(1); return c },
	} {
		err := Run(t.Context(), small, &idleVariator{generations: 1, tamper: tamper}, &youngest{})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRunHoldsTheSelectorToTheRules(t *testing.T) {
	for want, sel := range map[string]Selection{
		"sel: 1 parents, but mu is 2": {[]int{0}, []int{0, 1}},
		"sel: unknown ID 9":           {[]int{0, 9}, []int{0, 1}},
		"sel: parent 2 is not in arc": {[]int{0, 2}, []int{0, 1}},
		"arc: unknown ID 9":           {[]int{0, 0}, []int{0, 9}},
		"arc: ID 0 stands twice":      {[]int{0, 0}, []int{0, 0}},
		"arc: the archive is empty":   {[]int{0, 0}, nil},
	} {
		finished := false
		v := &idleVariator{generations: 1, finish: func(_ context.Context, archive []int) error {
			finished = archive == nil
			return nil
		}}
		err := Run(t.Context(), small, v, &youngest{tamper: func(Selection) Selection { return sel }})
		if err == nil || !strings.HasPrefix(err.Error(), want) || !finished {
			t.Errorf("got %v, finished without an archive %v; want %q", err, finished, want)
		}
	}
}

func TestInterruptedRunIsFinished(t *testing.T) {
	for _, saveErr := range []error{nil, errors.New("disk full")} {
		ctx, cancel := context.WithCancel(t.Context())
		var got []int
		v := &idleVariator{generations: -1}
		v.busy = func(ctx context.Context) error { cancel(); return ctx.Err() }
		v.finish = func(ctx context.Context, archive []int) error {
			got = archive
			return errors.Join(ctx.Err(), saveErr)
		}
		err := Run(ctx, small, v, &youngest{})
		if !slices.Equal(got, []int{0, 1, 2}) || errors.Is(err, context.Canceled) != (saveErr == nil) || saveErr != nil && !errors.Is(err, saveErr) {
			t.Errorf("with %v from Finish: archive %v, error %v", saveErr, got, err)
		}
	}
}

func TestFreeIDsAreTheSmallest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		archive := rapid.SliceOfDistinct(rapid.IntRange(0, 30), rapid.ID).Draw(t, "archive")
		want := []int{}
		for id, n := 0, rapid.IntRange(0, 20).Draw(t, "n"); len(want) < n; id++ {
			if !slices.Contains(archive, id) {
				want = append(want, id)
			}
		}
		if diff := cmp.Diff(want, FreeIDs(archive, len(want))); diff != "" {
			t.Fatal(diff)
		}
	})
}
