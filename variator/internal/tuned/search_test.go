package tuned

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/variator/internal/shop"
	"github.com/pisashop/pisashop/variator/internal/shoptest"
	"github.com/pisashop/pisashop/variator/schedule"
)

var testObjectives = []schedule.Objective{schedule.Makespan, schedule.FlowTime, schedule.Tardiness, schedule.TardyJobs}

// ready returns a worker with a random schedule, and a goal and an aim near it.
func ready(in *instances.Instance, objectives []schedule.Objective, seed uint64) *worker {
	w := newWorker(newModel(shop.New(in, objectives)))
	w.take(context.Background(), &shop.Task{Rand: rand.New(rand.NewPCG(seed, 0)), Front: new(shop.Archive)}, nil)
	w.mixer.invent(w.now, objectives[w.dice.below(len(objectives))])
	w.goal = newOutlook(w.model, nil).near(w.cost(w.now), &w.dice)
	w.aim.set(w.model, &w.goal, w.now, &w.dice)
	return w
}

func anyWorker(t *rapid.T) (*instances.Instance, *worker) {
	in := shoptest.Any(t)
	w := ready(in, testObjectives, rapid.Uint64().Draw(t, "seed"))
	if w.Ops == 0 {
		t.Skip("nothing to search")
	}
	return in, w
}

// checkTiming fails unless end is feasible and no operation could start earlier in the same order.
func checkTiming(t *rapid.T, in *instances.Instance, m *model, end timing) {
	t.Helper()
	var starts []int64
	for _, v := range m.ops {
		starts = append(starts, end[v]-m.duration[v])
	}
	if err := shop.Expand(in, starts).Check(in); err != nil {
		t.Fatal(err)
	}
	order := slices.SortedFunc(slices.Values(m.ops), func(a, b int32) int { return cmp.Compare(end[a], end[b]) })
	plain := m.newTiming()
	m.retime(plain, order, make([]int64, m.Machines))
	if !slices.Equal(plain, end) {
		t.Fatalf("ends\n%v, but re-timed\n%v", end, plain)
	}
	if m.makespan(end) < m.leastSpan {
		t.Fatalf("makespan %d is below the bound %d", m.makespan(end), m.leastSpan)
	}
}

func TestSortIsStable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		top := int64(1)<<rapid.IntRange(0, 62).Draw(t, "bits") - 1
		keys := rapid.SliceOfN(rapid.Int64Range(0, top), 0, 600).Draw(t, "keys")
		ops, got := make([]int32, len(keys)), make([]int32, len(keys))
		for i := range ops {
			ops[i] = int32(i)
		}
		(&sorter{spare: make([]int32, len(keys))}).sort(got, ops, keys, top)
		slices.SortStableFunc(ops, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		if !slices.Equal(got, ops) {
			t.Fatalf("got %v, want %v", got, ops)
		}
	})
}

func TestOperatorsMakeSemiActiveSchedules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, w := anyWorker(t)
		child := w.newTiming()
		checkTiming(t, in, w.model, w.now)
		for range 4 {
			w.mixer.kick(w.spare, w.now)
			checkTiming(t, in, w.model, w.spare)
			w.mixer.cross(child, w.now, w.spare)
			checkTiming(t, in, w.model, child)
		}
	})
}

func TestTabuStepsKeepExactTimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, w := anyWorker(t)
		s := w.tabu
		s.load(w.now, w.sorter)
		s.begin(w.aim.limit)
		for step := 0; step < 20 && s.move(&w.dice); step++ {
			checkTiming(t, in, w.model, s.end)
			excess := int64(math.MinInt64)
			for _, v := range w.ops {
				excess = max(excess, s.end[v]-w.aim.limit[w.job[v]])
			}
			if s.excess != excess {
				t.Fatalf("excess %d, want %d", s.excess, excess)
			}
		}
	})
}

func TestWalkerMovesAndUndoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, w := anyWorker(t)
		s := w.walker
		s.load(w.now, w.sorter)
		s.begin()
		for range 20 {
			before := slices.Clone(s.end)
			if !w.propose() {
				continue
			}
			checkTiming(t, in, w.model, s.end)
			if w.dice.chance(0.5) {
				s.accept()
				continue
			}
			s.reject()
			if s.retimeFrom(0); !slices.Equal(s.end, before) {
				t.Fatal("a rejected move left a trace")
			}
		}
	})
}

func TestSweepsAreExactAndTheSameInAssembly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, w := anyWorker(t)
		fast, plain := newSweeper(w.model, w.sorter, fastest()), newSweeper(w.model, w.sorter, portable)
		twin := w.dice
		fast.load(w.now, w.aim, &w.dice)
		plain.load(w.now, w.aim, &twin)
		heat := rapid.SampledFrom([]float64{1, 0, 10, 1e4}).Draw(t, "heat") * jobWeight * float64(w.meanLength)
		for sweep := 0; sweep < 6 && fast.sweep(heat); sweep++ {
			plain.sweep(heat)
			if !slices.Equal(fast.nodes, plain.nodes) || fast.value != plain.value || fast.tried != plain.tried {
				t.Fatalf("sweep %d: scores %d and %d after %d and %d moves", sweep, fast.value, plain.value, fast.tried, plain.tried)
			}
			fast.store(w.now)
			checkTiming(t, in, w.model, w.now)
			for j, last := range w.last {
				if fast.trust == 0 && fast.span <= longestSpan && int32(fast.ends[j]) != fast.nodes[last].end {
					t.Fatalf("job %d ends at %d, but the tails said %d", j, fast.nodes[last].end, fast.ends[j])
				}
			}
		}
	})
}

func TestColdSweepsOnlyImprove(t *testing.T) {
	in, _ := instances.Benchmark("la26")
	w := ready(in, testObjectives[:2], 1)
	s := w.sweeper
	s.load(w.now, w.aim, &w.dice)
	var scores []int32
	for range 10 {
		s.sweep(0)
		scores = append(scores, -s.value)
	}
	if !slices.IsSorted(scores) || scores[0] == scores[9] {
		t.Errorf("negated scores %v should rise", scores)
	}
}

func TestPoolKeepsTheBestOfEachFamily(t *testing.T) {
	in, _ := instances.Benchmark("la26")
	w := ready(in, testObjectives[:2], 1)
	later := func(ticks, makespan int64) *individual {
		end := slices.Clone(w.now)
		for _, v := range w.ops {
			end[v] += ticks
		}
		return &individual{end, shop.Cost{makespan}}
	}
	twin, best, stranger, poor := later(1, 1301), later(0, 1300), later(500, 1400), later(1000, 1500)
	p := newPool(w.model)
	p.renew([]*individual{poor, twin, best, stranger}, []goal{newOutlook(w.model, nil).end(0)}, 2)
	if !slices.Equal(p.members, []*individual{best, stranger}) {
		t.Errorf("kept costs %v and %v", p.members[0].cost, p.members[1].cost)
	}
}

func TestEveryChildStartsFromANamedParent(t *testing.T) {
	in, _ := instances.Benchmark("la02")
	m, _ := New(shop.New(in, testObjectives[:2]), Settings{1}, &shop.Crew{Threads: 1}).(*method)
	if _, err := m.Seed(t.Context(), 12); err != nil {
		t.Fatal(err)
	}
	parents := m.byID[3:6]
	for _, m.stagnation = range []float64{0, 1} {
		var places []int
		for _, p := range m.plan(parents, 50) {
			if p.place < 0 {
				continue
			}
			places = append(places, p.place)
			if !slices.Contains(parents, p.parent) {
				t.Errorf("child %d has another parent", p.place)
			}
		}
		if slices.Sort(places); len(slices.Compact(places)) != 50 {
			t.Errorf("planned the children %v", places)
		}
	}
}
