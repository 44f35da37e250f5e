package tuned

import (
	"math"

	"github.com/pisashop/pisashop/variator/schedule"
)

// A mixer makes starting points for the local searches. Each operator gives every operation a key, more or less a
// time at which it should start, and the schedule is built in that order.
type mixer struct {
	*model
	*sorter
	builder *builder
	order   []int32
	dice    *dice
}

func newMixer(m *model, s *sorter, d *dice) *mixer {
	return &mixer{m, s, newBuilder(m), make([]int32, m.Ops), d}
}

// realise builds t in the order of the keys, which must not fall along a job.
func (x *mixer) realise(t timing) {
	least, top := int64(math.MaxInt64), int64(0)
	for _, v := range x.ops {
		least = min(least, x.key[v])
	}
	for _, v := range x.ops {
		x.key[v] -= least
		top |= x.key[v]
	}
	x.sort(x.order, x.ops, x.key, top)
	// Filling gaps starts jobs early, which is what time in the shop must avoid.
	if x.has(schedule.TimeInShop) && x.dice.chance(0.8) || x.dice.chance(P.noFill) {
		x.retime(t, x.order, x.builder.free)
	} else {
		x.builder.build(t, x.order)
	}
}

func (x *mixer) copyKeys(from timing, j int) {
	for v := x.first[j]; v <= x.last[j]; v++ {
		x.key[v] = from[v] - x.duration[v]
	}
}

func (x *mixer) copyAllKeys(from timing) {
	for j := range x.Jobs {
		x.copyKeys(from, j)
	}
}

// lay gives job j the keys of a run without waiting, from start on and stretched by a factor.
func (x *mixer) lay(j int, start, stretch float64) {
	for v := x.first[j]; v <= x.last[j]; v++ {
		x.key[v] = int64(max(-noLimit, min(start, noLimit)))
		start += float64(float64(x.duration[v]) * stretch)
	}
}

// invent makes a schedule by a dispatching rule that suits objective o, blurred at random.
func (x *mixer) invent(t timing, o schedule.Objective) {
	d := x.dice
	blur := d.doubled(1.0/64, 6)
	stretch := d.doubled(0.5, 3)
	// How much of the shop's time a tick of one job's work stands for.
	crowding := d.doubled(0.5, 4) * max(1, float64(x.Jobs)/float64(max(1, x.Machines)))
	for j := range x.Jobs {
		work, release := float64(x.work[j])*d.between(1-blur/2, 1+blur/2), float64(x.Release[j])
		switch {
		case o == schedule.Makespan: // most work remaining
			x.lay(j, release/stretch-work, 1)
		case o.NeedsDueDates() && blur < 0.5: // least slack
			x.lay(j, float64(min(x.Due[j], 2*x.Horizon))-float64(work*stretch), stretch)
		case o == schedule.Tardiness: // least work by weight
			x.lay(j, release+work*crowding*float64(x.Weight[0]+1)/float64(x.Weight[j]+1), stretch)
		default: // least work
			x.lay(j, release+float64(work*crowding), stretch)
		}
	}
	x.realise(t)
}

// cross makes a child of a and b.
func (x *mixer) cross(t, a, b timing) {
	d := x.dice
	x.copyAllKeys(a)
	switch r := d.fraction(); {
	case r < P.xJob: // each job from either
		for j := range x.Jobs {
			if d.chance(0.5) {
				x.copyKeys(b, j)
			}
		}
	case r < P.xJob+P.xBlend: // a point between them, which keeps every order that they share
		share := int64(5 + d.below(7))
		for _, v := range x.ops {
			x.key[v] = x.key[v]*share + (b[v]-x.duration[v])*(16-share)
		}
	default: // one part of the time from each
		span := max(x.makespan(a), x.makespan(b))
		cut, early := int64(d.between(0.2, 0.8)*float64(x.makespan(a))), d.chance(0.5)
		for _, v := range x.ops {
			if late := x.key[v] > cut; late && early {
				x.key[v] = span + b[v] - x.duration[v]
			} else if !late && !early {
				x.key[v] = b[v] - x.duration[v] - span
			}
		}
	}
	x.realise(t)
}

// kick changes the order in which the jobs of a pass through the shop, which moves of single operations lock in.
func (x *mixer) kick(t, a timing) {
	d := x.dice
	x.copyAllKeys(a)
	i := d.below(x.Jobs)
	shift := int64(d.between(-8, 8) * float64(x.meanLength))
	switch r := d.fraction(); {
	case r < 0.5:
		j := x.neighbour(a, i)
		x.borrow(a, i, j)
		x.borrow(a, j, i)
	case r < 0.7:
		x.lay(i, float64(a[x.last[i]]-x.work[i]+shift), 1)
	default:
		for v := x.first[i]; v <= x.last[i]; v++ {
			x.key[v] += shift
		}
	}
	x.realise(t)
}

// neighbour returns another job, likely one that ends about when job i does.
func (x *mixer) neighbour(t timing, i int) int {
	nearest, least := i, int64(math.MaxInt64)
	for range 2 + x.Jobs/10 {
		j := (i + 1 + x.dice.below(x.Jobs-1)) % x.Jobs
		if apart := t[x.last[i]] - t[x.last[j]]; max(apart, -apart) < least {
			nearest, least = j, max(apart, -apart)
		}
	}
	return nearest
}

// borrow gives job i the keys that job j has in t, spread over its own operations.
func (x *mixer) borrow(t timing, i, j int) {
	own, other := int64(x.last[i]-x.first[i]+1), int64(x.last[j]-x.first[j]+1)
	if other == 0 {
		return
	}
	for k := range own {
		v := x.first[j] + int32(k*other/own)
		x.key[x.first[i]+int32(k)] = t[v] - x.duration[v]
	}
}
