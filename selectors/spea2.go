package selectors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/pisa/pareto"
)

const defaultK = 1

// SPEA2 is the improved strength Pareto evolutionary algorithm (Zitzler, Laumanns and Thiele, 2002). Its archive of
// alpha individuals takes the non-dominated ones, thinned where they are densest or filled up with the fittest others.
//
// K defaults to 1, as in the original PISA module, where the paper suggests the square root of alpha + lambda. Raw
// fitness and density are compared in turn, which is the order of their sum without its rounding.
type SPEA2 struct {
	Seed       uint64 // of the tournaments and tie-breaks
	Tournament int    // draws for each parent; 0 means 2
	K          int    // density comes from the distance to the K-th nearest neighbour; 0 means 1

	run run
}

// Start implements [pisa.Selector].
func (s *SPEA2) Start(ctx context.Context, cfg pisa.Config, population []pisa.Individual) (pisa.Selection, error) {
	if s.K < 0 {
		return pisa.Selection{}, fmt.Errorf("neighbour number %d: it cannot be negative", s.K)
	}
	var err error
	if s.run, err = newRun(cfg, s.Seed, s.Tournament); err != nil {
		return pisa.Selection{}, err
	}
	return s.Select(ctx, population)
}

// Select implements [pisa.Selector].
func (s *SPEA2) Select(ctx context.Context, children []pisa.Individual) (pisa.Selection, error) {
	r := &s.run
	batch, err := r.admit(children)
	if err != nil {
		return pisa.Selection{}, err
	}
	pool := r.mix(r.population, batch)
	c := newCensus(objectives(pool))
	room, err := kthDistances(ctx, c, cmp.Or(s.K, defaultK))
	if err != nil {
		return pisa.Selection{}, err
	}
	nondominated := make([]bool, len(c.points))
	for _, g := range pareto.Front(c.points) {
		nondominated[g] = true
	}
	best := make([]member, 0, len(pool))
	for i, g := range c.group {
		pool[i].level, pool[i].room = 0, room[g]
		if nondominated[g] {
			best = append(best, pool[i])
		}
	}

	if len(best) >= r.cfg.Alpha {
		// No dominated individual survives, so strengths are not needed.
		kept, err := truncate(ctx, objectives(best), r.cfg.Alpha)
		if err != nil {
			return pisa.Selection{}, err
		}
		r.population = pick(best, kept)
	} else {
		raw := rawFitness(c)
		for i, g := range c.group {
			pool[i].level = raw[g]
		}
		r.population = fittest(pool, r.cfg.Alpha)
	}
	return r.mate(ctx, r.population)
}

// rawFitness sums, for each distinct point, the strengths of the individuals that dominate it. An individual's strength
// is the number that it dominates.
func rawFitness(c census) []int64 {
	strengths := coveredWeight(c.points, c.points, c.copies)
	for g, copies := range c.copies {
		strengths[g] = (strengths[g] - copies) * copies // of all copies together
	}
	raw := coveringWeight(c.points, c.points, strengths)
	for g, own := range strengths {
		raw[g] -= own
	}
	return raw
}

// kthDistances returns each distinct point's rescaled, squared distance to the k-th nearest other individual, or to
// the farthest if there are fewer.
func kthDistances(ctx context.Context, c census, k int) ([]float64, error) {
	k = min(k, len(c.group)-1)
	tree := newKDTree(rescaled(c.points), c.copies)
	distances := make([]float64, len(c.points))
	var list distanceList
	for g, copies := range c.copies {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if others := k - int(copies-1); others > 0 {
			list.reset(g)
			tree.extend(&list, others)
			distances[g] = list.known[others-1]
		}
	}
	return distances, nil
}
