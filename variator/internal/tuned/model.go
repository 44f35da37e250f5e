package tuned

import (
	"slices"

	"github.com/pisashop/pisashop/variator/internal/shop"
	"github.com/pisashop/pisashop/variator/schedule"
)

// A model numbers a shop's operations as nodes, with a fence node before and after each job. Node v's job neighbours
// are then always v-1 and v+1, and the inner loops need no test for a job's ends: seen from behind, a fence ends at
// the next job's release date; seen from the front, it stands for the completion of the job before.
type model struct {
	*shop.Shop
	nodes int
	none  int32   // the machine neighbour of an operation that has none
	ops   []int32 // the node of each of the shop's operations

	job, machine []int32 // by node
	duration     []int64 // by node; 0 marks a fence

	first, last []int32 // by job; last is the fence before first if the job is empty
	work        []int64 // by job
	busy        []int64 // by machine: its work
	inShop      bool    // whether time in the shop is an objective
	leastSpan   int64   // a lower bound on the makespan
	meanLength  int64   // of an operation; at least 1
}

// A timing is a semi-active schedule: the end of each node.
type timing []int64

func newModel(s *shop.Shop) *model {
	nodes := s.Ops + s.Jobs + 2
	m := &model{
		Shop: s, nodes: nodes, none: int32(nodes - 1),
		job: make([]int32, nodes), machine: make([]int32, nodes), duration: make([]int64, nodes),
		work: make([]int64, s.Jobs), busy: make([]int64, s.Machines),
	}
	var total int64
	for op, j := range s.Job {
		v := int32(op) + j + 1
		m.ops = append(m.ops, v)
		m.job[v], m.machine[v], m.duration[v] = j, s.Machine[op], s.Duration[op]
		m.work[j] += s.Duration[op]
		m.busy[s.Machine[op]] += s.Duration[op]
		total += s.Duration[op]
	}
	for j := range int32(s.Jobs) {
		m.first = append(m.first, s.First[j]+j+1)
		m.last = append(m.last, s.First[j+1]+j)
	}
	m.meanLength = max(1, total/int64(max(1, s.Ops)))
	m.leastSpan = m.boundSpan()
	m.inShop = slices.Contains(s.Objectives, schedule.TimeInShop)
	return m
}

// boundSpan returns the longest job, or the busiest machine with the least that must come before and after it.
func (m *model) boundSpan() int64 {
	var bound int64
	before, after := slices.Repeat([]int64{m.Horizon}, m.Machines), slices.Repeat([]int64{m.Horizon}, m.Machines)
	for j, first := range m.first {
		now, end := m.Release[j], m.Release[j]+m.work[j]
		bound = max(bound, end)
		for v := first; v <= m.last[j]; v++ {
			k := m.machine[v]
			before[k] = min(before[k], now)
			now += m.duration[v]
			after[k] = min(after[k], end-now)
		}
	}
	for k, work := range m.busy {
		bound = max(bound, before[k]+work+after[k])
	}
	return bound
}

// newTiming returns a timing with only its fences set.
func (m *model) newTiming() timing {
	t := make(timing, m.nodes)
	for j, first := range m.first {
		t[first-1] = m.Release[j]
	}
	return t
}

// begin is when job j's first operation starts, or its release date if it has none.
func (m *model) begin(t timing, j int) int64 {
	v := min(m.first[j], m.last[j])
	return t[v] - m.duration[v]
}

func (m *model) cost(t timing) shop.Cost {
	var tally shop.Tally
	for j, last := range m.last {
		tally.Add(m.Shop, j, m.begin(t, j), t[last])
	}
	return tally.Cost(m.Shop)
}

func (m *model) makespan(t timing) int64 {
	var end int64
	for _, last := range m.last {
		end = max(end, t[last])
	}
	return end
}

// retime starts the operations in order, each as early as its job and machine allow. free is scratch, by machine.
func (m *model) retime(t timing, order []int32, free []int64) {
	clear(free)
	for _, v := range order {
		k := m.machine[v]
		t[v] = max(t[v-1], free[k]) + m.duration[v]
		free[k] = t[v]
	}
}
