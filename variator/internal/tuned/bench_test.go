package tuned

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/variator/internal/shoptest"
)

// benchmarkMoves reports the time of a move in search, which is given a worker whose schedule has been annealed.
func benchmarkMoves(b *testing.B, in *instances.Instance, search func(*worker)) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	w := ready(in, testObjectives[:2], 1)
	runtime.ReadMemStats(&after)
	if w.sweeper != nil {
		w.anneal(w.now, 10, 1, 0.5, math.Inf(1))
	}
	w.task.Evaluations = 0
	for b.Loop() {
		search(w)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(w.task.Evaluations), "ns/move")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/(1<<20), "MB/thread")
}

func sweeps(w *worker) { w.anneal(w.now, 20, 1, 0.5, math.Inf(1)) }
func walks(w *worker)  { w.walk(500, 1) }

func BenchmarkMove(b *testing.B) {
	in, _ := instances.Benchmark("la32")
	b.Run("la32/sweep", func(b *testing.B) { benchmarkMoves(b, in, sweeps) })
	b.Run("la32/sweep-portable", func(b *testing.B) {
		benchmarkMoves(b, in, func(w *worker) {
			w.sweeper.kernels = portable
			sweeps(w)
		})
	})
	b.Run("la32/walk", func(b *testing.B) { benchmarkMoves(b, in, walks) })
}

// BenchmarkScale grows a shop of 100 machines by longer jobs, and by more of them.
func BenchmarkScale(b *testing.B) {
	for _, size := range [][2]int{{100, 10}, {100, 100}, {100, 1000}, {10, 100}, {1000, 100}} {
		shape := shoptest.Shape{Jobs: size[0], Steps: size[1], Machines: 100, Duration: 99, Even: true}
		in := shape.Draw(rand.New(rand.NewPCG(1, 1)))
		name := fmt.Sprintf("%dx%d/", size[0], size[1])
		if ready(in, testObjectives[:2], 1).sweeper != nil {
			b.Run(name+"sweep", func(b *testing.B) { benchmarkMoves(b, in, sweeps) })
		}
		b.Run(name+"walk", func(b *testing.B) { benchmarkMoves(b, in, walks) })
	}
}
