package tuned

// A walker anneals by reversing one arc at a time and re-timing what follows. It is slower than a sweeper, but exact
// for every objective, and its memory is linear in the size of the shop.
type walker struct {
	*graph
	kept timing // the schedule before the move on trial
	u, v int32  // that move put v before u
}

func newWalker(g *graph) *walker { return &walker{graph: g, kept: g.newTiming()} }

func (w *walker) begin() { copy(w.kept, w.end) }

// tryCritical reverses a random arc on the critical path of a job. It reports false if the path has none.
func (w *walker) tryCritical(job int, d *dice) bool {
	chosen, seen := w.none, 0
	for v := w.last[job]; w.duration[v] > 0; {
		if u := w.prev[v]; w.end[u] > w.end[v-1] {
			if seen++; d.below(seen) == 0 {
				chosen = v
			}
			v = u
		} else {
			v--
		}
	}
	return chosen != w.none && w.try(chosen)
}

// try puts v before its machine predecessor. It reports false if there is none, or if that would close a cycle.
func (w *walker) try(v int32) bool {
	u := w.prev[v]
	if u == w.none || w.job[u] == w.job[v] || w.end[u] < w.start(v) && w.leadsAround(u, v) {
		return false
	}
	w.u, w.v = u, v
	from, _ := w.delay(u, v)
	w.retimeFrom(from)
	return true
}

// leadsAround reports whether a path leads from u to v other than the arc between them.
func (w *walker) leadsAround(u, v int32) bool {
	between := w.order[w.at[u]:w.at[v]]
	for _, x := range between {
		w.marked[x] = x == u || w.marked[x-1] || w.marked[w.prev[x]]
	}
	found := w.marked[v-1]
	for _, x := range between {
		w.marked[x] = false
	}
	return found
}

func (w *walker) accept() { copy(w.kept, w.end) }

func (w *walker) reject() {
	w.delay(w.v, w.u)
	copy(w.end, w.kept)
}
