package selectors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pisashop/pisashop/pisa"
)

// A member is an individual with its fitness. The lower level is better, and within a level the greater room.
type member struct {
	pisa.Individual
	level int64   // how far behind the best it is, by dominance
	room  float64 // how far it is from its neighbours
}

func compareFitness(a, b member) int {
	if a.level != b.level {
		return cmp.Compare(a.level, b.level)
	}
	return cmp.Compare(b.room, a.room)
}

// fittest returns the n best members, in their order. Of equally fit ones it prefers the earlier.
func fittest(members []member, n int) []member {
	if len(members) <= n {
		return members
	}
	// Sorting bare numbers to find the last survivor's fitness is much faster than sorting members.
	levels := make([]int64, len(members))
	for i, m := range members {
		levels[i] = m.level
	}
	slices.Sort(levels)
	last := member{level: levels[n-1]}
	ahead, _ := slices.BinarySearch(levels, last.level)
	rooms := make([]float64, 0, len(members)-ahead)
	for _, m := range members {
		if m.level == last.level {
			rooms = append(rooms, -m.room)
		}
	}
	slices.Sort(rooms)
	last.room = -rooms[n-1-ahead]
	roomier, _ := slices.BinarySearch(rooms, -last.room)

	best, ties := make([]member, 0, n), n-ahead-roomier
	for _, m := range members {
		switch order := compareFitness(m, last); {
		case order < 0:
			best = append(best, m)
		case order == 0 && ties > 0:
			best, ties = append(best, m), ties-1
		}
	}
	return best
}

func objectives(members []member) [][]float64 {
	points := make([][]float64, len(members))
	for i, m := range members {
		points[i] = m.Objectives
	}
	return points
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func pick[T any](from []T, at []int) []T {
	picked := make([]T, len(at))
	for i, index := range at {
		picked[i] = from[index]
	}
	return picked
}

// A run is the state that all four selectors keep between generations.
type run struct {
	cfg        pisa.Config
	tournament int
	rng        *rand.Rand // nil until the run has started
	population []member
}

// stream keeps a selector's random numbers apart from those of a variator with the same seed.
const stream = 0x73656c6563746f72

func newRun(cfg pisa.Config, seed uint64, tournament int) (run, error) {
	if min(cfg.Alpha, cfg.Mu, cfg.Lambda, cfg.Dim) < 1 {
		return run{}, fmt.Errorf("alpha %d, mu %d, lambda %d, dim %d: each must be at least 1",
			cfg.Alpha, cfg.Mu, cfg.Lambda, cfg.Dim)
	}
	if tournament < 0 || tournament > maxTournament {
		return run{}, fmt.Errorf("tournament size %d: expected 1 to %d", tournament, maxTournament)
	}
	return run{cfg: cfg, tournament: cmp.Or(tournament, defaultTournament), rng: rand.New(rand.NewPCG(seed, stream))}, nil
}

// admit checks the first population or a batch of children.
func (r *run) admit(batch []pisa.Individual) ([]member, error) {
	if r.rng == nil {
		return nil, errors.New("the selector has not been started")
	}
	want := r.cfg.Lambda
	if r.population == nil {
		want = r.cfg.Alpha
	}
	if len(batch) != want {
		return nil, fmt.Errorf("got %d individuals, expected %d", len(batch), want)
	}
	members := make([]member, len(batch))
	for i, one := range batch {
		if len(one.Objectives) != r.cfg.Dim {
			return nil, fmt.Errorf("individual %d has %d objectives, expected %d", one.ID, len(one.Objectives), r.cfg.Dim)
		}
		for _, x := range one.Objectives {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return nil, fmt.Errorf("individual %d has the objective value %g, expected a finite number", one.ID, x)
			}
		}
		members[i].Individual = one
	}
	return members, nil
}

// mix joins groups in random order. Every later step settles ties by position, so this makes them fair.
func (r *run) mix(groups ...[]member) []member {
	all := slices.Concat(groups...)
	r.rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

// replace returns the children, filled up to alpha with the best of the old population.
func (r *run) replace(children []member) []member {
	if missing := r.cfg.Alpha - len(children); missing > 0 {
		return r.mix(children, fittest(r.population, missing))
	}
	return r.mix(children)
}

// mate draws mu parents by tournaments with replacement, and archives all candidates.
func (r *run) mate(ctx context.Context, candidates []member) (pisa.Selection, error) {
	sel := pisa.Selection{Parents: make([]int, r.cfg.Mu), Archive: make([]int, len(candidates))}
	for i := range sel.Parents {
		if err := ctx.Err(); err != nil {
			return pisa.Selection{}, err
		}
		winner := r.rng.IntN(len(candidates))
		for range r.tournament - 1 {
			if rival := r.rng.IntN(len(candidates)); compareFitness(candidates[rival], candidates[winner]) < 0 {
				winner = rival
			}
		}
		sel.Parents[i] = candidates[winner].ID
	}
	for i, m := range candidates {
		sel.Archive[i] = m.ID
	}
	slices.Sort(sel.Archive)
	sel.Archive = slices.Compact(sel.Archive)
	return sel, nil
}
