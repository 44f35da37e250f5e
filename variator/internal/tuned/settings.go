package tuned

import (
	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/variator/internal/shop"
)

// Settings are the parameters of the search.
type Settings struct {
	Effort float64 // multiplies the moves spent on each child
}

// ReadSettings asks p for the search's keys.
func ReadSettings(p *pisa.Params) Settings {
	return Settings{Effort: p.Float("effort", 1, 0, 1e4)}
}

// Budgets are in units of work, of which a core does a few hundred million a second.
const (
	childWork      = 16e6
	generationWork = 20e6
	runWork        = 2e9
)

// passWork is the work of one sweep, or of what stands in for it.
func (m *model) passWork() float64 {
	if m.suitsSweeper() {
		return float64(m.nodes) * float64(4+laneWidth(m)/blockLanes)
	}
	return float64(m.nodes) * 10
}

// passes is the usual effort for a child. It is less in a very large shop, so that generations stay short.
func (m *model) passes() float64 { return min(max(childWork/m.passWork(), 2), P.effort) }

// mixing is how far the search relies on recombination, from 1 down. In a large shop it pays less than going on from
// the parent, because a child's effort does not make good what mixing has torn up.
func (m *model) mixing() float64 { return min(1, P.mixOps/float64(m.nodes)) }

// tries is how many schedules to invent for each of a first population of n. Where the search will not get far from
// its start, the choice of dispatching rule decides much.
func (m *model) tries(n int) int {
	if m.mixing() == 1 {
		return 1
	}
	return int(min(max(P.tryWork/float64(n)/float64(m.nodes), 1), 64))
}

// effort is the sweeps for each task. It grows in a long run, as does the pool.
func (m *method) effort() int {
	return max(1, int(m.Effort*m.passes()*min(1+float64(m.tasks)/P.grow, 8)))
}

func (m *method) poolSize() int { return min(P.pool+m.tasks/P.poolGrow, 4*P.pool) }

// Sizes returns a population for s, and a number of generations that takes some seconds.
func Sizes(s *shop.Shop) (population, generations int) {
	m := newModel(s)
	child := m.passes() * m.passWork()
	population = 4 * int(min(max(generationWork/child/4, 3), 5))
	return population, int(min(max(runWork/child/float64(population), 10), 300, float64(20+4*m.Ops)))
}
