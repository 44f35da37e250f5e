package tuned

import (
	"slices"

	"github.com/pisashop/pisashop/variator/internal/shop"
)

// An individual is a schedule that has been handed on, and no longer changes.
type individual struct {
	end  timing
	cost shop.Cost
}

// A pool keeps good schedules that are unlike each other, as mates. A selector sees only objective values, and so
// cannot tell a schedule's near copies from real alternatives; left alone, its population is soon one family.
type pool struct {
	*model
	members []*individual
	probes  []int32 // the operations by which schedules are compared
}

const (
	mostProbes = 256
	leastApart = 0.35 // in mean operation lengths
)

func newPool(m *model) *pool {
	p := &pool{model: m}
	probes := min(m.Ops, mostProbes)
	for i := range probes {
		p.probes = append(p.probes, m.ops[int64(i)*int64(m.Ops)/int64(probes)])
	}
	return p
}

// renew chooses up to size members from the old ones and the newcomers. The niches take turns to pick their best, and
// each pick rules out whatever is like it.
func (p *pool) renew(newcomers []*individual, niches []goal, size int) {
	candidates := slices.Concat(newcomers, p.members)
	p.members = p.members[:0]
	for len(p.members) < size && len(candidates) > 0 {
		pick := bestOf(candidates, &niches[len(p.members)%len(niches)])
		p.members = append(p.members, pick)
		candidates = slices.DeleteFunc(candidates, func(c *individual) bool { return p.alike(c.end, pick.end) })
	}
}

func bestOf(candidates []*individual, g *goal) *individual {
	best, least := candidates[0], g.score(&candidates[0].cost)
	for _, c := range candidates[1:] {
		if score := g.score(&c.cost); score < least {
			best, least = c, score
		}
	}
	return best
}

// alike reports whether the operations of two schedules are, on average, less than leastApart apart.
func (p *pool) alike(a, b timing) bool {
	room := int64(leastApart * float64(p.meanLength) * float64(len(p.probes)))
	for _, v := range p.probes {
		if room -= max(a[v]-b[v], b[v]-a[v]); room < 0 {
			return false
		}
	}
	return true
}

// mateFor returns a member that is good for g, and if there is a choice, is not the parent itself.
func (p *pool) mateFor(parent *individual, rounds int, g *goal, d *dice) *individual {
	if mate := tournament(p.members, rounds, g, d); mate != parent {
		return mate
	}
	return p.members[d.below(len(p.members))]
}

// tournament returns the best for g of some random candidates.
func tournament(candidates []*individual, rounds int, g *goal, d *dice) *individual {
	best := candidates[d.below(len(candidates))]
	for range rounds - 1 {
		if c := candidates[d.below(len(candidates))]; g.score(&c.cost) < g.score(&best.cost) {
			best = c
		}
	}
	return best
}
