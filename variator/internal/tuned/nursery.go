package tuned

// A nursery is a small population bred from nothing for one goal, until it stops improving. It may settle on an order
// of the jobs that the pool, whose members are too good for a newcomer to compete with, would never reach.
type nursery struct {
	*pool
	goal  goal
	open  bool
	best  float64
	stale int // tasks since best improved
}

const (
	nurserySize     = 10
	nurseryPatience = 150
)

// plan returns a task for the nursery, which takes up the suggested goal if it has none.
func (n *nursery) plan(suggested goal, d *dice) plan {
	if !n.open {
		n.goal, n.open, n.members = suggested, true, nil
	}
	p := plan{goal: n.goal, place: forNursery}
	if len(n.members) > 0 {
		p.parent = tournament(n.members, 2, &n.goal, d)
		p.mate = n.mateFor(p.parent, 2, &n.goal, d)
	}
	return p
}

func (n *nursery) raise(young []*individual) {
	if len(young) == 0 {
		return
	}
	first := len(n.members) == 0
	n.renew(young, []goal{n.goal}, nurserySize)
	n.stale += len(young)
	if score := n.goal.score(&n.members[0].cost); first || score < n.best {
		n.best, n.stale = score, 0
	}
	n.open = n.stale <= nurseryPatience
}
