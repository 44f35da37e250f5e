package selectors

import (
	"context"
	"math"
	"slices"
	"sort"
)

// truncate is SPEA2's truncation. While more than size points of a front are left, it drops the one whose ascending
// list of distances to the others is lexicographically least. It returns the ascending indices of those that stay.
func truncate(ctx context.Context, front [][]float64, size int) ([]int, error) {
	if len(front) <= size {
		return indices(len(front)), nil
	}
	// A point with more copies has more leading zeros in its list, so the largest groups shrink first. Their order
	// matters only at the last level, where some of the largest groups lose one more copy and the others do not.
	c := newCensus(front)
	total := func(level int64) (sum int) {
		for _, copies := range c.copies {
			sum += int(min(copies, level))
		}
		return sum
	}
	level := int64(sort.Search(int(slices.Max(c.copies)), func(l int) bool { return total(int64(l)) >= size }))
	var largest []int
	for g, copies := range c.copies {
		if copies >= level {
			c.copies[g] = level
			largest = append(largest, g)
		}
	}
	if excess := total(level) - size; excess > 0 {
		t := newThinner(c, largest)
		for len(t.removed) < excess {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.advance()
		}
	}
	kept := make([]int, 0, size)
	for i, g := range c.group {
		if c.copies[g] > 0 {
			c.copies[g]--
			kept = append(kept, i)
		}
	}
	return kept, nil
}

// A thinner removes points in the order of their distance lists, without storing the lists.
//
// A removal can only make a list greater, so what is known of one stays a lower bound. Each waiting point is filed
// under the place where its list was seen to rise above least, and its distance there. The later that place, the
// smaller the list. So long ties, as on an evenly spaced front, are not compared again after every removal.
type thinner struct {
	space   neighbourhood
	first   []int     // of two points with equal lists, the one that is greater here goes
	least   []float64 // the start of a list that no point's list is below
	waiting queue
	points  [][]float64
	removed []int // in order
	filedAt []int // for each point, the length of removed when it was last examined

	champion, challenger distanceList
	losers               []loser
}

type loser struct {
	entry
	led bool // it was the champion, so the losers before it were filed against its list
}

func newThinner(c census, candidates []int) *thinner {
	points := rescaled(c.points)
	t := &thinner{first: c.first, waiting: make(queue, 0, len(candidates)), points: points, filedAt: make([]int, len(points))}
	if len(points[0]) == 2 {
		t.space = newChain(points, c.copies)
	} else {
		t.space = newKDTree(points, c.copies)
	}
	for _, g := range candidates {
		t.challenger.reset(g)
		t.waiting.push(entry{0, t.challenger.from(0, t.space)[0], g})
	}
	return t
}

// advance examines the points that share the lowest bound and removes the one with the least list. If removals have
// raised all their lists above that bound, it only files them anew.
func (t *thinner) advance() {
	top := t.waiting[0]
	t.least = append(t.least[:top.depth], top.distance)
	t.losers = t.losers[:0]
	ok := false
	for len(t.waiting) > 0 && t.waiting[0].depth == top.depth && t.waiting[0].distance == top.distance {
		t.challenger.reset(t.waiting.pop().item)
		switch bound, risen := t.risen(&t.challenger); {
		case risen:
			t.waiting.push(bound)
		case !ok:
			t.champion, t.challenger, ok = t.challenger, t.champion, true
		default:
			t.duel()
		}
	}
	if !ok {
		return
	}
	t.least = append(t.least[:0], t.champion.known...)
	deepest := entry{depth: math.MaxInt}
	for _, l := range slices.Backward(t.losers) {
		if l.depth > deepest.depth {
			l.depth, l.distance = deepest.depth, deepest.distance
		}
		if l.led {
			deepest = l.entry
		}
		t.waiting.push(l.entry)
	}
	t.space.remove(t.champion.point)
	t.removed = append(t.removed, t.champion.point)
}

// risen reports whether and where a list departs from least.
func (t *thinner) risen(list *distanceList) (entry, bool) {
	since := t.removed[t.filedAt[list.point]:]
	t.filedAt[list.point] = len(t.removed)
	if len(since) < len(t.least) {
		// Cheaper than a walk: the list has lost its distance to each of these, so what follows has moved up.
		lost := math.Inf(1)
		for _, g := range since {
			lost = min(lost, squaredDistance(t.points[list.point], t.points[g]))
		}
		next := sort.Search(len(t.least), func(at int) bool { return t.least[at] > lost })
		if next > 0 && next < len(t.least) && t.least[next-1] == lost {
			return entry{next - 1, t.least[next], list.point}, true
		}
	}
	for at := 0; at < len(t.least); {
		distances := list.from(at, t.space)
		same := commonPrefix(distances, t.least[at:])
		if at += same; same < len(distances) && at < len(t.least) {
			return entry{at, distances[same], list.point}, true
		}
	}
	return entry{}, false
}

// duel leaves the lesser of two lists that both start with least as the champion, and notes the other.
func (t *thinner) duel() {
	at := min(len(t.least), len(t.champion.known))
	var held, offered float64
	for {
		a, b := t.champion.from(at, t.space), t.challenger.from(at, t.space)
		if held, offered = a[0], b[0]; held != offered || math.IsInf(held, 1) {
			break
		}
		at += commonPrefix(a, b)
	}
	wins := offered < held || offered == held && t.first[t.challenger.point] > t.first[t.champion.point]
	if wins {
		t.champion, t.challenger = t.challenger, t.champion
	}
	t.losers = append(t.losers, loser{entry{at, max(held, offered), t.challenger.point}, wins})
}

func commonPrefix(a, b []float64) int {
	n := min(len(a), len(b))
	for i, x := range a[:n] {
		if x != b[i] {
			return i
		}
	}
	return n
}
