package variator_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/pisa/pareto"
	"github.com/pisashop/pisashop/variator/internal/shoptest"
	"github.com/pisashop/pisashop/variator/schedule"
)

// semiActive calls visit with every semi-active schedule of in, by listing the operations in order of start.
func semiActive(in *instances.Instance, visit func(schedule.Schedule)) {
	s := schedule.Schedule{Start: make([][]int64, len(in.Jobs))}
	free := make([]int64, len(in.Machines))
	var extend func(now int64, lastJob int)
	extend = func(now int64, lastJob int) {
		complete := true
		for j, job := range in.Jobs {
			k := len(s.Start[j])
			if k == len(job.Operations) {
				continue
			}
			complete = false
			op, start := job.Operations[k], job.Release
			if k > 0 {
				start = s.Start[j][k-1] + job.Operations[k-1].Duration
			}
			was := free[op.Machine]
			if op.Duration > 0 {
				start = max(start, was)
				free[op.Machine] = start + op.Duration
			}
			if start > now || start == now && j >= lastJob {
				s.Start[j] = append(s.Start[j], start)
				extend(start, j)
				s.Start[j] = s.Start[j][:k]
			}
			free[op.Machine] = was
		}
		if complete {
			visit(s)
		}
	}
	extend(0, 0)
}

func exactFront(in *instances.Instance, list string) [][]float64 {
	objectives, _ := schedule.ParseObjectives(list)
	var all, front [][]float64
	semiActive(in, func(s schedule.Schedule) { all = append(all, s.Values(in, objectives)) })
	for _, i := range pareto.Front(all) {
		front = append(front, all[i])
	}
	slices.SortFunc(front, slices.Compare)
	return front
}

func TestTunedFindsExactFronts(t *testing.T) {
	lists := []string{"makespan,flow-time,tardiness,tardy-jobs", "time-in-shop,max-tardiness,tardiness,makespan"}
	for i, first := range objectiveNames {
		lists = append(lists, first)
		for _, second := range objectiveNames[i+1:] {
			lists = append(lists, first+","+second)
		}
	}
	shapes := []shoptest.Shape{
		{Jobs: 4, Machines: 3, Steps: 3, Duration: 20, Even: true},
		{Jobs: 5, Machines: 3, Steps: 3, Duration: 9, Release: 10},
		{Jobs: 4, Machines: 4, Steps: 4, Duration: 1e6, Release: 1e6, Even: true},
	}
	for n, list := range lists {
		for k, shape := range shapes {
			t.Run(fmt.Sprint(strings.ReplaceAll(list, ",", "+"), "/", k), func(t *testing.T) {
				in := shape.Draw(rand.New(rand.NewPCG(uint64(n), uint64(k))))
				got := solve(t, in, "nsga2", pisa.Config{}, "maxgen 12;objectives "+list)
				if diff := cmp.Diff(exactFront(in, list), points(got)); diff != "" {
					t.Errorf("(-exact +found)\n%s", diff)
				}
			})
		}
	}
}

// CP-SAT has proved this front complete.
func TestTunedSolvesFT06(t *testing.T) {
	want := [][]float64{{55, 301.0 / 6}, {57, 297.0 / 6}, {58, 280.0 / 6}, {60, 270.0 / 6}, {64, 265.0 / 6}}
	for _, selector := range []string{"nsga", "nsga2", "spea", "spea2"} {
		if diff := cmp.Diff(want, points(solve(t, benchmark(t, "ft06"), selector, pisa.Config{}, "maxgen 8"))); diff != "" {
			t.Errorf("%s: (-exact +found)\n%s", selector, diff)
		}
	}
}
