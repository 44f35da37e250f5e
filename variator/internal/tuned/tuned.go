// Package tuned is the default search: a memetic algorithm on the disjunctive graph. docs/search.md explains it.
package tuned

import (
	"context"

	"github.com/pisashop/pisashop/variator/internal/shop"
)

type method struct {
	*model
	Settings
	crew    *shop.Crew
	workers []*worker // by thread, made on first use
	pool    *pool
	byID    []*individual
	born    int // children so far
}

// New returns the search for s.
func New(s *shop.Shop, settings Settings, crew *shop.Crew) shop.Method {
	m := newModel(s)
	return &method{model: m, Settings: settings, crew: crew, workers: make([]*worker, crew.Threads), pool: newPool(m)}
}

func (m *method) Seed(ctx context.Context, n int) ([]shop.Cost, error) {
	view := newOutlook(m.model, nil)
	ids := make([]int, n)
	for i := range ids {
		ids[i] = i
	}
	return m.generation(ctx, ids, 0, nil, func(w *worker, i int) {
		objective := i % len(m.Objectives)
		w.goal = view.end(objective)
		w.mixer.invent(w.now, m.Objectives[objective])
		w.meet(w.now)
	})
}

func (m *method) Breed(ctx context.Context, parentIDs, living, ids []int) ([]shop.Cost, error) {
	taken := make(map[shop.Cost]bool, len(living))
	for _, id := range living {
		taken[m.byID[id].cost] = true
	}
	parents := make([]*individual, len(parentIDs))
	for i, id := range parentIDs {
		parents[i] = m.byID[id]
	}
	view := newOutlook(m.model, m.crew.Front.Members())
	effort := m.Effort * m.passes() * (1 + float64(m.born)/P.grow)
	m.born += len(ids)
	return m.generation(ctx, ids, int(P.side*float64(len(ids))), taken, func(w *worker, i int) {
		d := &w.dice
		parent := parents[i%len(parents)]
		if d.chance(P.ends) || len(m.Objectives) == 1 {
			w.goal = view.end(d.below(len(m.Objectives)))
			parent = tournament(parents, 8, &w.goal, d)
		} else {
			w.goal = view.near(parent.cost, d)
		}
		self, kick := P.pSelf, P.pKick
		if i >= len(ids) {
			parent = tournament(m.pool.members, P.tour, &w.goal, d)
			self, kick = P.sSelf, P.sKick
		}
		switch r := d.fraction(); {
		case m.Ops == 0:
			w.meet(parent.end)
			return
		case r < self:
			copy(w.now, parent.end)
		case r < self+kick:
			w.mixer.kick(w.now, parent.end)
		default:
			mate := tournament(m.pool.members, P.tour, &w.goal, d)
			if mate == parent {
				mate = m.pool.members[d.below(len(m.pool.members))]
			}
			w.mixer.cross(w.now, parent.end, mate.end)
		}
		w.improve(max(1, int(effort)), d.doubled(P.heat, P.heatOct))
	})
}

// generation makes an individual for each of ids by running search, and renews the pool.
func (m *method) generation(ctx context.Context, ids []int, extra int, taken map[shop.Cost]bool, search func(w *worker, i int)) ([]shop.Cost, error) {
	children, mates := make([]*individual, len(ids)+extra), make([]*individual, len(ids)+extra)
	err := m.crew.Run(ctx, len(ids)+extra, func(task *shop.Task) {
		if m.workers[task.Thread] == nil {
			m.workers[task.Thread] = newWorker(m.model)
		}
		w := m.workers[task.Thread]
		w.take(ctx, task, taken)
		search(w, task.Index)
		children[task.Index], mates[task.Index] = w.results()
	})
	if err != nil {
		return nil, err
	}
	costs := make([]shop.Cost, len(ids))
	for i, id := range ids {
		for len(m.byID) <= id {
			m.byID = append(m.byID, nil)
		}
		m.byID[id], costs[i] = children[i], children[i].cost
	}
	m.pool.renew(mates, m.niches(), P.pool+m.born/P.poolGrow)
	return costs, nil
}

// niches returns the goals for which the pool keeps mates: the ends of the front, and points spread along it.
func (m *method) niches() []goal {
	front := m.crew.Front.Members()
	view := newOutlook(m.model, front)
	var niches []goal
	for i := range m.Objectives {
		niches = append(niches, view.end(i))
	}
	if len(m.Objectives) > 1 {
		for i := range P.niches {
			niches = append(niches, view.around(front[(2*i+1)*len(front)/(2*P.niches)].Cost))
		}
	}
	return niches
}
