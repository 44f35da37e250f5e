package tuned

import (
	"math"

	"github.com/pisashop/pisashop/variator/internal/shop"
	"github.com/pisashop/pisashop/variator/schedule"
)

// A goal names a part of the front, and ranks costs by how far they fall short of it.
type goal struct {
	cap    shop.Cost                       // by objective: what is good enough
	weight [schedule.MaxObjectives]float64 // of each unit above the cap
	slight [schedule.MaxObjectives]float64 // of every unit, which decides between costs that meet the caps
}

const noLimit = math.MaxInt64 / 4

func (g *goal) score(c *shop.Cost) float64 {
	var sum float64
	for i, value := range c {
		// Here and elsewhere, converting a product keeps it from being fused into the sum, which some processors do
		// and which rounds differently.
		sum += float64(g.weight[i]*float64(max(0, value-g.cap[i]))) + float64(g.slight[i]*float64(value))
	}
	return sum
}

// isSum tells the objectives that add up over jobs, which a search weighs, from those that it holds to a limit.
func isSum(o schedule.Objective) bool {
	return o == schedule.FlowTime || o == schedule.TimeInShop || o == schedule.Tardiness
}

// An outlook is what the front so far says about where to search. It is fixed for a generation.
type outlook struct {
	*model
	best  shop.Cost                       // by objective
	scale [schedule.MaxObjectives]float64 // amounts of the objectives that count alike
}

func newOutlook(m *model, front []shop.Solution) *outlook {
	o := &outlook{model: m}
	var work, weightedWork float64
	for j, w := range m.work {
		work += float64(w)
		weightedWork += float64(float64(w) * float64(m.Weight[j]))
	}
	for i, objective := range m.Objectives {
		for k := range front {
			if k == 0 || front[k].Cost[i] < o.best[i] {
				o.best[i] = front[k].Cost[i]
			}
		}
		// An objective that can reach 0 needs a scale from the instance.
		least := float64(m.leastSpan)
		switch objective {
		case schedule.FlowTime, schedule.TimeInShop:
			least = work
		case schedule.Tardiness:
			least = weightedWork
		case schedule.TardyJobs:
			least = float64(4 * m.Jobs)
		case schedule.Makespan, schedule.MaxTardiness:
		}
		o.scale[i] = max(1, least, float64(o.best[i]))
	}
	return o
}

// around returns the goal of being as good as c.
func (o *outlook) around(c shop.Cost) goal {
	g := goal{cap: c}
	for i := range o.Objectives {
		g.weight[i] = 1 / o.scale[i]
		g.slight[i] = g.weight[i] / 1024
	}
	return g
}

// end returns the goal of improving on the best value of objective i, whatever it does to the others.
func (o *outlook) end(i int) goal {
	g := o.around(shop.Cost{noLimit, noLimit, noLimit, noLimit})
	g.cap[i] = o.reachable(i, o.best[i]-1)
	return g
}

// reachable raises a cap on objective i that no schedule can meet.
func (o *outlook) reachable(i int, limit int64) int64 {
	if o.Objectives[i] == schedule.Makespan {
		return max(limit, o.leastSpan)
	}
	return max(limit, 0)
}

// near returns a random goal beside c: the least sums within limits a little tighter or looser than c's.
func (o *outlook) near(c shop.Cost, d *dice) goal {
	g := o.around(c)
	for i, objective := range o.Objectives {
		if isSum(objective) {
			g.cap[i] = 0
			continue
		}
		step := int64(d.tolerance() * o.scale[i] * 0.008)
		if objective == schedule.TardyJobs {
			step = int64(d.below(2))
		}
		if d.chance(0.4) {
			step = -step - 1
		}
		g.cap[i] = o.reachable(i, max(o.best[i]-1, c[i]-1-step))
	}
	// Only a steep penalty reaches a point that lies in a hollow of the front.
	steep := d.chance(0.2)
	for i, objective := range o.Objectives {
		if g.weight[i] *= d.doubled(0.5, 2); steep && !isSum(objective) {
			g.weight[i] *= 6
		}
	}
	return g
}
