package tuned

import "math"

// A tabu search minimises the most by which a job ends after its limit: the makespan, if all limits are equal.
//
// Moves are those of the N7 neighbourhood (Zhang, Li, Guan and Rao, 2007) on one random critical path, judged by the
// head and tail estimate of Balas and Vazacopoulos (1998). A move is tabu if it restores a pair's recent order.
type tabu struct {
	*graph
	tail   []int64 // by node: the longest path from its start to a limit
	until  []int32 // by hash of an ordered pair: the step before which the pair may not return to that order
	step   int32
	path   []int32
	excess int64 // of the current schedule
	best   int64 // the least excess since load

	choice, fallback tabuMove
	ties, refused    int
	tried            int64
}

type tabuMove struct {
	from, to int // places in path: the operation at from goes just beyond the one at to
	estimate int64
}

const (
	tabuTableBits                = 13
	shortestTenure, tenureSpread = 4, 7
	// longestJump bounds the operations that a move passes, which keeps a step linear in the size of the shop.
	longestJump = 32
)

func newTabu(g *graph) *tabu {
	return &tabu{graph: g, tail: make([]int64, g.nodes), until: make([]int32, 1<<tabuTableBits)}
}

// begin prepares a search from the schedule in the graph.
func (s *tabu) begin(limit []int64) {
	for j, last := range s.last {
		s.tail[last+1] = -limit[j]
	}
	s.tail[s.none] = -2 * noLimit
	clear(s.until)
	s.step = 0
	s.update(0, int32(s.Ops-1))
	s.best = s.excess
}

func (s *tabu) update(from, to int32) {
	s.retimeFrom(from)
	tail, next, duration, order := s.tail, s.next, s.duration, s.order[:to+1]
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		tail[v] = max(tail[v+1], tail[next[v]]) + duration[v]
	}
	excess := int64(math.MinInt64)
	for j, last := range s.last {
		if last >= s.first[j] {
			excess = max(excess, s.end[last]+tail[last+1])
		}
	}
	s.excess = excess
}

// move makes one step. It reports false if the critical path offers none.
func (s *tabu) move(d *dice) bool {
	s.step++
	s.tracePath(d)
	s.choice.estimate, s.ties, s.refused = math.MaxInt64, 0, 0
	path := s.path
	for lo, hi := 0, 0; lo < len(path); lo = hi + 1 {
		for hi = lo; hi+1 < len(path) && s.next[path[hi]] == path[hi+1]; {
			hi++
		}
		s.tryBlock(lo, hi, d)
	}
	if s.ties == 0 {
		if s.refused == 0 {
			return false
		}
		s.choice = s.fallback
	}
	from, to := s.choice.from, s.choice.to
	v, expiry := path[from], s.step+int32(shortestTenure+d.below(tenureSpread))
	if from < to {
		for _, x := range path[from+1 : to+1] {
			s.until[pairHash(v, x)] = expiry
		}
		s.update(s.delay(v, path[to]))
	} else {
		for _, x := range path[to:from] {
			s.until[pairHash(x, v)] = expiry
		}
		s.update(s.advance(path[to], v))
	}
	s.best = min(s.best, s.excess)
	return true
}

func pairHash(before, after int32) uint32 {
	return (uint32(before)*0x9e3779b1 + uint32(after)) * 0x85ebca6b >> (32 - tabuTableBits)
}

// tracePath follows a critical path, choosing at random where there are several.
func (s *tabu) tracePath(d *dice) {
	var v int32
	seen := 0
	for j, first := range s.first {
		if first <= s.last[j] && s.end[first-1]+s.tail[first] == s.excess {
			if seen++; d.below(seen) == 0 {
				v = first
			}
		}
	}
	path, tail := s.path[:0], s.tail
	for s.duration[v] > 0 {
		path = append(path, v)
		rest, w := tail[v]-s.duration[v], s.next[v]
		if tail[w] == rest && (tail[v+1] != rest || d.next()&1 == 0) {
			v = w
		} else {
			v++
		}
	}
	s.path = path
}

// tryBlock tries the moves that change the first or last operation of path[lo..hi], a run on one machine. No other
// move within it can shorten the path.
func (s *tabu) tryBlock(lo, hi int, d *dice) {
	if lo == hi {
		return
	}
	front := lo > 0 || s.start(s.path[0]) > 0
	back := hi < len(s.path)-1
	if back {
		for i := max(lo, hi-longestJump); i < hi; i++ {
			s.try(i, hi, d)
			if i < hi-1 {
				s.try(hi, i, d)
			}
		}
	}
	if front {
		for i := lo + 1; i <= min(hi, lo+longestJump) && (i < hi || !back); i++ {
			s.try(i, lo, d)
			if i > lo+1 {
				s.try(lo, i, d)
			}
		}
	}
}

func (s *tabu) try(from, to int, d *dice) {
	var estimate int64
	v, forbidden := s.path[from], false
	if from < to {
		// A path from v's job successor to the operation that v is put behind would become a cycle.
		if w := s.path[to]; s.duration[v+1] > 0 && (v+1 == w || s.tail[w] <= s.tail[v+1]-s.duration[v+1]) {
			return
		}
		passed := s.path[from+1 : to+1]
		if estimate = s.estimateDelay(v, passed); estimate > s.choice.estimate {
			return
		}
		for _, x := range passed {
			forbidden = forbidden || s.until[pairHash(x, v)] > s.step
		}
	} else {
		if u := s.path[to]; s.duration[v-1] > 0 && (v-1 == u || s.end[u] <= s.start(v-1)) {
			return
		}
		passed := s.path[to:from]
		if estimate = s.estimateAdvance(v, passed); estimate > s.choice.estimate {
			return
		}
		for _, x := range passed {
			forbidden = forbidden || s.until[pairHash(v, x)] > s.step
		}
	}
	move := tabuMove{from, to, estimate}
	switch {
	case forbidden && estimate >= s.best:
		if s.refused++; d.below(s.refused) == 0 {
			s.fallback = move
		}
	case estimate < s.choice.estimate:
		s.choice, s.ties = move, 1
	default:
		if s.ties++; d.below(s.ties) == 0 {
			s.choice = move
		}
	}
}

// estimateDelay returns the longest path through v and passed once v follows them, if nothing else moved.
func (s *tabu) estimateDelay(v int32, passed []int32) int64 {
	s.tried++
	end, tail, duration := s.end, s.tail, s.duration
	now, longest := end[s.prev[v]], int64(math.MinInt64)
	for _, x := range passed {
		now = max(now, end[x-1]) + duration[x]
		longest = max(longest, now+tail[x+1])
	}
	now = max(now, end[v-1]) + duration[v]
	return max(longest, now+max(tail[v+1], tail[s.next[passed[len(passed)-1]]]))
}

// estimateAdvance is estimateDelay for v going before passed.
func (s *tabu) estimateAdvance(v int32, passed []int32) int64 {
	s.tried++
	end, tail, duration := s.end, s.tail, s.duration
	now := max(end[s.prev[passed[0]]], end[v-1]) + duration[v]
	longest := now + tail[v+1]
	for _, x := range passed {
		now = max(now, end[x-1]) + duration[x]
		longest = max(longest, now+tail[x+1])
	}
	return max(longest, now+tail[s.next[v]])
}
