package variator_test

import (
	"fmt"
	"testing"

	"github.com/pisashop/pisashop/pisa"
)

// BenchmarkThreads makes the same moves on one thread and on two.
func BenchmarkThreads(b *testing.B) {
	for _, name := range []string{"la02", "la32", "ta41"} {
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/threads=%d", name, threads), func(b *testing.B) {
				var moves int64
				for b.Loop() {
					moves += solve(b, benchmark(b, name), "nsga2", pisa.Config{}, fmt.Sprint("maxgen 20;threads ", threads)).Evaluations
				}
				b.ReportMetric(float64(moves)/b.Elapsed().Seconds(), "moves/s")
			})
		}
	}
}
