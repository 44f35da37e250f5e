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
	if x.inShop && x.dice.chance(0.8) {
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
	blur, stretch, focus := d.doubled(1.0/64, 6), d.doubled(0.25, 4), d.below(4)
	// How much of the shop's time a tick of one job's work stands for.
	crowding := d.doubled(0.5, 5) * max(1, float64(x.Jobs)/float64(max(1, x.Machines)))
	var meanWeight float64
	for _, weight := range x.Weight {
		meanWeight += float64(weight) / float64(x.Jobs)
	}
	for j := range x.Jobs {
		noise, release := d.between(1-blur/2, 1+blur/2), float64(x.Release[j])
		work := float64(float64(x.work[j]) * noise)
		switch {
		case o == schedule.Makespan: // most work remaining
			x.lay(j, release/stretch-work, 1)
		case o.NeedsDueDates() && (blur < 0.1 || o == schedule.MaxTardiness): // least slack
			x.lay(j, float64(min(x.Due[j], 2*x.Horizon))-float64(work*stretch), stretch)
		case o == schedule.Tardiness: // least work for its weight
			x.lay(j, release+x.demand(j, focus)*noise*crowding*(meanWeight+0.01)/(float64(x.Weight[j])+0.01), stretch)
		default: // least work
			x.lay(j, release+float64(x.demand(j, focus)*noise*crowding), stretch)
		}
	}
	x.realise(t)
}

// demand is job j's work, with each operation weighed by a power of how busy its machine is.
func (x *mixer) demand(j, power int) (sum float64) {
	for v := x.first[j]; v <= x.last[j]; v++ {
		part := float64(x.duration[v])
		for range power {
			part = part * float64(x.busy[x.machine[v]]) / float64(x.leastSpan)
		}
		sum += part
	}
	return sum
}

// shuffle makes a schedule in which the jobs enter the shop in a random order, short ones rather earlier.
func (x *mixer) shuffle(t timing) {
	spread := float64(x.leastSpan) * x.dice.between(0.2, 0.8)
	for j := range x.Jobs {
		x.lay(j, float64(x.Release[j]+x.work[j])+x.dice.between(0, spread), 1)
	}
	x.realise(t)
}

// cross makes a child of a and b.
func (x *mixer) cross(t, a, b timing) {
	d := x.dice
	x.copyAllKeys(a)
	switch r := d.fraction(); {
	case r < 0.35: // each job from either
		for j := range x.Jobs {
			if d.chance(0.5) {
				x.copyKeys(b, j)
			}
		}
	case r < 0.5: // a point between them, which keeps every order that they share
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
	shift := int64(d.between(-1, 1) * d.doubled(5, 2) * float64(x.meanLength))
	switch r := d.fraction(); {
	case r < 0.4: // two jobs change places
		j := x.neighbour(a, i)
		x.borrow(a, i, j)
		x.borrow(a, j, i)
	case r < 0.6: // one moves, and no longer waits
		x.lay(i, float64(a[x.last[i]]-x.work[i]+shift), 1)
	default: // one moves as it is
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
