package tuned

import "math"

// Efforts are counted in sweeps. These are what the other searches do for one.
const (
	tabuStepsToLimit = 3
	tabuStepsAtEnd   = 45 // for a goal that has limits alone
	walkMoves        = 20
)

// do makes a plan's starting point and improves it: a tabu search to get within the goal's limits, then annealing for
// its sums.
func (w *worker) do(p *plan, effort int) {
	w.goal = p.goal
	switch {
	case p.parent == nil:
		w.mixer.shuffle(w.now)
	case p.mate != nil:
		w.mixer.cross(w.now, p.parent.end, p.mate.end)
	case p.kick:
		w.mixer.kick(w.now, p.parent.end)
	default:
		copy(w.now, p.parent.end)
	}
	w.meet(w.now)
	if w.Ops == 0 {
		return
	}
	d := &w.dice
	w.aim.set(w.model, &w.goal, w.now, d)
	switch {
	case w.aim.limited && w.limitsOnly(&w.goal):
		w.tighten(effort * tabuStepsAtEnd)
	case w.aim.limited:
		w.tighten(effort * tabuStepsToLimit)
	}
	// With more jobs, a move delays more of them.
	heat := d.doubled(1, 2) * min(max(float64(w.Jobs)/20, 1), 4)
	// A tiny shop is worth walking too: that reaches every schedule, and has no rounding.
	if w.sweeper == nil || w.Ops <= 40 && d.chance(0.3) {
		w.walk(effort*walkMoves, 0.4*heat)
		return
	}
	w.anneal(w.now, effort, heat, 0.5, math.Inf(1))
	w.anneal(w.now, effort/10+1, 0.5, 0.05, math.Inf(1))
	w.wander(int(p.kicks * float64(effort)))
}

// tighten runs the tabu search on w.now until it is within the aim's limits, or for a number of steps.
func (w *worker) tighten(steps int) {
	s := w.tabu
	s.load(w.now, w.sorter)
	s.begin(w.aim.limit)
	s.tried = 0
	for step := 0; step < steps && s.best > 0; step++ {
		best := s.best
		if step%16 == 0 && w.cancelled() || !s.move(&w.dice) {
			break
		}
		if s.excess <= best {
			w.meet(s.end)
		}
		if s.excess < best {
			copy(w.now, s.end)
		}
	}
	w.task.Evaluations += s.tried
}

// cooling returns the temperature a share of the way from hot to cold. It falls quickly at first, much as a
// geometric schedule does, without calling for a power function, whose last digit varies between processors.
func cooling(hot, cold, share float64) float64 {
	return hot * cold / (cold + float64((hot-cold)*float64(share*(share+1))/2))
}

// anneal sweeps t while cooling, leaves in it the best schedule met, and returns that schedule's score. It gives up
// early if it stays far from the score needed. Temperatures are in mean operation lengths of a mean job's weight.
func (w *worker) anneal(t timing, sweeps int, hot, cold, needed float64) float64 {
	const hopeless = 40 // the shortfall, in the unit of temperature, times the sweeps done
	s := w.sweeper
	s.load(t, w.aim, &w.dice)
	s.tried = 0
	unit := jobWeight * float64(w.meanLength)
	least := math.Inf(1)
	for i := 1; i <= sweeps && !w.cancelled(); i++ {
		if !s.sweep(unit * cooling(hot, cold, float64(i)/float64(sweeps))) {
			break
		}
		s.store(w.swept)
		if score := w.meet(w.swept); score < least {
			least = score
			copy(t, w.swept)
		}
		if i >= 3 && (least-needed)*w.aim.perScore*float64(i) > hopeless*unit {
			break
		}
	}
	w.task.Evaluations += s.tried
	return least
}

// wander makes a chain of kicks from the best schedule so far, each followed by a short anneal and kept by the
// Metropolis rule.
func (w *worker) wander(kicks int) {
	copy(w.now, w.best.end)
	score := w.best.score
	heat := 2 * jobWeight * float64(w.meanLength) / w.aim.perScore
	for ; kicks > 0 && !w.cancelled(); kicks-- {
		w.mixer.kick(w.spare, w.now)
		needed := score + float64(heat*w.dice.tolerance())
		if got := w.anneal(w.spare, 16, 1, 0.1, needed); got <= needed {
			w.now, w.spare, score = w.spare, w.now, got
		}
	}
}

// walk anneals w.now one move at a time.
func (w *worker) walk(moves int, hot float64) {
	s, d := w.walker, &w.dice
	s.load(w.now, w.sorter)
	s.begin()
	unit := jobWeight * float64(w.meanLength) / w.aim.perScore
	cost := w.cost(s.end)
	energy := w.goal.score(&cost) + w.overrun(s.end)
	for i := range moves {
		if i%16 == 0 && w.cancelled() {
			return
		}
		if !w.propose() {
			continue
		}
		w.task.Evaluations++
		cost = w.cost(s.end)
		score := w.goal.score(&cost)
		w.note(s.end, cost, score)
		heat := unit * cooling(hot, hot/10, float64(i)/float64(moves))
		if next := score + w.overrun(s.end); next-energy <= heat*d.tolerance() {
			energy = next
			s.accept()
		} else {
			s.reject()
		}
	}
}

func (w *worker) propose() bool {
	s, d := w.walker, &w.dice
	switch r := d.fraction(); {
	case w.Ops > 1000 && !w.inShop || r < 0.25:
		return s.tryCritical(d.below(w.Jobs), d)
	case r < 0.5:
		// Only a later first operation shortens a job's time in the shop, and that arc is never critical.
		j := d.below(w.Jobs)
		return w.first[j] <= w.last[j] && s.next[w.first[j]] != w.none && s.try(s.next[w.first[j]])
	default:
		return s.try(w.ops[d.below(w.Ops)])
	}
}

// overrun gives a slope to the count of tardy jobs, which has none of its own.
func (w *worker) overrun(t timing) float64 {
	if w.aim.over == 0 {
		return 0
	}
	var ticks int64
	for j, last := range w.last {
		ticks += max(0, t[last]-w.aim.limit[j])
	}
	return float64(ticks) * float64(w.aim.over) / w.aim.perScore
}
