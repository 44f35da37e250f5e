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
	place  int         // the child's place in the batch, or one of the constants below
}

// The tasks that make no child breed mates.
const (
	forPool    = -1
	forNursery = -2
)

// plan returns a generation's tasks: one for each child, and some more for the mates. The longer the front has stood
// still, the more of those go to the nursery.
func (m *method) plan(parents []*individual, children int) []plan {
	d, view := &m.dice, newOutlook(m.model, m.crew.Front.Members())
	side := int(P.side * m.mixing() * float64(children))
	young := int(P.young * m.stagnation * float64(side))
	plans := make([]plan, children+side)
	for i := range plans {
		p := &plans[i]
		p.parent, p.place = parents[i%len(parents)], i
		if d.chance(P.ends) || len(m.Objectives) == 1 {
			p.goal = view.end(d.below(len(m.Objectives)))
			p.parent = tournament(parents, 8, &p.goal, d)
		} else {
			p.goal = view.near(p.parent.cost, d)
		}
		switch {
		case i < children:
			if !d.chance(P.pCross * m.mixing()) {
				p.kick = d.chance(P.pKick)
				continue
			}
			p.mate = m.pool.mateFor(p.parent, P.tour, &p.goal, d)
		case i < len(plans)-young:
			p.place, p.parent = forPool, tournament(m.pool.members, P.tour, &p.goal, d)
			p.mate = m.pool.mateFor(p.parent, P.tour, &p.goal, d)
		default:
			*p = m.nursery.plan(p.goal, d)
		}
	}
	// The longest tasks go first, so that the threads finish together.
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(m.sums(&a.goal), m.sums(&b.goal)) })
	return plans
}

// sums counts the sums that g asks to lower. A goal with none is left to a long tabu search.
func (m *model) sums(g *goal) (n int) {
	for i, o := range m.Objectives {
		if isSum(o) && g.cap[i] != noLimit {
			n++
		}
	}
	return n
}

// A nursery is a small population bred from nothing for one goal, until it stops improving. It may settle on an order
// of the jobs that the pool, whose members are too good for a newcomer to compete with, would never reach.
type nursery struct {
	*pool
	goal  goal
	open  bool
	best  float64
	stale int // tasks since best improved
}

// plan returns a task for the nursery, which takes up the suggested goal if it has none.
func (n *nursery) plan(suggested goal, d *dice) plan {
	if !n.open {
		n.goal, n.open, n.members = suggested, true, nil
	}
	p := plan{goal: n.goal, place: forNursery}
	if len(n.members) > 0 {
		p.parent = tournament(n.members, P.nTour, &n.goal, d)
		p.mate = n.mateFor(p.parent, P.nTour, &n.goal, d)
	}
	return p
}

func (n *nursery) raise(young []*individual) {
	if len(young) == 0 {
		return
	}
	first := len(n.members) == 0
	n.renew(young, []goal{n.goal}, P.nSize)
	n.stale += len(young)
	if score := n.goal.score(&n.members[0].cost); first || score < n.best {
		n.best, n.stale = score, 0
	}
	n.open = n.stale <= P.patience
}
