package tuned

import (
	"cmp"
	"math"
	"slices"

	"github.com/pisashop/pisashop/variator/schedule"
)

// An aim restates a goal job by job, as the local searches need it: weights on each job's end, and a limit on it.
type aim struct {
	flow    int16   // the weight of a tick of any job's end
	late    []int16 // by job: the weight of a tick past its due date
	limit   []int64 // by job
	peak    int16   // the weight of the most by which a job ends after its limit
	over    int16   // the weight of every job's ticks past its limit
	limited bool    // whether any job has a limit

	perScore float64 // how many weighted ticks make one unit of the goal's score
	jobs     []int   // scratch
}

// jobWeight is the mean weight of a job, large enough for whole-numbered weights to differ finely.
const jobWeight = 16

// faint scales the weight of a sum that the goal does not ask for. Early ends leave room for moves, and they make the
// end of the front a point worth having.
const faint = 0.4

func newAim(m *model) *aim {
	return &aim{late: make([]int16, m.Jobs), limit: make([]int64, m.Jobs), jobs: make([]int, m.Jobs)}
}

// set restates g for a search that starts from t.
func (a *aim) set(m *model, g *goal, t timing, d *dice) {
	var flow, late, peak, totalWeight float64
	for j := range a.limit {
		a.limit[j] = noLimit
		totalWeight += float64(m.Weight[j])
	}
	a.over, a.limited = 0, false
	for i, o := range m.Objectives {
		weight := g.weight[i]
		if g.cap[i] == noLimit {
			if !isSum(o) {
				continue
			}
			weight *= faint
		}
		switch o {
		case schedule.FlowTime, schedule.TimeInShop:
			flow += weight
		case schedule.Tardiness:
			late = weight
		case schedule.Makespan, schedule.MaxTardiness:
			peak = max(peak, weight)
			a.limitAll(m, o, g.cap[i])
		case schedule.TardyJobs:
			peak = max(peak, 1/float64(max(1, m.leastSpan)))
			a.over = 4 * jobWeight
			a.keepPunctual(m, t, int(g.cap[i]), d)
		}
	}
	jobs := float64(m.Jobs)
	sums := float64(flow*jobs) + float64(late*totalWeight)
	if sums == 0 {
		sums = max(peak, math.SmallestNonzeroFloat32) * faint
		flow = sums / jobs
	}
	a.perScore = jobWeight * jobs / sums
	a.flow, a.peak = laneWeight(flow*a.perScore), laneWeight(peak*a.perScore/2)
	for j, w := range m.Weight {
		a.late[j] = laneWeight(late * float64(w) * a.perScore)
	}
}

func laneWeight(w float64) int16 { return int16(min(math.Ceil(w*0.999), math.MaxInt16)) }

func (a *aim) limitAll(m *model, o schedule.Objective, most int64) {
	a.limited = true
	for j, due := range m.Due {
		if o == schedule.Makespan {
			due = 0
		}
		a.limit[j] = min(a.limit[j], due+most)
	}
}

// keepPunctual holds all jobs to their due dates but for tardy of them: roughly those that are latest in t.
func (a *aim) keepPunctual(m *model, t timing, tardy int, d *dice) {
	a.limited = true
	lateness := make([]int64, m.Jobs)
	noise := int(d.doubled(float64(m.meanLength), 4))
	for j := range a.jobs {
		a.jobs[j], lateness[j] = j, t[m.last[j]]-m.Due[j]+int64(d.below(noise))
		if m.Release[j]+m.work[j] > m.Due[j] {
			lateness[j] = math.MaxInt64
		}
	}
	slices.SortStableFunc(a.jobs, func(i, j int) int { return cmp.Compare(lateness[j], lateness[i]) })
	for _, j := range a.jobs[min(tardy, m.Jobs):] {
		a.limit[j] = min(a.limit[j], m.Due[j])
	}
}
