package tuned

import (
	"context"
	"math"
	"slices"

	"github.com/pisashop/pisashop/variator/internal/shop"
)

// A worker is one thread's searches. Nothing that it keeps between tasks may affect a result.
type worker struct {
	*model
	dice    dice
	sorter  *sorter
	mixer   *mixer
	aim     *aim
	tabu    *tabu
	walker  *walker
	sweeper *sweeper // nil if the shop does not suit one
	now     timing   // the schedule being improved
	spare   timing   // a kick on trial
	swept   timing   // the sweeper's schedule
	starts  []int64  // scratch, by operation

	// The task in hand.
	done  <-chan struct{}
	task  *shop.Task
	goal  goal
	taken map[shop.Cost]bool // costs that the selector has already
	best  record             // of all that the task met
	novel record             // of those whose cost is not taken
}

type record struct {
	individual
	score float64
}

func newWorker(m *model) *worker {
	g := newGraph(m)
	w := &worker{
		model: m, sorter: newSorter(m), aim: newAim(m), tabu: newTabu(g), walker: newWalker(g),
		now: m.newTiming(), spare: m.newTiming(), swept: m.newTiming(), starts: make([]int64, m.Ops),
	}
	w.mixer = newMixer(m, w.sorter, &w.dice)
	w.best.end, w.novel.end = m.newTiming(), m.newTiming()
	if m.suitsSweeper() {
		w.sweeper = newSweeper(m, w.sorter, fastest())
	}
	return w
}

// suitsSweeper reports whether a sweeper can judge the objectives, fits in memory, and has a few units of time left
// for a mean operation.
func (m *model) suitsSweeper() bool {
	return !m.inShop && m.nodes <= mostTails/laneWidth(m) && m.leastSpan/m.meanLength < roomySpan/4
}

func (w *worker) take(ctx context.Context, task *shop.Task, taken map[shop.Cost]bool) {
	w.done, w.task, w.taken, w.dice = ctx.Done(), task, taken, dice(task.Rand.Uint64())
	w.best.score, w.novel.score = math.Inf(1), math.Inf(1)
}

func (w *worker) cancelled() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

// meet offers a schedule to the front and to the task's records, and returns its score.
func (w *worker) meet(t timing) float64 {
	cost := w.cost(t)
	score := w.goal.score(&cost)
	w.note(t, cost, score)
	return score
}

func (w *worker) note(t timing, cost shop.Cost, score float64) {
	if w.task.Front.Wants(cost) {
		for op, v := range w.ops {
			w.starts[op] = t[v] - w.duration[v]
		}
		w.task.Front.Offer(cost, w.starts)
	}
	if score < w.best.score {
		w.best.set(t, cost, score)
	}
	if score < w.novel.score && !w.taken[cost] {
		w.novel.set(t, cost, score)
	}
}

func (r *record) set(t timing, cost shop.Cost, score float64) {
	copy(r.end, t)
	r.cost, r.score = cost, score
}

func (r *record) keep() *individual { return &individual{slices.Clone(r.end), r.cost} }

// results returns what the task gives to the selector, and to the pool. The selector gets a new point of the front if
// there is one, and a cost that it already has only if the task met no other.
func (w *worker) results() (child, best *individual) {
	best = w.best.keep()
	if found := w.task.Front.Members(); len(found) > 0 {
		pick := &found[0]
		for i := range found {
			if w.goal.score(&found[i].Cost) < w.goal.score(&pick.Cost) {
				pick = &found[i]
			}
		}
		child = &individual{w.newTiming(), pick.Cost}
		for op, v := range w.ops {
			child.end[v] = pick.Start[op] + w.duration[v]
		}
		return child, best
	}
	if w.novel.score == w.best.score || math.IsInf(w.novel.score, 1) {
		return best, best
	}
	return w.novel.keep(), best
}
