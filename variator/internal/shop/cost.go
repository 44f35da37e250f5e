package shop

import "github.com/pisashop/pisashop/variator/schedule"

// A Cost holds a schedule's objectives as exact totals (see schedule.Schedule.Total), in the order of
// Shop.Objectives. Places beyond them are 0.
type Cost [schedule.MaxObjectives]int64

// Covers reports whether c is at least as good as d in every objective.
func (c *Cost) Covers(d *Cost) bool {
	return c[0] <= d[0] && c[1] <= d[1] && c[2] <= d[2] && c[3] <= d[3]
}

// Cost evaluates the schedule in which the operations start at the given times.
func (s *Shop) Cost(start []int64) Cost {
	var all [schedule.TardyJobs + 1]int64
	for j := range s.Jobs {
		begin, end := s.Release[j], s.Release[j]
		if first, last := s.First[j], s.First[j+1]-1; first <= last {
			end = start[last] + s.Duration[last]
			if !s.StartsAtRelease[j] {
				begin = start[first]
			}
		}
		late := max(0, end-s.Due[j])
		all[schedule.Makespan] = max(all[schedule.Makespan], end)
		all[schedule.FlowTime] += end - s.Release[j]
		all[schedule.TimeInShop] += end - begin
		all[schedule.Tardiness] += s.Weight[j] * late
		all[schedule.MaxTardiness] = max(all[schedule.MaxTardiness], late)
		all[schedule.TardyJobs] += min(late, 1)
	}
	var c Cost
	for i, o := range s.Objectives {
		c[i] = all[o]
	}
	return c
}
