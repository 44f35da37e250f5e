package tuned

// A graph is a schedule as its disjunctive graph, with a topological order that moves keep up, so that re-timing can
// begin at the first operation that changed.
type graph struct {
	*model
	end        timing
	order      []int32
	at         []int32 // by node: its place in order
	prev, next []int32 // by node: its neighbours on the machine
	latest     []int32 // scratch, by machine
	marked     []bool  // scratch, by node
	moved      []int32 // scratch
}

func newGraph(m *model) *graph {
	return &graph{
		model: m, end: m.newTiming(), order: make([]int32, m.Ops), at: make([]int32, m.nodes),
		prev: make([]int32, m.nodes), next: make([]int32, m.nodes), latest: make([]int32, m.Machines),
		marked: make([]bool, m.nodes),
	}
}

func (g *graph) load(t timing, s *sorter) {
	copy(g.end, t)
	s.byStart(g.order, g.model, t)
	for k := range g.latest {
		g.latest[k] = g.none
	}
	for i, v := range g.order {
		u := g.latest[g.machine[v]]
		g.at[v], g.prev[v], g.next[v], g.next[u] = int32(i), u, g.none, v
		g.latest[g.machine[v]] = v
	}
}

func (g *graph) start(v int32) int64 { return g.end[v] - g.duration[v] }

// unlink takes v off its machine.
func (g *graph) unlink(v int32) {
	g.next[g.prev[v]], g.prev[g.next[v]] = g.next[v], g.prev[v]
}

// link puts v between two neighbours on its machine.
func (g *graph) link(before, v, after int32) {
	g.prev[v], g.next[v], g.next[before], g.prev[after] = before, after, v, v
}

// delay moves u to just after v, a later operation of its machine, and returns the part of the order that changed.
// The move must not close a cycle. Times are left as they were.
func (g *graph) delay(u, v int32) (from, to int32) {
	from, to = g.at[u], g.at[v]
	g.unlink(u)
	g.link(v, u, g.next[v])
	g.carry(u, to, 1, g.prev)
	return from, to
}

// advance moves v to just before u, as delay does the other way.
func (g *graph) advance(u, v int32) (from, to int32) {
	from, to = g.at[u], g.at[v]
	g.unlink(v)
	g.link(g.prev[u], v, u)
	g.carry(v, from, -1, g.next)
	return from, to
}

// carry moves v along the order, in the direction step, to the place goal, with whatever must stay beyond it.
// behind gives each node's machine neighbour against that direction.
func (g *graph) carry(v, goal, step int32, behind []int32) {
	order, at, marked := g.order, g.at, g.marked
	moved := g.moved[:0]
	moved = append(moved, v)
	marked[v] = true
	hole := at[v]
	for i := hole + step; i != goal+step; i += step {
		if x := order[i]; marked[x-step] || marked[behind[x]] {
			marked[x] = true
			moved = append(moved, x)
		} else {
			order[hole], at[x] = x, hole
			hole += step
		}
	}
	for _, x := range moved {
		order[hole], at[x], marked[x] = x, hole, false
		hole += step
	}
	g.moved = moved
}

// retimeFrom recomputes the ends from a place in the order on.
func (g *graph) retimeFrom(from int32) {
	end, prev, duration := g.end, g.prev, g.duration
	for _, v := range g.order[from:] {
		end[v] = max(end[v-1], end[prev[v]]) + duration[v]
	}
}
