package tuned

import (
	"cmp"
	"slices"
)

// A plan says what one task starts from, and what it searches for.
type plan struct {
	goal   goal
	parent *individual // nil for a start from nothing
	mate   *individual // nil for a start from the parent alone
	kick   bool        // whether to kick a parent that has no mate
	kicks  float64     // the length of the closing chain of kicks, for each unit of effort
	place  int         // the child's place in the batch, or one of the constants below
}

// The tasks that make no child breed mates.
const (
	forPool    = -1
	forNursery = -2
)

const (
	endShare   = 0.2 // of the goals, for the ends of the front
	mateRounds = 4
	chainKicks = 0.3
	scoutKicks = 3
)

// sideTasks is how many tasks breed mates, beside a batch of children.
func (m *model) sideTasks(children int) int { return int(3 * m.mixing() * float64(children)) }

// plan returns a generation's tasks. The longer the front has stood still, the more of them look elsewhere: by chains
// of kicks, in the nursery, and at last as scouts, which follow a long chain from nothing.
func (m *method) plan(parents []*individual, children int) []plan {
	d, view, still := &m.dice, newOutlook(m.model, m.crew.Front.Members()), m.stagnation
	plans := make([]plan, children+m.sideTasks(children))
	for i := range plans {
		p := &plans[i]
		p.parent, p.place = parents[i%len(parents)], i
		if d.chance(endShare) || len(m.Objectives) == 1 {
			p.goal = view.end(d.below(len(m.Objectives)))
			p.parent = tournament(parents, 8, &p.goal, d)
		} else {
			p.goal = view.near(p.parent.cost, d)
		}
		switch {
		case i < children:
			if p.kick = d.chance(0.67); d.chance(0.85 * m.mixing()) {
				p.mate = m.pool.mateFor(p.parent, mateRounds, &p.goal, d)
			}
		case !d.chance(0.85 * still):
			p.place, p.parent = forPool, tournament(m.pool.members, mateRounds, &p.goal, d)
			p.mate = m.pool.mateFor(p.parent, mateRounds, &p.goal, d)
		case d.chance(0.55 * still * still * still * m.mixing()):
			*p = plan{goal: p.goal, place: forPool, kicks: scoutKicks}
			continue
		default:
			*p = m.nursery.plan(p.goal, d)
		}
		if d.chance((0.2 + float64(0.6*still)) * m.mixing()) {
			p.kicks = chainKicks
		}
	}
	// The longest tasks go first, so that the threads finish together.
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(m.length(&b), m.length(&a)) })
	return plans
}

// length is roughly how long a task takes, in anneals.
func (m *model) length(p *plan) float64 {
	length := float64(8 * p.kicks)
	if m.limitsOnly(&p.goal) {
		length += 10
	}
	return length
}

// limitsOnly reports whether g asks to lower no sum. Such a goal is left to a long tabu search.
func (m *model) limitsOnly(g *goal) bool {
	for i, o := range m.Objectives {
		if isSum(o) && g.cap[i] != noLimit {
			return false
		}
	}
	return true
}
